import type * as t from '@babel/types';
import { groupBy } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { withoutTypes } from '../../../lib/ast/nodes';

/** The top level of a plain script is global, so other scripts may use its variables. */
function hasPrivateTopLevel({ isModule, tree, scope }: Source): boolean {
  const isFree = (name: t.Node): boolean => {
    const parent = tree.parentOf(name);
    const isUsed = parent?.type === 'MemberExpression' ? parent.object === name : parent?.type === 'CallExpression';
    return isUsed && !scope.bindingOf(name);
  };
  const isPlainStatement = (name: t.Node): boolean => {
    const above = tree.closest(name, ({ type }) => /Statement$|Declaration$/.test(type));
    return above !== undefined && above.type !== 'IfStatement' && tree.parentOf(above) === tree.root;
  };
  // A file that tests for CommonJS, as in `if (typeof module ...)`, also runs without it.
  const marks = ['require', 'module', 'exports'].flatMap((word) => tree.namesOf(word));
  const isTested = marks.some((name) => tree.parentOf(name)?.type === 'UnaryExpression');
  return isModule || (!isTested && marks.some((name) => isFree(name) && isPlainStatement(name)));
}

/** The declarators like `slice = [].slice` that only the rewritten calls used. */
export function unusedLenders(source: Source, lenders: readonly t.Node[]): t.Node[] {
  const { scope, tree } = source;
  let isPrivate: boolean | undefined;
  return [...groupBy(lenders, (lender) => scope.bindingOf(lender))].flatMap(([binding, gone]) => {
    if (!binding || scope.referencesOf(binding).length > gone.length) return [];
    const value = scope.constantValueOf(binding);
    if (!value || scope.isExported(binding) || scope.hasHiddenUses(binding)) return [];
    if (binding.scope === tree.root && !(isPrivate ??= hasPrivateTopLevel(source))) return [];
    // `slice = proto.slice` may be the last use of `proto` in turn, so it stays.
    const method = withoutTypes(value);
    const owner = method.type === 'MemberExpression' ? withoutTypes(method.object) : method;
    const standsAlone =
      owner.type === 'ArrayExpression' ? owner.elements.length === 0 : scope.globalPathOf(owner) !== undefined;
    return standsAlone ? [binding.declarations[0].node] : [];
  });
}
