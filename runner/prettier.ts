import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as Prettier from 'prettier';
import { FileError, messageOf, UsageError } from '../lib/errors';
import { BOM } from '../lib/text/lines';
import { resolvedFrom } from './resolved-from';

/** The Prettier that a file's own project has installed. Any other version might format it differently. */
const prettierPathFor = (file: string): string | undefined => resolvedFrom(file, 'prettier');

export function requirePrettierFor(files: readonly string[]): void {
  if (files.length === 0 || files.some(prettierPathFor)) return;
  throw new UsageError(
    "--prettier uses the project's own Prettier, and none is installed. Install it, or drop the flag.",
  );
}

function ignoreFileFor(folder: string): string | undefined {
  const path = join(folder, '.prettierignore');
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : ignoreFileFor(dirname(folder));
}

async function isClean(prettier: typeof Prettier, text: string, options: Prettier.Options): Promise<boolean> {
  try {
    return await prettier.check(text, options);
  } catch {
    // Prettier cannot parse `(...xs, last)`, for one.
    return false;
  }
}

/** The new text of a file, formatted if Prettier had nothing to change in the old text. */
export async function keptFormatted(file: string, before: string, after: string): Promise<string> {
  const path = prettierPathFor(file);
  if (path === undefined) return after;
  try {
    const prettier: typeof Prettier = createRequire(file)(path);
    const config = await prettier.resolveConfig(file, { editorconfig: true });
    const { ignored } = await prettier.getFileInfo(file, { ignorePath: ignoreFileFor(dirname(file)) });
    const options = { ...config, filepath: file };
    if (ignored || !(await isClean(prettier, before, options))) return after;
    const formatted = await prettier.format(after, options);
    return before.startsWith(BOM) && !formatted.startsWith(BOM) ? BOM + formatted : formatted;
  } catch (error) {
    throw new FileError(`Prettier failed: ${messageOf(error)}`);
  }
}
