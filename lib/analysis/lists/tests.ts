import type * as t from '@babel/types';
import { stringValueOf } from '../../ast/nodes';
import type { Source } from '../../source';
import { startOf } from '../../text/span';
import { IS_ARRAY, IS_STRING, knows, LIKELY_ARRAY, PRESENT, TRUTHY, type Guard, type Known } from '../flow/guards';
import { anyOf, ARRAY, evidenceAgainst, nullish, ONCE_CHECKED, present, STRING, truthy, type Shape } from './shape';

/** `if (args)` suggests that `args` may be missing, and `typeof args` that it may be of another type. */
export function suggestedBy({ condition, asks }: Guard, source: Source): Shape {
  const line = `line ${source.lines.positionAt(startOf(condition)).line}`;
  return asks === 'presence'
    ? nullish(`${line} tests whether it is set`)
    : { kind: 'other', because: `${line} tests its type` };
}

/** What is left of a shape where tests have passed. */
export function narrowed(shape: Shape, known: Known): Shape {
  const passed = knows(known, TRUTHY) ? truthy : present;
  if (shape.kind === 'nothing' && knows(known, PRESENT)) return passed(shape);
  if (knows(known, IS_ARRAY)) return ARRAY;
  if (knows(known, IS_STRING)) return STRING;
  if (knows(known, LIKELY_ARRAY)) return shape.kind === 'array' ? ARRAY : ONCE_CHECKED;
  return knows(known, PRESENT) ? passed(shape) : shape;
}

/** A stated type stands in for values of unknown origin. What tests suggest counts unless every value is known. */
export function weighed(values: Shape, stated: Shape | undefined, suggested: Shape): Shape {
  if (values.kind === 'array' || values.kind === 'nothing') return values;
  const tested = values.isChecked ? [] : [suggested];
  return stated ? anyOf([stated, evidenceAgainst(values), ...tested]) : anyOf([values, ...tested]);
}

/** Whether a use compares the value with `undefined` itself, as one does to see if an argument was left out. */
export function isComparedWithUndefined(use: t.Node, { tree, scope }: Source): boolean {
  const parent = tree.parentOf(use);
  const comparison =
    parent?.type === 'UnaryExpression' && parent.operator === 'typeof' ? tree.parentOf(parent) : parent;
  if (comparison?.type !== 'BinaryExpression') return false;
  return [comparison.left, comparison.right].some(
    (side) => scope.isUndefined(side) || stringValueOf(side) === 'undefined',
  );
}
