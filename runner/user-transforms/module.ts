import { statSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../../lib/errors';
import { resolvedFrom } from '../resolved-from';
import { jiti } from './jiti';

/** A jscodeshift transform. Its parameters are left open, so that our types do not need @types/jscodeshift. */
type JscodeshiftFunction = (file: never, api: never, options: never) => unknown;

/** A jscodeshift transform as `require` or `import` gives it. */
export type JscodeshiftModule = JscodeshiftFunction | { default: JscodeshiftFunction; parser?: unknown };

/** Where a user's transform comes from. Findings name it by `id`. */
export type UserTransformSource = { id: string; file: string } | { id: string; loaded: JscodeshiftModule };

const EXTENSIONS = ['', '.js', '.cjs', '.mjs', '.ts', '.cts', '.mts', '.tsx', '/index.js', '/index.ts'];

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** `lib-upgrade/transforms/rename`, as a script in the working directory would find it with `require` or `import`. */
function inPackage(specifier: string): string | undefined {
  const from = resolve('package.json');
  // Only jiti knows TypeScript files and the `import` condition.
  const url = resolvedFrom(from, specifier) ?? jiti().createJiti(from).esmResolve(specifier, { try: true });
  const file = url?.startsWith('file:') ? fileURLToPath(url) : url;
  return file !== undefined && isFile(file) ? file : undefined;
}

/** A word with no slash and no extension is taken for a transform id, so that a typo never loads a package. */
export const namesModule = (specifier: string): boolean => /[\\/]|\.[cm]?[jt]sx?$/i.test(specifier);

export function findModule(specifier: string): UserTransformSource {
  const file = EXTENSIONS.map((extension) => resolve(specifier + extension)).find(isFile) ?? inPackage(specifier);
  if (file === undefined)
    throw new UsageError(`cannot find the transform ${specifier}: it is no file, and in no package`);
  const name = basename(file, extname(file));
  return { id: name === 'index' ? basename(resolve(file, '..')) : name, file };
}
