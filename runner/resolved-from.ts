import { createRequire } from 'node:module';

/** The file that `require(specifier)` would load if `file` called it. Nothing, if there is none. */
export function resolvedFrom(file: string, specifier: string): string | undefined {
  try {
    return createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
}
