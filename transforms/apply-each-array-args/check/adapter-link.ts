import { dirname, extname, relative, resolve, sep } from 'node:path';
import type * as t from '@babel/types';
import { isCall, isMember } from '../../../lib/ast/nodes';
import { isTypeScriptPath } from '../../../lib/parse/dialect';
import type { Source } from '../../../lib/source';

type ImportStyle = 'import' | 'import-equals' | 'require';

/** How one file imports the adapter. */
export interface Link {
  /** The adapter, relative to the working directory. */
  path: string;
  style: ImportStyle;
  specifier: string;
  /** It takes `require` of an ES module, or TypeScript's `allowJs`. */
  needsInterop: boolean;
}

function isCommonJs({ path, tree, scope }: Source): boolean {
  // A `require` that the file declares, such as an AMD factory's, may not read paths as Node does.
  const isNodes = (name: t.Node): boolean => {
    const parent = tree.parentOf(name);
    const isUsed = isCall(parent)
      ? parent.callee === name && parent.arguments.length === 1
      : isMember(parent) && parent.object === name;
    const kind = scope.bindingOf(name)?.declarations[0].kind;
    return isUsed && kind !== 'parameter' && kind !== 'function';
  };
  const names = ['require', 'module', 'exports'].flatMap((word) => tree.namesOf(word));
  // A file that asks for `typeof module` also runs where there is none.
  const isProbed = (name: t.Node): boolean => tree.parentOf(name)?.type === 'UnaryExpression' && !scope.bindingOf(name);
  return /\.c[jt]s$/i.test(path) || (names.some(isNodes) && !names.some(isProbed));
}

function styleOf(source: Source): ImportStyle | undefined {
  const { body } = source.program;
  if (body.some((each) => each.type === 'ImportDeclaration' && each.importKind !== 'type')) return 'import';
  if (body.some(({ type }) => type === 'TSImportEqualsDeclaration' || type === 'TSExportAssignment'))
    return 'import-equals';
  const hasTopLevelAwait = source.language !== 'typescript' && source.parsed.dialect.sourceType === 'module';
  if (source.isModule || hasTopLevelAwait) return 'import';
  return isCommonJs(source) ? 'require' : undefined;
}

/** The first relative import of a script, which shows how the project spells extensions. */
function sampleSpecifier({ program }: Source): string | undefined {
  return program.body
    .flatMap((statement) => ('source' in statement && statement.source ? statement.source.value : []))
    .find((specifier) => /^\.\.?\//.test(specifier) && !/\.(?:json|s?css|less|svg|png|vue|svelte)$/.test(specifier));
}

/** TypeScript is imported by the name of its output, unless the file does otherwise. */
function importedExtension(source: Source, style: ImportStyle, extension: string): string {
  if (!isTypeScriptPath(extension)) return extension;
  const sample = sampleSpecifier(source);
  if (sample && isTypeScriptPath(sample)) return extension;
  const omitsExtensions = sample ? !/\.[cm]?jsx?$/.test(sample) : style !== 'import';
  return omitsExtensions && extension === '.ts' ? '' : extension.replace(/ts$/i, 'js');
}

/** How the file imports the adapter at `path`, or a sentence on why it cannot. */
export function linkTo(source: Source, path: string): Link | string {
  const style = styleOf(source);
  const isTyped = source.language === 'typescript';
  if (source.path === '') return 'The source has no path, so there is no relative path to the adapter.';
  if (!style) return 'This file may run as a plain script, with no import or require, so it cannot import the adapter.';
  if (isTypeScriptPath(path) && !isTyped) return 'This file is JavaScript and the adapter is TypeScript.';

  const extension = extname(path);
  const stem = relative(dirname(resolve(source.path)), resolve(path))
    .slice(0, -extension.length)
    .replaceAll(sep, '/');
  const specifier = (stem.startsWith('../') ? stem : `./${stem}`) + importedExtension(source, style, extension);
  const requiresModule = /^\.m/i.test(extension) && (style !== 'import' || /\.cts$/i.test(source.path));
  return { path, style, specifier, needsInterop: requiresModule || (isTyped && !isTypeScriptPath(path)) };
}
