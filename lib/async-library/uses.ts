import type * as t from '@babel/types';
import { findExportUses, type ExportUse } from '../analysis/export-uses';
import { interopArgumentOf, loadedModuleOf } from '../analysis/loaders';
import { isMember, withoutTypes } from '../ast/nodes';
import { unusedAfter } from '../rewrite/unused';
import type { Binding } from '../scope/scope';
import type { Source } from '../source';
import { endOf, startOf, type Span } from '../text/span';
import { asyncExportOf, specifiersOfAsync, type AsyncExport, type Context } from './modules';

/** A place where one of async's functions is called, passed on or exported. */
export type Use = AsyncExport & ExportUse;

/** `async[inSeries ? 'eachSeries' : 'each']` and `export { each } from 'async'`, which name a function and hold no variable. */
function usesByNameAlone(context: Context, name: string): Use[] {
  const { tree, text } = context.source;
  const mayMatter = ({ start }: Span): boolean => text.charAt(start - 1) !== '.';
  return tree.nodesAtWord(name, tree.root, mayMatter).flatMap((spelling): Use | [] => {
    const parent = tree.parentOf(spelling);
    const above = parent && tree.parentOf(parent);
    if (parent?.type === 'ExportSpecifier' && parent.local === spelling && above?.type === 'ExportNamedDeclaration') {
      const library = specifiersOfAsync(context).find(({ node }) => node === above.source)?.library;
      return library ? { name, library, via: [], isCertain: true, node: spelling, spelling, call: undefined } : [];
    }
    const isChosen =
      spelling.type === 'StringLiteral' &&
      parent?.type === 'ConditionalExpression' &&
      isMember(above) &&
      above.property === parent;
    const found = isChosen && spelling.value === name && asyncExportOf(context, above.object, name);
    return found ? { ...found, node: above, spelling, call: undefined } : [];
  });
}

/** Every use of async's functions with these names, outer ones first. */
export function findUses(context: Context, names: readonly string[]): Use[] {
  const usesOf = (name: string): Use[] =>
    findExportUses(context.source, name, (node) => {
      const found = asyncExportOf(context, node);
      return found?.name === name ? found : undefined;
    }).concat(usesByNameAlone(context, name));
  return names.flatMap(usesOf).sort((a, b) => startOf(a.node) - startOf(b.node) || endOf(b.node) - endOf(a.node));
}

/** Whether an expression does no more than load a module or read from one. `exports.async = require('async')` does more. */
export function onlyLoads(source: Source, expression: t.Node | null | undefined): boolean {
  const node = expression && withoutTypes(expression);
  if (isMember(node)) return onlyLoads(source, node.object);
  if (node?.type === 'AwaitExpression')
    return node.argument.type === 'CallExpression' && node.argument.callee.type === 'Import';
  if (node?.type !== 'CallExpression') return !node || /^Identifier$|Literal$/.test(node.type);
  const wrapped = interopArgumentOf(node, source.scope);
  return wrapped ? onlyLoads(source, wrapped) : loadedModuleOf(node, source.scope) !== undefined;
}

/** The imports of async, and the aliases of them, that nothing needs once these uses are gone. */
export function importsUnusedAfter(source: Source, uses: readonly Use[]): Set<t.Node> {
  const { scope, tree } = source;
  const passedThrough = new Set(uses.flatMap(({ via }) => via));
  const valuesGivenTo = (binding: Binding): (t.Node | null | undefined)[] =>
    [
      ...binding.declarations.map(({ node }) => node),
      ...scope.writesOf(binding).map((name) => tree.parentOf(name)),
    ].map((node) =>
      node?.type === 'VariableDeclarator' ? node.init : node?.type === 'AssignmentExpression' ? node.right : undefined,
    );
  return unusedAfter(
    source,
    uses.map(({ node }) => node),
    (binding) => passedThrough.has(binding) && valuesGivenTo(binding).every((value) => onlyLoads(source, value)),
  );
}
