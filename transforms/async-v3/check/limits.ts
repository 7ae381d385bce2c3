import type * as t from '@babel/types';
import { isCall, isMember, lastNameOf, pathTextOf, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import { declaredTypeOf, valueOf } from '../../../lib/async-library/callbacks';
import { replaceKeepingComments } from '../../../lib/rewrite/comments';
import { surround } from '../../../lib/rewrite/spacing';
import type { Source } from '../../../lib/source';
import type { Flow } from '../find';
import type { Plan } from '../reasons';
import { falsySourcesOf } from './falsy-values';

/** What the file shows that a number may be. A number from elsewhere is none of these. */
type Hazard = 'zero' | 'negative' | 'fraction';

function hazardsOfCall(source: Source, call: t.CallExpression, hazardsIn: (node: t.Node) => Hazard[]): Hazard[] {
  const name = source.scope.globalPathOf(call.callee);
  const each = name ? call.arguments.map(hazardsIn) : [];
  const whole = each.flat().filter((hazard) => hazard !== 'fraction');
  switch (name) {
    case 'Math.min':
    case 'Number':
      return each.flat();
    case 'Math.max':
      // `Math.max(1, n)` is at least 1, and `Math.max(0, n)` at least 0.
      return each.some((hazards) => hazards.length === 0) ? [] : each.flat().filter((hazard) => hazard !== 'negative');
    case 'Math.ceil':
      return whole;
    case 'Math.floor':
    case 'Math.round':
    case 'Math.trunc':
    case 'parseInt':
      return each.flat().includes('fraction') ? [...whole, 'zero'] : whole;
    default:
      return [];
  }
}

function hazardsOfValue(source: Source, node: t.Node, hazardsIn: (operand: t.Node) => Hazard[]): Hazard[] {
  switch (node.type) {
    case 'NumericLiteral':
      return node.value === 0 ? ['zero'] : Number.isInteger(node.value) ? [] : ['fraction'];
    case 'UnaryExpression':
      return node.operator === '-' ? ['negative'] : node.operator === '+' ? hazardsIn(node.argument) : [];
    case 'CallExpression':
      return hazardsOfCall(source, node, hazardsIn);
    case 'BinaryExpression': {
      const [left, right] = [valueOf(source, node.left), valueOf(source, node.right)];
      if (node.operator === '*') return [node.left, node.right].flatMap(hazardsIn);
      if (node.operator === '/') return ['fraction', ...hazardsIn(node.left)];
      if (node.operator !== '-') return /^(?:%|>>>?|&|\|)$/.test(node.operator) ? ['zero'] : [];
      const isPositive = left.type === 'NumericLiteral' && right.type === 'NumericLiteral' && left.value > right.value;
      return isPositive ? [] : ['zero', 'negative'];
    }
  }
  if (!isMember(node) || !/^(?:length|size)$/.test(propertyNameOf(node) ?? '')) return [];
  // A list may be empty, but every machine has a processor: `os.cpus().length`.
  const list = valueOf(source, node.object);
  return isCall(list) && lastNameOf(list.callee) === 'cpus' ? [] : ['zero'];
}

/** How deep into arithmetic to look. */
const MAX_DEPTH = 3;

function hazardsOf(source: Source, expression: t.Node, depth = 0): Hazard[] {
  const hazardsIn = (operand: t.Node): Hazard[] => (depth < MAX_DEPTH ? hazardsOf(source, operand, depth + 1) : []);
  return [...new Set(falsySourcesOf(source, expression).flatMap((node) => hazardsOfValue(source, node, hazardsIn)))];
}

/** With a limit below 1, async 1 and 2 run nothing and call back. async 3 throws a RangeError. */
export function planLimit(source: Source, { args, limit }: Flow): Plan[] {
  if (!limit) return [];
  const isNull = withoutTypes(limit).type === 'NullLiteral';
  if (!isNull && hazardsOf(source, limit).every((hazard) => hazard === 'fraction')) return [];
  // `eachLimit(items, items.length, ...)` has a limit of 0 only when it has nothing to do, and then 1 does the same.
  const [collection] = args;
  const isOwnLength = collection && pathTextOf(collection) && pathTextOf(limit) === `${pathTextOf(collection)}.length`;
  if (isOwnLength) return [{ at: limit, edits: surround(source, limit, '', ' || 1') }];
  return [
    {
      at: limit,
      reason: 'zero-limit',
      cause: `The limit ${source.excerpt(limit)} may be 0 or less, and then async 3 throws.`,
    },
  ];
}

/** async 2 rounds the count of `times` up, and takes a negative one for 0. async 3 throws a RangeError for both. */
export function planCount(source: Source, { args: [count] }: Flow): Plan[] {
  const isOdd = count && hazardsOf(source, count).some((hazard) => hazard !== 'zero');
  return isOdd ? [{ at: count, reason: 'odd-count' }] : [];
}

function mustBeNumber(source: Source, expression: t.Node): boolean {
  const node = valueOf(source, expression);
  const name = source.scope.globalPathOf(isCall(node) ? node.callee : node) ?? '';
  if (node.type === 'BinaryExpression') return /^[-*/%]$/.test(node.operator);
  const id = source.scope.bindingOf(node)?.declarations[0].id;
  const isOptional = id?.type === 'Identifier' && id.optional;
  if (declaredTypeOf(source, node)?.type === 'TSNumberKeyword') return !isOptional;
  return (
    node.type === 'NumericLiteral' ||
    propertyNameOf(node) === 'length' ||
    /^(?:Infinity|Number|parseInt|Math\.\w+)$/.test(name)
  );
}

/** async 3 takes a concurrency that is no number for the callback, so `auto(tasks, undefined, done)` never calls `done`. */
export function planConcurrency(source: Source, { call, args, callback }: Flow): Plan[] {
  const [, concurrency] = args;
  if (!concurrency || concurrency === callback || concurrency.type === 'SpreadElement') return [];
  if (mustBeNumber(source, concurrency) || source.scope.lookup('Number', call)) return [];
  // `Number(undefined)` is NaN, which every version takes for no limit.
  const edits = source.scope.isNullish(concurrency)
    ? [replaceKeepingComments(source, concurrency, 'Infinity')]
    : surround(source, concurrency, 'Number(', ')');
  return [{ at: concurrency, edits }];
}
