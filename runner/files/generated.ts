// Signs that a file is not the user's to edit.
import type { LinguistAttributes } from './attributes';

const VENDOR_FOLDER = /^(?:\.yarn|bower_components|jspm_packages|vendor|third[_-]party)$/i;

/** Each cause completes "12 files ...". */
export const IN_SUBMODULE = 'in submodules or nested repositories';
export const HAS_HEADER = 'headed @generated or DO NOT EDIT';

export const causeForFolder = (name: string): string | undefined =>
  VENDOR_FOLDER.test(name) ? `in ${name}/` : undefined;

/** Why a file is skipped, if it is. `linguist-vendored=false` says that a `vendor` folder is the project's own. */
export function causeForFile(
  path: string,
  name: string,
  attributes: LinguistAttributes,
  folderCause: string | undefined,
): string | undefined {
  const isVendored = attributes.get('linguist-vendored', path);
  if (folderCause === IN_SUBMODULE || (folderCause && isVendored !== false)) return folderCause;
  if (isVendored) return 'marked linguist-vendored';
  if (attributes.get('linguist-generated', path)) return 'marked linguist-generated';
  if (name.startsWith('.pnp.')) return 'named .pnp.*';
  return /\.min\./i.test(name) ? 'named *.min.*' : undefined;
}

/** Room for a licence above the line that says that the file is generated. */
const HEADER_LENGTH = 8192;

/** The comments at the top of a file, and what may come between them without being code. */
const HEADER =
  /^(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|#!.*|["']use \w+["'];?|<(?:!doctype|script)\b[^>]*>|---)*/i;

export function hasGeneratedHeader(text: string): boolean {
  const [header = ''] = HEADER.exec(text.slice(0, HEADER_LENGTH)) ?? [];
  if (/(?<![\w`'"])@generated(?![\w-])|\bDO NOT EDIT\b/.test(header)) return true;
  return /\bdo not (?:edit|modify)\b/i.test(header) && /generated\b/i.test(header);
}

/** A `//# sourceMappingURL=` comment that ends a line, as a compiler writes it. In a string, a quote would follow. */
export function hasSourceMap(text: string): boolean {
  const index = text.lastIndexOf(' sourceMappingURL=');
  return index >= 3 && /^\/[/*][#@] sourceMappingURL=[^\s'"`]+(?: \*\/)?[ \t]*(?:[\r\n]|$)/.test(text.slice(index - 3));
}
