import type * as t from '@babel/types';
import { mayBe } from '../../../lib/analysis/values/may-be';
import type { Source } from '../../../lib/source';
import { isGuarded } from './guards';

/**
 * The expressions in sight that may give this one a falsy value.
 * That leaves out the `a` of `a || b`, and a value that has been tested, as in `if (a) use(a)`.
 */
export function falsySourcesOf(source: Source, expression: t.Node): t.Node[] {
  const values = mayBe(expression, source);
  const truthy = values.flatMap((node) => {
    if (node.type !== 'LogicalExpression') return isGuarded(source, node) ? mayBe(node, source) : [];
    const kept = new Set(mayBe(node.right, source));
    return node.operator === '||' ? mayBe(node.left, source).filter((each) => !kept.has(each)) : [];
  });
  const excluded = new Set(truthy);
  return values.filter((node) => !excluded.has(node));
}
