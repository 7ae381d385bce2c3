import type * as t from '@babel/types';
import { guardFor, isClassInitializer, isFunction, keyNameOf } from '../../ast/nodes';
import type { Source } from '../../source';
import type { Known } from './guards';

/** One way in which a variable or a property gets its value. */
export interface Write {
  /**
   * `given`: by an initialiser, an assignment, a declaration or an argument.
   * `unset`: not yet, so it is `undefined`, or reading it throws.
   * `unseen`: by code that the analysis cannot follow, such as an `eval`.
   */
  kind: 'given' | 'unset' | 'unseen';
  /** The name or property that is written. */
  target?: t.Node;
  /** The whole new value, where one expression gives it. There is none in `[a] = xs` or `n += 1`. */
  value?: t.Node;
}

/** A write at a place in the code. */
export interface Assignment extends Write {
  target: t.Node;
  /** The expression, declarator or loop that makes it. */
  step: t.Node;
  /** The old value may outlive it. `b.list = []` changes `a.list` only if `a` is `b`. */
  isPartial?: boolean;
}

/** The writes whose value may be there at some point, each with what tests have shown since. Dead code has none. */
export type Reaching = ReadonlyMap<Write, Known>;

export const UNSET: Write = { kind: 'unset' };
export const UNSEEN: Write = { kind: 'unseen' };

export const untested = (writes: readonly Write[]): Reaching => new Map(writes.map((write) => [write, 0]));

/** Where paths meet, a test holds only if it held on all of them. */
export function merged(...paths: Reaching[]): Reaching {
  const all = new Map<Write, Known>();
  for (const path of paths) for (const [write, known] of path) all.set(write, known & (all.get(write) ?? known));
  return all;
}

export const isPattern = guardFor('ObjectPattern', 'ArrayPattern');
export const isEachLoop = guardFor('ForInStatement', 'ForOfStatement');
const isInPattern = guardFor('ObjectPattern', 'ArrayPattern', 'ObjectProperty', 'AssignmentPattern', 'RestElement');

/** The write that a name or property is the target of. */
export function assignmentTo(target: t.Node, { tree }: Source): Assignment {
  const whole = tree.withTypes(target);
  const step = tree.closest(whole, (above) => !isInPattern(above)) ?? whole;
  if (step.type === 'VariableDeclarator') {
    const loop = tree.parentOf(tree.parentOf(step) ?? step);
    if (isEachLoop(loop) && loop.left === tree.parentOf(step)) return { kind: 'given', target, step: loop };
    if (!step.init) return { kind: 'unset', target, step };
    return { kind: 'given', target, step, value: step.id === whole ? step.init : undefined };
  }
  const isWhole =
    step.type === 'AssignmentExpression' && step.left === whole && /^(?:\|\||\?\?|&&)?=$/.test(step.operator);
  return { kind: 'given', target, step, value: isWhole ? step.right : undefined };
}

/** `o` and `'a'` for the `b` of `var { a: b } = o`. */
export function destructuredFrom(target: t.Node, { tree }: Source): { object: t.Node; name: string } | undefined {
  const property = tree.parentOf(target);
  const pattern = property?.type === 'ObjectProperty' ? tree.parentOf(property) : undefined;
  const step = pattern && tree.parentOf(pattern);
  const object = step?.type === 'VariableDeclarator' ? step.init : step?.type === 'AssignmentExpression' && step.right;
  const name = property && keyNameOf(property);
  return object && name !== undefined ? { object, name } : undefined;
}

/** Code that runs apart from the code around it: a function, a class field, a static block or the program. */
export const isRoutine = (node: t.Node): boolean =>
  isFunction(node) || isClassInitializer(node) || node.type === 'Program';

/** The routine that evaluates a node. A computed key or a decorator is evaluated outside its method. */
export function routineOf(node: t.Node, { tree }: Source): t.Node {
  let child = node;
  for (let above = tree.parentOf(node); above; child = above, above = tree.parentOf(above)) {
    if (isRoutine(above) && child.type !== 'Decorator' && !('key' in above && above.key === child)) return above;
  }
  return tree.root;
}
