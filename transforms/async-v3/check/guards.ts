import type * as t from '@babel/types';
import { mayComplete } from '../../../lib/analysis/flow/effects';
import { pathTextOf, withoutTypes } from '../../../lib/ast/nodes';
import { isCallbackName } from '../../../lib/async-library/callbacks';
import type { Source } from '../../../lib/source';
import { startOf } from '../../../lib/text/span';

/** Whether `test` having the value `outcome` shows that `path` is truthy: `x`, `!x`, `x > 0`, `x === 0`, `x == null`. */
function showsTruthy(source: Source, test: t.Node, outcome: boolean, path: string): boolean {
  const node = withoutTypes(test);
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return showsTruthy(source, node.argument, !outcome, path);
  if (node.type === 'LogicalExpression') {
    const bothHold = node.operator === (outcome ? '&&' : '||');
    return bothHold && [node.left, node.right].some((side) => showsTruthy(source, side, outcome, path));
  }
  if (node.type !== 'BinaryExpression') return outcome && pathTextOf(node) === path;
  const { left, operator, right } = node;
  if (left.type === 'UnaryExpression' && left.operator === 'typeof' && pathTextOf(left.argument) === path) {
    return right.type === 'StringLiteral' && right.value === 'function' && outcome === operator.startsWith('=');
  }
  if (pathTextOf(left) !== path) return false;
  const bound = right.type === 'NumericLiteral' ? right.value : undefined;
  if (operator === '>' || operator === '<=') return bound !== undefined && outcome === (operator === '>');
  if (operator === '>=' || operator === '<') return Boolean(bound) && outcome === (operator === '>=');
  // `error !== null` says nothing of `false`, so `null` counts only for a callback, which is a function or missing.
  return (
    (bound === 0 || (source.scope.isNullish(right) && isCallbackName(path.replace(/.*\./, '')))) &&
    outcome === operator.startsWith('!')
  );
}

/** How many statements before a use are searched for an early exit. */
const LOOK_BACK = 50;

/** Whether a check in the file shows that a value is truthy here: `if (x) use(x)`, or `if (!x) return; use(x)`. */
export function isGuarded(source: Source, value: t.Node): boolean {
  const path = pathTextOf(value);
  if (path === undefined) return false;
  const shows = (test: t.Node, outcome: boolean): boolean => showsTruthy(source, test, outcome, path);
  const exitsWithout = (statement: t.Node): boolean =>
    statement.type === 'IfStatement' && !mayComplete(statement.consequent) && shows(statement.test, false);
  let child = value;
  for (let above = source.tree.parentOf(value); above; child = above, above = source.tree.parentOf(above)) {
    if (above.type === 'IfStatement' || above.type === 'ConditionalExpression') {
      if (child !== above.test && shows(above.test, child === above.consequent)) return true;
    } else if (above.type === 'LogicalExpression' && above.operator !== '??') {
      if (child === above.right && shows(above.left, above.operator === '&&')) return true;
    } else if (above.type === 'BlockStatement') {
      const start = startOf(child);
      if (above.body.slice(0, LOOK_BACK).some((each) => startOf(each) < start && exitsWithout(each))) return true;
    }
  }
  return false;
}

/** Whether a value passed as an error is certainly one: `new Error()`, `'failed'`, or `error` under `if (error)`. */
export function isCertainError(source: Source, value: t.Node | null | undefined): boolean {
  const node = value ? withoutTypes(value) : undefined;
  if (node?.type === 'StringLiteral' || node?.type === 'BooleanLiteral') return Boolean(node.value);
  return node !== undefined && (/^(?:New|Object)Expression$/.test(node.type) || isGuarded(source, node));
}
