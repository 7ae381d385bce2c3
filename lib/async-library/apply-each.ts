import type * as t from '@babel/types';
import { callOf, methodCallOf } from '../analysis/export-uses';
import { walk, type Call } from '../ast/nodes';
import type { Obstacle } from '../codemod';
import type { Reason } from '../findings';
import { replaceKeepingComments } from '../rewrite/comments';
import { append } from '../rewrite/spacing';
import type { Source } from '../source';
import type { Edit } from '../text/edits';
import { endOf, type Span } from '../text/span';
import { isResultCalled, readingOf, type Reading } from './apply-each-form';
import { isNoFunction } from './callbacks';
import { fateOf } from './consumers';
import type { Context } from './modules';
import type { Use } from './uses';
import { isOnAsync1 } from './version';
import { withoutResults } from './wrap';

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
    cause: 'The result is kept or returned, so this may be the form of async 3, which returns a function.',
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
  'last-is-callback':
    'the last argument is the callback, and the caller does not expect the function that async 3 returns',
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
  betweenLists: Span | undefined;
  reading: Exclude<Reading, 'likely-new'>;
}

/** `applyEach(fns)`, which async 2 turns into a function of `(...args, callback)`. */
export interface PartialCall {
  kind: 'partial';
  call: Call;
  tasks: t.Node;
}

type Blocked = Obstacle<keyof typeof SHARED_REASONS> & { kind: 'blocked' };

const blocked = (at: t.Node, reason: Blocked['reason'], cause?: string): Blocked => ({
  kind: 'blocked',
  at,
  reason,
  cause,
});

type Head = Pick<FullCall, 'call' | 'receiver' | 'tasks' | 'betweenLists'>;

function readFull(context: Context, head: Head, rest: t.Node[]): FullCall | Blocked {
  const { source } = context;
  const { call, betweenLists } = head;
  const callback = rest.at(-1);
  if (!betweenLists && isResultCalled(source, call)) return blocked(call, 'version-3-form');
  if (!callback) return blocked(call, 'no-callback', 'The call has no callback.');
  if (callback.type === 'SpreadElement') return blocked(callback, 'spread-argument');
  const reading = betweenLists ? 'old' : readingOf(context, call, callback);
  if (isNoFunction(source, callback)) {
    if (reading === 'likely-new') return blocked(call, 'version-3-form');
    return blocked(callback, 'no-callback', `The last argument, ${source.excerpt(callback)}, is no callback.`);
  }
  if (reading === 'likely-new') return blocked(call, 'result-used');
  return { kind: 'full', ...head, args: rest.slice(0, -1), callback, reading };
}

/** Makes one list of the two in `applyEach(fns)(a, cb)`. Parentheses around the first call go around the whole. */
export function joinLists(source: Source, { call, betweenLists }: FullCall): Edit[] {
  if (!betweenLists) return [];
  const { tokens, text } = source;
  let closing = '';
  for (let at = endOf(call.callee); at < tokens.outer(call.callee).end; at = tokens.startOfNext(at) + 1) closing += ')';
  const comma = replaceKeepingComments(source, betweenLists, /\s/.test(text.charAt(betweenLists.end)) ? ',' : ', ');
  return closing ? [comma, append(call, closing)] : [comma];
}

/** On async 1, the callback of `applyEach` gets no results, so these edits hide those that later versions pass. */
export function callbackAsInAsync1(source: Source, callback: t.Node): Edit[] | undefined {
  return isOnAsync1(source.project) ? withoutResults(source, callback) : undefined;
}

/** Whether the callee can move into a new function. `(await load()).applyEach` cannot. */
function canWrap(call: Call): boolean {
  let suspends = false;
  walk(call.callee, ({ type }) => !(suspends ||= type === 'AwaitExpression' || type === 'YieldExpression'));
  return !suspends && call.type === 'CallExpression';
}

function readPartial(context: Context, call: Call, tasks: t.Node): FullCall | PartialCall | Blocked {
  const { source } = context;
  const outer = callOf(source, call);
  if (outer?.arguments.length === 0) return blocked(call, 'version-3-form');
  const list = outer?.callee === call ? source.tokens.argumentList(outer) : undefined;
  if (outer && list && outer.arguments.at(-1)?.type !== 'SpreadElement') {
    const betweenLists = { start: source.tokens.outer(tasks).end, end: list.start + 1 };
    return readFull(context, { call: outer, receiver: undefined, tasks, betweenLists }, outer.arguments);
  }
  if (fateOf(source, call) === 'dropped')
    return blocked(call, 'no-callback', 'The call has no callback, so it runs nothing.');
  if (canWrap(call)) return { kind: 'partial', call, tasks };
  return blocked(call, 'indirect-use', `${source.excerpt(call.callee)} cannot move into a function.`);
}

/** Reads a use of `applyEach` or `applyEachSeries` as async 1 and 2 do. */
export function readApplyEach(context: Context, use: Use): FullCall | PartialCall | Blocked {
  const { source } = context;
  const call = use.call ?? methodCallOf(source, use.node, 'call');
  if (!call) return blocked(use.node, 'indirect-use');
  const receiver = use.call ? undefined : call.arguments[0];
  const [tasks, ...rest] = call.arguments.slice(receiver ? 1 : 0);
  const spread = [receiver, tasks].find((node) => node?.type === 'SpreadElement');
  if (spread)
    return isResultCalled(source, call) ? blocked(call, 'version-3-form') : blocked(spread, 'spread-argument');
  if (!tasks) return blocked(call, 'no-callback', 'The call has no tasks and no callback.');
  if (rest.length > 0) return readFull(context, { call, receiver, tasks, betweenLists: undefined }, rest);
  return receiver ? blocked(use.node, 'indirect-use') : readPartial(context, call, tasks);
}
