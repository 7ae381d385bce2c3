import type * as t from '@babel/types';
import { guardFor, isCall, isNamed, lastNameOf, stringValueOf } from '../../ast/nodes';
import type { Source } from '../../source';
import { isGlobalReplaced } from '../values/globals';

/** What tests have shown of a value, as a set of the bits below. */
export type Known = number;

const NOT_NULL = 1;
export const NOT_UNDEFINED = 2;
export const PRESENT = NOT_NULL | NOT_UNDEFINED;
/** It passed `instanceof Array`, or some library's `isArray`. */
export const LIKELY_ARRAY = PRESENT | 4;
export const IS_ARRAY = LIKELY_ARRAY | 8;
export const IS_STRING = PRESENT | 16;
export const IS_FUNCTION = PRESENT | 32;
export const TRUTHY = PRESENT | 64;

export const knows = (known: Known, fact: Known): boolean => (known & fact) === fact;

/** A test of a value. Where `condition` is truthy (or falsy, if `passes` is false), the value is as `shows` says. */
export interface Guard {
  condition: t.Node;
  asks: 'presence' | 'type';
  passes: boolean;
  shows: Known;
}

const branches = guardFor('IfStatement', 'ConditionalExpression', 'WhileStatement', 'DoWhileStatement', 'ForStatement');
const EQUALITY = /^[!=]==?$/;
const SHOWN_BY_TYPEOF = new Map([
  ['string', IS_STRING],
  ['function', IS_FUNCTION],
]);

function isCondition(node: t.Node, source: Source): boolean {
  const parent = source.tree.parentOf(node);
  if (parent?.type === 'LogicalExpression') return parent.left === node || isCondition(parent, source);
  if (parent?.type === 'AssignmentExpression')
    return parent.left === node && /^(?:\|\||\?\?|&&)=$/.test(parent.operator);
  return branches(parent) ? parent.test === node : parent?.type === 'UnaryExpression' && parent.operator === '!';
}

function typeofGuard(operation: t.Node, { tree }: Source): Guard | undefined {
  const condition = tree.parentOf(operation);
  if (condition?.type === 'SwitchStatement') return { condition: operation, asks: 'type', passes: true, shows: 0 };
  if (condition?.type !== 'BinaryExpression' || !EQUALITY.test(condition.operator)) return undefined;
  const type = stringValueOf(condition.left) ?? stringValueOf(condition.right) ?? '';
  const isEqual = condition.operator.startsWith('=');
  return type === 'undefined'
    ? { condition, asks: 'presence', passes: !isEqual, shows: NOT_UNDEFINED }
    : { condition, asks: 'type', passes: isEqual, shows: SHOWN_BY_TYPEOF.get(type) ?? 0 };
}

function comparisonGuard(condition: t.BinaryExpression, operand: t.Node, { scope }: Source): Guard | undefined {
  const { left, right, operator } = condition;
  if (operator === 'instanceof' && isNamed(right, 'Array'))
    return { condition, asks: 'type', passes: true, shows: LIKELY_ARRAY };
  const other = left === operand ? right : left;
  if (!EQUALITY.test(operator) || !scope.isNullish(other)) return undefined;
  const strictly = other.type === 'NullLiteral' ? NOT_NULL : NOT_UNDEFINED;
  return {
    condition,
    asks: 'presence',
    passes: operator.startsWith('!'),
    shows: operator.length === 2 ? PRESENT : strictly,
  };
}

/** Also after `var isArray = Array.isArray`. A call before that line throws, so it lets nothing past. */
function isBuiltInIsArray(callee: t.Node, source: Source): boolean {
  const binding = source.scope.bindingOf(callee);
  const value = (binding && source.scope.constantValueOf(binding)) ?? callee;
  return source.scope.globalPathOf(value) === 'Array.isArray' && !isGlobalReplaced('Array.isArray', source);
}

/** The test that this mention of a variable or a property is part of. */
export function guardAt(mention: t.Node, source: Source): Guard | undefined {
  const above = source.tree.parentOf(mention);
  // `while ((match = next()))` tests the variable.
  const isAssigned = above?.type === 'AssignmentExpression' && above.operator === '=' && above.left === mention;
  const node = source.tree.withTypes(isAssigned ? above : mention);
  const parent = source.tree.parentOf(node);
  if (isCondition(node, source)) {
    const isCoalesced = parent && 'operator' in parent && parent.operator.startsWith('??');
    return { condition: node, asks: 'presence', passes: true, shows: isCoalesced ? PRESENT : TRUTHY };
  }
  if (parent?.type === 'OptionalMemberExpression' && parent.optional && parent.object === node)
    return { condition: parent, asks: 'presence', passes: true, shows: PRESENT };
  if (isCall(parent) && parent.arguments[0] === node && /^_?isArray$/.test(lastNameOf(parent.callee) ?? '')) {
    const isProof = parent.arguments.length === 1 && isBuiltInIsArray(parent.callee, source);
    return { condition: parent, asks: 'type', passes: true, shows: isProof ? IS_ARRAY : LIKELY_ARRAY };
  }
  if (parent?.type === 'UnaryExpression' && parent.operator === 'typeof') return typeofGuard(parent, source);
  return parent?.type === 'BinaryExpression' ? comparisonGuard(parent, node, source) : undefined;
}
