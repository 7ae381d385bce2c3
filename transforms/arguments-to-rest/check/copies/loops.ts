import type * as t from '@babel/types';
import { isLoop, isMember, walk } from '../../../../lib/ast/nodes';
import { previousSibling } from '../../../../lib/rewrite/statements';
import { spacesOf } from '../../../../lib/scope/roles';
import type { Binding } from '../../../../lib/scope/scope';
import type { Source } from '../../../../lib/source';
import { contains, startOf } from '../../../../lib/text/span';
import type { Site } from '../../find';
import type { AssumptionId } from '../../reasons';
import { setupsIn, staysInItsLoop, type Setup } from '../loop-variables';
import { allFollow } from '../order';
import { holdsFunction, isDroppable } from './expressions';
import { resultOf } from './results';
import { runCopyLoop, type Loop } from './run-loop';
import { isTruthy } from './values';

/**
 * A loop that does nothing but fill a new array with the values of `arguments` from index `from` on:
 *
 *     var n = arguments.length - 1, parts = [];          // two setups; `parts` is the list
 *     while (n-- > 0) parts[n] = arguments[n + 1];
 */
export interface CopyLoop {
  kind: 'loop';
  loop: Loop;
  /** The loop, or the `if` that holds nothing else. */
  statement: t.Node;
  list: Setup;
  /** The declarators and assignments that only the loop needs. */
  dead: t.Node[];
  from: number;
  assumption: AssumptionId | undefined;
}

/** How many statements before the loop may set it up. */
const MAX_DISTANCE = 8;

function onlyStatementOf(body: t.Node): t.Node | undefined {
  if (body.type !== 'BlockStatement') return body;
  return body.body.length === 1 ? body.body[0] : undefined;
}

/** `list` in the bodies `list[i] = ...;` and `list.push(...);`. */
function filledBy({ body }: Loop): t.Node | undefined {
  const statement = onlyStatementOf(body);
  const step = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const member =
    step?.type === 'AssignmentExpression' ? step.left : step?.type === 'CallExpression' ? step.callee : step;
  return isMember(member) ? member.object : undefined;
}

/** The loop, with the guard in `if (arguments.length > 1) { for (...) ... }`. */
function withGuard({ tree }: Source, loop: Loop): t.Node {
  const parent = tree.parentOf(loop);
  const above = parent?.type === 'BlockStatement' ? tree.parentOf(parent) : parent;
  return above?.type === 'IfStatement' && !above.alternate && onlyStatementOf(above.consequent) === loop ? above : loop;
}

function statementsBefore(source: Source, statement: t.Node): t.Node[] {
  const found: t.Node[] = [];
  let previous = previousSibling(source, statement);
  for (; previous && found.length < MAX_DISTANCE; previous = previousSibling(source, previous)) found.unshift(previous);
  return found;
}

function variablesIn({ scope, tree }: Source, code: t.Node | null | undefined): Binding[] {
  const found: Binding[] = [];
  if (!code) return found;
  walk(code, (node) => {
    const binding = node.type === 'Identifier' && spacesOf(node, tree).includes('value') && scope.bindingOf(node);
    if (binding) found.push(binding);
    return true;
  });
  return found;
}

/** The last setup of each variable that `code` uses, and of those that these use in turn. They are in the order of the text. */
function setupsNeededBy(source: Source, code: readonly (t.Node | null | undefined)[], all: readonly Setup[]): Setup[] {
  const wanted = new Set(code.flatMap((part) => variablesIn(source, part)));
  const needed: Setup[] = [];
  for (const setup of all.toReversed()) {
    if (!wanted.delete(setup.binding)) continue;
    needed.unshift(setup);
    for (const binding of variablesIn(source, setup.value)) wanted.add(binding);
  }
  return needed;
}

/**
 * The setups that go with the loop, with the `var i;` of a counter that nothing else uses.
 * A constant that other code uses stays. Nothing means that other code can see a variable that the loop changes.
 */
function deadSetups(
  source: Source,
  fn: t.Function,
  setups: readonly Setup[],
  code: readonly t.Node[],
): t.Node[] | undefined {
  const { scope, tree } = source;
  const dead: t.Node[] = [];
  const isGone = (use: t.Node): boolean => [...code, ...dead].some((part) => contains(part, use));
  for (const { binding, node, id } of setups.toReversed()) {
    const others = binding.declarations.filter((each) => each.id !== id).map((each) => each.node);
    const isVariable = binding.declarations.every((each) => each.node.type === 'VariableDeclarator');
    // `i = 0; let i;` throws.
    const isDeclaredInTime = binding.declarations.every(
      (each) => each.kind === 'var' || startOf(each.id) <= startOf(id),
    );
    if (!isVariable || !isDeclaredInTime || !contains(fn, binding.scope)) return undefined;
    const outside = scope.referencesOf(binding).filter((use) => use !== id && !isGone(use));
    const isBare = (other: t.Node): boolean =>
      other.type === 'VariableDeclarator' &&
      other.id.type === 'Identifier' &&
      !other.init &&
      !isLoop(tree.parentOf(tree.parentOf(other) ?? other));
    const loop = tree.closest(node, isLoop);
    if (outside.length === 0 && others.every(isBare)) dead.push(node, ...others);
    else if (scope.isConstant(binding)) continue;
    else if (loop && staysInItsLoop(source, binding) && !outside.some((use) => contains(loop, use))) dead.push(node);
    else return undefined;
  }
  return dead;
}

/** Whether no code can look at the list between its creation and the loop, when it is still empty. */
function isUnseenUntilFilled(source: Source, fn: t.Function, copy: CopyLoop, between: readonly t.Node[]): boolean {
  const { list, loop, statement } = copy;
  const later = source.scope.referencesOf(list.binding).filter((use) => use !== list.id && !contains(loop.body, use));
  const block = source.tree.parentOf(statement) ?? fn;
  if (between.length === 0) return true;
  return contains(fn, list.binding.scope) && allFollow(source, fn, later, statement, block);
}

/** The declarators or assignments of a statement or of a loop's head, or else the whole of it. */
function piecesOf(node: t.Node): t.Node[] {
  if (node.type === 'VariableDeclaration') return node.declarations.filter(({ init }) => init);
  return node.type === 'SequenceExpression' ? node.expressions : [node];
}

function asCopyLoop(source: Source, fn: t.Function, loop: Loop, statement: t.Node): CopyLoop | undefined {
  const filled = filledBy(loop);
  const binding = filled && source.scope.bindingOf(filled);
  const block = source.tree.parentOf(statement);
  if (!binding || (block?.type !== 'BlockStatement' && block?.type !== 'SwitchCase')) return undefined;

  const head = loop.type === 'ForStatement' ? loop.init : undefined;
  const guard = statement.type === 'IfStatement' ? statement.test : undefined;
  const code = [guard, loop.test, loop.body, loop.type === 'ForStatement' && loop.update].flatMap((part) => part || []);
  const leadIn = [...statementsBefore(source, statement), ...(head ? [head] : [])];
  const setups = setupsNeededBy(
    source,
    code,
    leadIn.flatMap((each) => setupsIn(source, each)),
  );
  const list = setups.find((setup) => setup.binding === binding);
  const isSetUp = (variable: Binding): boolean => setups.some((setup) => setup.binding === variable);
  if (!code.every((part) => variablesIn(source, part).every(isSetUp))) return undefined;
  if (!list || code.some(holdsFunction) || !setups.every(({ value }) => isDroppable(value))) return undefined;

  const result = resultOf(source, fn, (evaluator) => {
    const runSetups = (inHead: boolean): void =>
      setups.filter(({ node }) => contains(loop, node) === inHead).forEach(({ node }) => evaluator.run(node));
    runSetups(false);
    if (!guard || isTruthy(evaluator.evaluate(guard))) {
      runSetups(true);
      runCopyLoop(evaluator, loop);
    }
    const arrays = [...evaluator.variables.values()].filter(({ kind }) => kind === 'array');
    return arrays.length === 1 ? evaluator.variables.get(binding) : undefined;
  });
  const counters = setups.filter((setup) => setup !== list);
  const dead = result?.kind === 'copy' ? deadSetups(source, fn, counters, [...code, list.value]) : undefined;
  if (!result || !dead) return undefined;

  // What else the head declares stays, as a `var` statement in the place of the loop.
  const headParts = head?.type === 'VariableDeclaration' ? head.declarations : head ? piecesOf(head) : [];
  const isHeadKept = headParts.some((part) => !dead.includes(part));
  if (isHeadKept && (guard || head?.type !== 'VariableDeclaration' || head.kind !== 'var')) return undefined;

  const assumption = result.needsValues ? 'enough-arguments' : undefined;
  const copy: CopyLoop = { kind: 'loop', loop, statement, list, dead, from: result.from, assumption };
  const between = leadIn
    .flatMap(piecesOf)
    .filter((piece) => startOf(piece) > startOf(list.node) && !setups.some(({ node }) => node === piece));
  return isUnseenUntilFilled(source, fn, copy, between) ? copy : undefined;
}

/** The loops of a function that only copy its `arguments`. */
export function copyLoopsOf(source: Source, { fn, names }: Site): CopyLoop[] {
  const loops = new Set(names.map((name) => source.tree.closest(name, (above) => above === fn || isLoop(above))));
  return [...loops].flatMap((loop) => {
    if (loop?.type !== 'ForStatement' && loop?.type !== 'WhileStatement') return [];
    const guarded = withGuard(source, loop);
    return asCopyLoop(source, fn, loop, loop) ?? ((guarded !== loop && asCopyLoop(source, fn, loop, guarded)) || []);
  });
}
