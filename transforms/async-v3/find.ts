import type * as t from '@babel/types';
import { callOf, methodCallOf } from '../../lib/analysis/export-uses';
import { isCall, lastNameOf, withoutTypes, type Call } from '../../lib/ast/nodes';
import { functionOf, isCallbackName, isNoFunction } from '../../lib/async-library/callbacks';
import { consumerOf, destinationsOf } from '../../lib/async-library/consumers';
import type { Context } from '../../lib/async-library/modules';
import { fullSignatureOf, type Signature } from '../../lib/async-library/signatures';
import { findUses, type Use } from '../../lib/async-library/uses';
import type { Source } from '../../lib/source';
import { CHANGED_NAMES, RARE_NAMES } from './trigger';

/** Every use of a function of async that differs between versions, outer ones first. */
export function findAsyncUses(context: Context, isShown: boolean): Use[] {
  return findUses(context, isShown ? CHANGED_NAMES : RARE_NAMES);
}

/** A call of a function that runs the caller's functions, with its arguments by role. */
export interface Flow {
  name: string;
  call: Call;
  /** False where the function is bound or chosen first, as in `async.apply(async.each, items, fn)`. */
  isDirect: boolean;
  /** What the function of async gets. */
  args: t.Node[];
  signature: Signature;
  /** The list of tasks, or the one function that it runs. */
  work: t.Node;
  limit: t.Node | undefined;
  callback: t.Node | undefined;
}

/** Whether the argument after the tasks of `auto`, or the first of `retry`, is the optional number or options. */
function isOption(source: Source, node: t.Node | undefined): boolean {
  return node !== undefined && withoutTypes(node).type !== 'NullLiteral' && isNoFunction(source, node);
}

/** The signature that this call uses. `auto`, `retry`, `retryable` and `transform` have an optional argument. */
function signatureOf(source: Source, name: string, args: readonly t.Node[]): Signature | undefined {
  const full = fullSignatureOf(name);
  if (!full) return undefined;
  const [first, second] = args;
  if (name === 'auto') return args.length < 3 && !isOption(source, second) ? { ...full, callback: 1 } : full;
  if (name === 'transform') return args.length < 4 ? { ...full, work: 1, callback: 2 } : full;
  if (name === 'retryable') return second ? full : { work: 0 };
  if (name !== 'retry' || args.length > 2 || isOption(source, first)) return full;
  // `retry(a, b)` is a task and its callback, unless `b` takes a callback itself: `retry(times, (next) => ...)`.
  const [parameter] = (second && functionOf(source, second)?.params) ?? [];
  const isSecondTask = first && !functionOf(source, first) && parameter && isCallbackName(lastNameOf(parameter));
  return isSecondTask ? full : { ...full, work: 0, callback: 1 };
}

/** The arguments that a call hands to a function: directly, with `call` or `bind`, or with `async.apply`. */
function callThrough(context: Context, mention: t.Node): { call: Call; args: t.Node[] } | [] {
  const { source } = context;
  const direct = callOf(source, mention);
  const parent = source.tree.parentOf(mention);
  const { name, index } = consumerOf(context, mention) ?? {};
  const applied = name === 'apply' && index === 0 && isCall(parent) ? parent : undefined;
  const call = direct ?? methodCallOf(source, mention, 'call') ?? methodCallOf(source, mention, 'bind') ?? applied;
  return call ? { call, args: call.arguments.slice(direct ? 0 : 1) } : [];
}

/** The calls that a use leads to, but for those where a spread hides the work. */
export function flowsOf(context: Context, { name, node, call: direct }: Use): Flow[] {
  const { source } = context;
  if (!fullSignatureOf(name)) return [];
  const mentions = direct ? [node] : destinationsOf(source, node);
  return mentions
    .flatMap((mention) => callThrough(context, mention))
    .flatMap(({ call, args }) => {
      const signature = signatureOf(source, name, args);
      const work = signature && args[signature.work];
      if (!work || args.slice(0, signature.work + 1).some(({ type }) => type === 'SpreadElement')) return [];
      const [limit, callback] = [signature.limit, signature.callback].map((index) => args[index ?? -1]);
      return { name, call, isDirect: call === direct, args, signature, work, limit, callback };
    });
}
