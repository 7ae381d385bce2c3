import type * as t from '@babel/types';
import { isCall, isMember, propertyNameOf, type Call } from '../../ast/nodes';
import { cached } from '../../collections';
import type { Source } from '../../source';
import { mayBeUsedAt } from './uses';

/** The methods of arrays that call their first argument with each element. */
export const ARRAY_CALLBACK = /^(?:forEach|map|flatMap|filter|some|every|find|findIndex|findLast|findLastIndex)$/;

/** The `rows` of `rows.forEach(fn)`, for that `fn`. */
export function listIteratedWith(fn: t.Node, { tree }: Source): t.Node | undefined {
  const call = tree.parentOf(fn);
  const method = isCall(call) ? call.callee : undefined;
  return isMember(method) && ARRAY_CALLBACK.test(propertyNameOf(method) ?? '') ? method.object : undefined;
}

export interface Invocation {
  call: Call | t.NewExpression;
  /** What the parameters get, also through `call`, or `apply` with a literal. Nothing means that a spread hides it. */
  args: readonly (t.Node | null)[] | undefined;
}

function invocation(call: Invocation['call'], args: Invocation['args']): Invocation {
  const isSpread = [...call.arguments.slice(0, 1), ...(args ?? [])].some((each) => each?.type === 'SpreadElement');
  return { call, args: isSpread ? undefined : args };
}

/** The call that this mention of a function makes: directly, or with `new`, `call` or `apply`. */
export function invocationAt(mention: t.Node, { tree }: Source): Invocation | undefined {
  const parent = tree.parentOf(mention);
  if (isCall(parent) || parent?.type === 'NewExpression')
    return parent.callee === mention ? invocation(parent, parent.arguments) : undefined;
  const call = isMember(parent) && parent.object === mention ? tree.parentOf(parent) : undefined;
  if (!isCall(call) || call.callee !== parent) return undefined;
  const [, ...rest] = call.arguments;
  if (propertyNameOf(parent) === 'call') return invocation(call, rest);
  if (propertyNameOf(parent) !== 'apply') return undefined;
  return invocation(call, rest[0]?.type === 'ArrayExpression' ? rest[0].elements : rest[0] ? undefined : []);
}

const invocations = new WeakMap<t.Node, Invocation[]>();

/** The calls in this file that may run a function. Methods are matched by name alone. */
export function mayBeCalledAt(fn: t.Node, source: Source): Invocation[] {
  return cached(invocations, fn, () => mayBeUsedAt(fn, source).at.flatMap((use) => invocationAt(use, source) ?? []));
}

/** Every call that may run a function. Nothing means unknown: it is exported, stored in an object or passed on. */
export function mustBeCalledOnlyAt(fn: t.Node, source: Source): Invocation[] | undefined {
  const { at, isComplete } = mayBeUsedAt(fn, source);
  // `f.bind(x)` and `f.prototype.constructor` give it away, and so does `arguments.callee`.
  const isGivenAway = (use: t.Node): boolean => isMember(source.tree.parentOf(use)) && !invocationAt(use, source);
  const isInSight = isComplete && !at.some(isGivenAway) && source.tree.namesOf('callee', fn).length === 0;
  return isInSight ? mayBeCalledAt(fn, source) : undefined;
}
