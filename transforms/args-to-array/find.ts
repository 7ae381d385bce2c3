import { basename, resolve } from 'node:path';
import type * as t from '@babel/types';
import { findExportUses, importsFile, methodCallOf, withoutExtension } from '../../lib/analysis/export-uses';
import { possibleOriginsOf, type Origin } from '../../lib/analysis/imports';
import { isMember, pathTextOf, propertyNameOf, type Call } from '../../lib/ast/nodes';
import type { Source } from '../../lib/source';
import type { ArgsToArraySettings } from './options';
import { RXJS_SIGNATURES, rxjsNameAt } from './rxjs';
import type { Signature } from './signature';

/** A use of a function that has a signature. */
export interface Site {
  signature: Signature;
  /** rxjs takes an array, a dictionary and a scheduler in its old form too, so more must be known of the arguments. */
  isRxjs: boolean;
  /** Whether the callee must be the module's function, may be it, or comes from a global or parameter named `rxjs`. */
  callee: 'imported' | 'uncertain' | 'global';
  node: t.Node;
  /** Undefined where the function is passed on. */
  call: Call | t.NewExpression | undefined;
  /** The arguments, less the receiver of `f.call(receiver, ...)`. */
  args: readonly t.Node[];
}

const isRxjs = ({ module, path }: Signature): boolean =>
  module === 'rxjs' && RXJS_SIGNATURES.some((each) => each.path.join('.') === path.join('.'));

/** A signature for one of the preset's functions means the preset's, traps and all. */
export function signaturesIn({ signature, preset }: ArgsToArraySettings): Signature[] {
  const named = (each: Signature): boolean => signature.some((own) => isRxjs(own) && own.path[0] === each.path[0]);
  return [
    ...RXJS_SIGNATURES.filter((each) => preset.includes('rxjs') || named(each)),
    ...signature.filter((each) => !isRxjs(each)),
  ];
}

const isPath = (module: string): boolean => /^\.\.?(?:[\\/]|$)|^(?:[a-z]:)?[\\/]/i.test(module);

/** A word that a file must spell to use the function: its name, or for a default export that of its module. */
export function wordFor({ module, path }: Signature): string {
  return (
    path.at(-1) ?? (isPath(module) ? basename(withoutExtension(resolve(module)).replace(/[\\/]index$/, '')) : module)
  );
}

function isOriginOf(signature: Signature, origin: Origin, source: Source): boolean {
  const wanted = signature.path.join('.');
  if (isRxjs(signature)) return rxjsNameAt(origin) === wanted;
  const { module } = origin;
  if (module === undefined) return false;
  const path = origin.path.filter((name) => name !== 'default').join('.');
  if (isPath(signature.module)) return importsFile(source, module, signature.module) && path === wanted;
  const file = withoutExtension(module).replace(/\/index$/, '');
  if (module === signature.module || (file === signature.module && module.startsWith(`${file}/`)))
    return path === wanted;
  // `my-lib/watch` is the function, or exports it.
  return file === `${signature.module}/${wanted}` && (path === '' || path === wanted);
}

function calleeKindOf(signature: Signature, expression: t.Node, source: Source): Site['callee'] | undefined {
  const origins = [...possibleOriginsOf(expression, source)];
  const matching = origins.filter((origin) => origin && isOriginOf(signature, origin, source));
  // A UMD bundle gets the library as a parameter, which no import explains.
  const isNamedAfterRxjs = isRxjs(signature) && pathTextOf(expression) === `rxjs.${signature.path[0]}`;
  if (matching.length === 0) return isNamedAfterRxjs && !origins.some(Boolean) ? 'global' : undefined;
  if (matching.length < origins.length || source.scope.isInsideWith(expression)) return 'uncertain';
  return matching.some((origin) => origin?.module === undefined) ? 'global' : 'imported';
}

/** The `watch` of `export { watch } from 'my-lib'`, which is no variable of this file. */
function reExportsOf(signature: Signature, source: Source): t.Node[] {
  const { tree } = source;
  const declarations = tree
    .nodesAtWord(wordFor(signature))
    .map((word) => tree.closest(word, ({ type }) => type === 'ExportNamedDeclaration'));
  return [...new Set(declarations)].flatMap((declaration) => {
    if (declaration?.type !== 'ExportNamedDeclaration' || !declaration.source) return [];
    const module = declaration.source.value;
    return declaration.specifiers.filter(
      (each) => 'local' in each && isOriginOf(signature, { module, path: [each.local.name], via: [] }, source),
    );
  });
}

function sitesOf(signature: Signature, source: Source): Site[] {
  const common = { signature, isRxjs: isRxjs(signature) };
  const uses = findExportUses(source, wordFor(signature), (expression) => {
    const callee = calleeKindOf(signature, expression, source);
    return callee && { callee };
  });
  const sites = uses.flatMap(({ node, call, callee }): Site | Site[] => {
    const site = { ...common, node, callee };
    const parent = source.tree.parentOf(node);
    const direct = parent?.type === 'NewExpression' && parent.callee === node ? parent : call;
    if (direct) return { ...site, call: direct, args: direct.arguments };
    const borrowed = methodCallOf(source, node, 'call');
    const [receiver, ...args] = borrowed?.arguments ?? [];
    if (receiver && receiver.type !== 'SpreadElement') return { ...site, call: borrowed, args };
    // `watch.version` and `const { version } = watch` lead to no call of `watch`.
    const readsProperty = isMember(parent)
      ? !/^(?:call|apply|bind)$/.test(propertyNameOf(parent) ?? 'call')
      : parent?.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern';
    return readsProperty ? [] : { ...site, call: undefined, args: [] };
  });
  const reExports = reExportsOf(signature, source).map((node): Site => ({
    ...common,
    node,
    callee: 'imported',
    call: undefined,
    args: [],
  }));
  return [...sites, ...reExports];
}

export function findSites(source: Source, settings: ArgsToArraySettings): Site[] {
  const sites = signaturesIn(settings).flatMap((signature) => sitesOf(signature, source));
  // Two signatures may name one function, as `my-lib#watch` and `my-lib/watch#default` do. The first one counts.
  const seen = new Set<t.Node>();
  return sites.filter(({ node }) => !seen.has(node) && seen.add(node));
}
