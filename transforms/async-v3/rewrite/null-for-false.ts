import type * as t from '@babel/types';
import { guardFor } from '../../../lib/ast/nodes';
import { isParenthesized } from '../../../lib/ast/tokens';
import { surround } from '../../../lib/rewrite/spacing';
import type { Source } from '../../../lib/source';
import { replace, type Edit } from '../../../lib/text/edits';

const needsNoParentheses = guardFor('Identifier', 'MemberExpression', 'CallExpression', 'UnaryExpression');
const isNeverFalse = guardFor(
  'NewExpression',
  'StringLiteral',
  'TemplateLiteral',
  'ObjectExpression',
  'BooleanLiteral',
);

const branchesOf = (node: t.Node): t.Node[] =>
  node.type === 'ConditionalExpression' ? [node.consequent, node.alternate].flatMap(branchesOf) : [node];

/** `false` becomes `null`, also in `bad ? 'e' : false`. Any other value becomes `value || null`. */
export function withoutFalse(source: Source, error: t.Node): Edit[] {
  const branches = branchesOf(error);
  if (branches.every((branch) => isNeverFalse(branch) || source.scope.isNullish(branch))) {
    return branches.flatMap((branch) =>
      branch.type === 'BooleanLiteral' && !branch.value ? replace(branch, 'null') : [],
    );
  }
  const isBare =
    needsNoParentheses(error) || isParenthesized(error) || ('operator' in error && error.operator === '||');
  return surround(source, error, isBare ? '' : '(', isBare ? ' || null' : ') || null');
}
