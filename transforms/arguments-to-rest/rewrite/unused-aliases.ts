import type * as t from '@babel/types';
import { withoutTypes } from '../../../lib/ast/nodes';
import { mayBeGlobal, unusedAfter } from '../../../lib/rewrite/unused';
import type { Source } from '../../../lib/source';

/** The declarators like `slice = [].slice` that only the rewritten calls used. */
export function unusedLenders(source: Source, lenders: readonly t.Node[]): t.Node[] {
  const { scope } = source;
  const unused = unusedAfter(source, lenders, (binding) => {
    const value = scope.constantValueOf(binding);
    if (!value || mayBeGlobal(source, binding)) return false;
    const method = withoutTypes(value);
    const owner = method.type === 'MemberExpression' ? withoutTypes(method.object) : method;
    return owner.type === 'ArrayExpression' ? owner.elements.length === 0 : scope.globalPathOf(owner) !== undefined;
  });
  return [...unused];
}
