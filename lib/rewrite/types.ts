import type * as t from '@babel/types';
import { guardFor } from '../ast/nodes';
import { insert, type Edit } from '../text/edits';
import { endOf, startOf } from '../text/span';

/** Types that take in whatever follows them: `() => A | B` returns the union. */
export const isOpenEndedType = guardFor('TSFunctionType', 'TSConstructorType', 'TSConditionalType', 'TSInferType');
const bindsLooserThanBrackets = guardFor('TSUnionType', 'TSIntersectionType', 'TSTypeOperator', 'TSTypeQuery');

/** Makes `A` into `A[]`, and `A | B` into `(A | B)[]`. */
export function arrayOfEdits(type: t.Node): [Edit, Edit] {
  const [before, after] = isOpenEndedType(type) || bindsLooserThanBrackets(type) ? ['(', ')[]'] : ['', '[]'];
  return [insert(startOf(type), before), insert(endOf(type), after)];
}
