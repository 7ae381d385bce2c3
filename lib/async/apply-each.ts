import type * as t from '@babel/types';
import type { Obstacle } from '../codemod';
import type { Reason } from '../findings';
import type { Source } from '../source';
import { isMember, propertyNameOf, walk, type Call } from '../syntax/nodes';
import { isParenthesized } from '../syntax/tokens';
import { endOf, type Span } from '../text/span';
import { callOf, type Use } from './uses';
import { declaredTypeOf, functionOf, isCallbackName, isNoFunction, lastNameOf } from './values';

export const SHARED_REASONS = {
  'indirect-use': {
    cause: 'The function is passed on, bound or applied here, so its arguments are out of sight.',
    advice: 'Change the calls that it leads to by hand. If this file re-exports it, name the file with --module.',
  },
  'spread-argument': {
    cause: 'A spread hides which argument is which.',
    advice: 'Pass the first argument and the callback on their own, then run again.',
  },
  'no-callback': {
    cause: 'The last argument is no callback.',
    advice: 'Add a callback, then run again.',
  },
  'result-used': {
    cause: 'The result is used, as in async 3, and the last argument does not look like a callback.',
    advice: 'If this is the old form, which returns nothing, make the call a statement and run again.',
  },
  'version-3-form': {
    cause: 'This is in the form that async 3 takes.',
    advice: 'Nothing needs to change.',
    quiet: true,
  },
} satisfies Record<string, Reason>;

export const SHARED_ASSUMPTIONS = {
  'global-async': 'the global is the async library',
  'last-is-callback': 'the last argument is the callback, and the caller does not expect the function that async 3 returns',
  'constant-tasks': 'no other script assigns to the global that holds the tasks',
};

/** `applyEach(fns, a, b, cb)`, `applyEach.call(self, fns, a, b, cb)` or `applyEach(fns)(a, b, cb)`. */
export interface FullCall {
  kind: 'full';
  call: Call;
  receiver: t.Node | undefined;
  tasks: t.Node;
  args: t.Node[];
  callback: t.Node;
  /** The `)(` between the two lists of `applyEach(fns)(a, cb)`. */
  joint: Span | undefined;
  assumption: 'last-is-callback' | undefined;
}

/** `applyEach(fns)`, which async 2 turns into a function of `(...args, callback)`. */
export interface PartialCall {
  kind: 'partial';
  call: Call;
  tasks: t.Node;
}

type Blocked = Obstacle<keyof typeof SHARED_REASONS> & { kind: 'blocked' };

const blocked = (at: t.Node, reason: Blocked['reason'], cause?: string): Blocked => ({ kind: 'blocked', at, reason, cause });

/** What becomes of an expression's value. */
export function fateOf(source: Source, expression: t.Node): 'dropped' | 'returned' | 'used' {
  const node = source.tree.withTypes(expression);
  const parent = source.tree.parentOf(node);
  switch (parent?.type) {
    case 'ExpressionStatement':
      return 'dropped';
    case 'UnaryExpression':
      return parent.operator === 'void' ? 'dropped' : 'used';
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return 'returned';
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? fateOf(source, parent) : 'dropped';
    case 'LogicalExpression':
      return parent.right === node ? fateOf(source, parent) : 'used';
    case 'ConditionalExpression':
      return parent.test === node ? 'used' : fateOf(source, parent);
    case 'AwaitExpression':
      return fateOf(source, parent);
    default:
      return 'used';
  }
}

/** The expression itself, or the uses of the variable that it is stored in, where they are all in this file. */
export function destinationsOf({ tree, scope }: Source, expression: t.Node): readonly t.Node[] {
  const parent = tree.parentOf(tree.withTypes(expression));
  const binding = parent?.type === 'VariableDeclarator' ? scope.bindingOf(parent.id) : undefined;
  const isInSight = binding && scope.isConstant(binding) && !scope.isExported(binding) && !scope.hasHiddenUses(binding);
  return isInSight && scope.referencesOf(binding).length > 0 ? scope.referencesOf(binding) : [expression];
}

/** The call in `node.call(...)`, where `method` is `'call'`. */
export function methodCallOf(source: Source, node: t.Node, method: string): Call | undefined {
  const member = source.tree.parentOf(source.tree.withTypes(node));
  return isMember(member) && propertyNameOf(member) === method ? callOf(source, member) : undefined;
}

/** async 2 returns nothing from a full call, so code that calls the result is written for async 3. */
function isResultCalled(source: Source, call: Call): boolean {
  return destinationsOf(source, call).some(
    (node) => callOf(source, node) ?? ['call', 'apply', 'bind'].find((method) => methodCallOf(source, node, method)),
  );
}

function looksLikeCallback(source: Source, node: t.Node): boolean {
  const isTyped = declaredTypeOf(source, node)?.type === 'TSFunctionType';
  return isTyped || isCallbackName(lastNameOf(node)) || functionOf(source, node) !== undefined;
}

function readFull(source: Source, parts: Pick<FullCall, 'call' | 'receiver' | 'tasks' | 'joint'>, rest: t.Node[]): FullCall | Blocked {
  const { call, joint } = parts;
  const callback = rest.at(-1);
  if (!joint && isResultCalled(source, call)) return blocked(call, 'version-3-form');
  if (!callback) return blocked(call, 'no-callback', 'The call has no callback.');
  if (callback.type === 'SpreadElement') return blocked(callback, 'spread-argument');
  const fate = joint || looksLikeCallback(source, callback) ? 'dropped' : fateOf(source, call);
  if (isNoFunction(source, callback)) {
    if (fateOf(source, call) === 'used' && !joint) return blocked(call, 'version-3-form');
    return blocked(callback, 'no-callback', `The last argument, ${source.excerpt(callback)}, is no callback.`);
  }
  if (fate === 'used') return blocked(call, 'result-used');
  const assumption = fate === 'returned' ? 'last-is-callback' : undefined;
  return { kind: 'full', ...parts, args: rest.slice(0, -1), callback, assumption };
}

/** Whether the callee can stand inside a new function. */
function canWrap(call: Call): boolean {
  let suspends = false;
  walk(call.callee, ({ type }) => !(suspends ||= type === 'AwaitExpression' || type === 'YieldExpression'));
  return !suspends && call.type === 'CallExpression';
}

function readPartial(source: Source, call: Call, tasks: t.Node): FullCall | PartialCall | Blocked {
  const outer = callOf(source, call);
  if (outer?.arguments.length === 0) return blocked(call, 'version-3-form');
  const list = outer?.callee === call && !isParenthesized(call) ? source.tokens.argumentList(outer) : undefined;
  if (outer && list && outer.arguments.at(-1)?.type !== 'SpreadElement') {
    const joint = { start: source.tokens.outer(tasks).end, end: list.start + 1 };
    return readFull(source, { call: outer, receiver: undefined, tasks, joint }, outer.arguments);
  }
  if (fateOf(source, call) === 'dropped') return blocked(call, 'no-callback', 'The call has no callback, so it runs nothing.');
  if (canWrap(call)) return { kind: 'partial', call, tasks };
  return blocked(call, 'indirect-use', `${source.excerpt({ start: call.start, end: endOf(call.callee) })} cannot move into a function.`);
}

/** Reads a use of `applyEach` or `applyEachSeries` as async 1 and 2 do. */
export function readApplyEach(source: Source, use: Use): FullCall | PartialCall | Blocked {
  const call = use.call ?? methodCallOf(source, use.node, 'call');
  if (!call) return blocked(use.node, 'indirect-use');
  const receiver = use.call ? undefined : call.arguments[0];
  const [tasks, ...rest] = call.arguments.slice(receiver ? 1 : 0);
  const spread = [receiver, tasks].find((node) => node?.type === 'SpreadElement');
  if (spread) return isResultCalled(source, call) ? blocked(call, 'version-3-form') : blocked(spread, 'spread-argument');
  if (!tasks) return blocked(call, 'no-callback', 'The call has no tasks and no callback.');
  if (rest.length > 0) return readFull(source, { call, receiver, tasks, joint: undefined }, rest);
  return receiver ? blocked(use.node, 'indirect-use') : readPartial(source, call, tasks);
}
