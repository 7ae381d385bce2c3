import type * as t from '@babel/types';
import type { Binding } from '../../../../lib/scope/scope';
import type { Evaluator } from './evaluator';
import {
  inFirstTurn,
  isFixed,
  isGreater,
  isSame,
  linear,
  max,
  minus,
  ONE,
  plus,
  UNKNOWN,
  ZERO,
  type Linear,
} from './linear';
import { asNumber, marginOf, type NewArray, type Value } from './values';

export type Loop = t.ForStatement | t.WhileStatement;

/** `array[to] = arguments[from]`, or `array.push(arguments[from])` if there is no `to`. */
export interface Write {
  array: NewArray;
  to: Linear | undefined;
  from: Linear;
}

interface Turn {
  /** How many turns are left, this one included. */
  remaining: Linear;
  write: Write;
}

/** A number that is above 0 while the loop goes on. */
function evaluateTest(evaluator: Evaluator, test: t.Node): Linear {
  if (test.type === 'BinaryExpression' && /^[<>]=?$/.test(test.operator)) {
    return asNumber(marginOf(test.operator, evaluator.evaluate(test.left), evaluator.evaluate(test.right)));
  }
  // `while (n--)` never ends if it starts below 0.
  const count = asNumber(evaluator.evaluate(test));
  if (isGreater(ZERO, inFirstTurn(count))) throw UNKNOWN;
  return count;
}

function runOneTurn(evaluator: Evaluator, loop: Loop): Turn {
  if (!loop.test || evaluator.writes) throw UNKNOWN;
  const writes: Write[] = [];
  evaluator.writes = writes;
  const remaining = evaluateTest(evaluator, loop.test);
  if (writes.length > 0 || evaluator.run(loop.body)) throw UNKNOWN;
  if (loop.type === 'ForStatement') evaluator.run(loop.update);
  evaluator.writes = undefined;
  const [write, another] = writes;
  if (!write || another) throw UNKNOWN;
  return { remaining, write };
}

/** By how much one turn has changed each variable. */
function stepsSince(before: ReadonlyMap<Binding, Value>, { variables }: Evaluator): Map<Binding, number> {
  const steps = new Map<Binding, number>();
  for (const [binding, value] of variables) {
    if (value === before.get(binding)) continue;
    const step = minus(asNumber(value), asNumber(before.get(binding)));
    if (!isFixed(step)) throw UNKNOWN;
    steps.set(binding, step.constant);
  }
  return steps;
}

/** Records what `turns` writes leave in the array. They must fill it from index 0, in either direction, with no gap. */
function fill({ array, to = linear(0, 0, 1), from }: Write, turns: Linear, pushes: boolean): void {
  if (array.start || Math.abs(to.perTurn) !== 1 || from.perTurn !== to.perTurn) throw UNKNOWN;
  if (isSame(turns, ZERO)) return;
  const lowest = (index: Linear): Linear => minus(inFirstTurn(index), index.perTurn > 0 ? ZERO : minus(turns, ONE));
  if (!isSame(lowest(to), ZERO) || isGreater(array.size, pushes ? ZERO : turns)) throw UNKNOWN;
  array.size = turns;
  array.start = lowest(from);
}

/**
 * Works out the effect of a loop that stores one value of `arguments` in each turn, without running every turn.
 * The first turn shows by how much each counter moves. A second one, with the number of the turn as an unknown,
 * shows that every turn moves them so, and gives the indexes that are read and written.
 */
export function runCopyLoop(evaluator: Evaluator, loop: Loop): void {
  const { variables } = evaluator;
  const atStart = new Map(variables);
  runOneTurn(evaluator, loop);
  const steps = stepsSince(atStart, evaluator);

  for (const [binding, step] of steps) variables.set(binding, plus(asNumber(atStart.get(binding)), linear(0, 0, step)));
  const inAnyTurn = new Map(variables);
  const { remaining, write } = runOneTurn(evaluator, loop);
  const again = stepsSince(inAnyTurn, evaluator);
  const isRegular = again.size === steps.size && [...again].every(([binding, step]) => steps.get(binding) === step);
  if (!isRegular || remaining.perTurn !== -1) throw UNKNOWN;

  fill(write, max(inFirstTurn(remaining), ZERO), write.to === undefined);
  // Code that reads a counter after its loop is not followed.
  for (const binding of steps.keys()) variables.delete(binding);
}
