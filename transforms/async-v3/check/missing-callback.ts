// Without a final callback, async 1 and 2 drop an error. async 3 returns a promise, and rejects it with nobody listening.
import type * as t from '@babel/types';
import { callOf, isOnlyTested } from '../../../lib/analysis/export-uses';
import { originOf } from '../../../lib/analysis/imports';
import { mayBeCalledAt, type Invocation } from '../../../lib/analysis/values/callers';
import { annotationOf, inputsOf, isCall, isFunction, isMember, propertyNameOf } from '../../../lib/ast/nodes';
import { functionOf, valueOf } from '../../../lib/async-library/callbacks';
import { consumerOf, destinationsOf, fateOf, listAround } from '../../../lib/async-library/consumers';
import type { Context } from '../../../lib/async-library/modules';
import { cached } from '../../../lib/collections';
import { replaceKeepingComments } from '../../../lib/rewrite/comments';
import { surround } from '../../../lib/rewrite/spacing';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { insert, type Edit } from '../../../lib/text/edits';
import { contains, startOf } from '../../../lib/text/span';
import type { Flow } from '../find';
import type { Plan } from '../reasons';
import { isGuarded } from './guards';
import { mayFail, type Work } from './tasks';

export const NOOP = '() => {}';

/** `unknown` is a property, or a parameter of a function whose callers the file does not show, such as an exported one. */
type Presence = 'given' | 'unknown' | 'optional';

/** `@param {Function} [callback]` or `@param {Function=} callback` in the comment above a function. */
function isOptionalInJsDoc(source: Source, fn: t.Function, name: string): boolean {
  const statement = source.tree.closest(fn, ({ type }) => /Statement$|Declaration$|Property$/.test(type));
  const tags = [fn, statement ?? fn].flatMap((node) => source.tokens.commentsBefore(node)).map(({ value }) => value);
  return [...tags.join().matchAll(/@param\s+(?:\{.*?(=)?\}\s+)?(\[)?([\w$]+)/g)].some(
    ([, equals, bracket, tagged]) => tagged === name && (equals ?? bracket),
  );
}

function presenceOfParameter(context: Context, fn: t.Function, binding: Binding): Presence {
  const { source } = context;
  const { scope, tree } = source;
  const [{ node, id }] = binding.declarations;
  const index = inputsOf(fn).indexOf(node);
  // `callback = callback || noop`, `callback = once(callback)`, or a default value.
  const isDefault = (write: t.Node): boolean => {
    const assignment = tree.parentOf(write);
    if (assignment?.type !== 'AssignmentExpression' && assignment?.type !== 'AssignmentPattern') return false;
    const { right } = assignment;
    return (
      right.type === 'LogicalExpression' ||
      isCall(right) ||
      /noop/i.test(source.excerpt(right)) ||
      functionOf(source, right) !== undefined
    );
  };
  if ([id, ...scope.writesOf(binding)].some(isDefault)) return 'given';

  // `if (!callback) callback = options` makes the argument before it optional, and not the callback.
  const writes = scope.writesOf(binding);
  const omits = ({ args }: Invocation): boolean => {
    const given = args?.[index];
    return writes.length === 0 && args !== undefined && (!given || scope.isNullish(given));
  };
  const isProbed = (use: t.Node): boolean => {
    const statement = tree.closest(use, ({ type }) => /Statement$|^ArrowFunctionExpression$/.test(type));
    // Our own `(error) => callback && callback(error)` says nothing either.
    if (
      !statement ||
      statement.type === 'ArrowFunctionExpression' ||
      writes.some((write) => contains(statement, write))
    )
      return false;
    // `assert(typeof callback === 'function')` shows that it is required.
    if (/^(?:assert|invariant)\b/.test(source.text.slice(startOf(statement), startOf(use)))) return false;
    return isOnlyTested(source, use) || callOf(source, use)?.optional === true;
  };
  const isOptionalParameter =
    index >= 0 &&
    node.type === 'Identifier' &&
    ((node.optional && writes.length === 0) || mayBeCalledAt(fn, source).some(omits));
  if (isOptionalParameter || scope.referencesOf(binding).some(isProbed) || isOptionalInJsDoc(source, fn, binding.name))
    return 'optional';

  const isGivenBy = (use: t.Node): boolean => {
    const given = callOf(source, use)?.arguments[index];
    if (!given) return consumerOf(context, listAround(source, use) ?? use) !== undefined;
    return !isMember(given) && scope.bindingOf(given)?.declarations[0].kind !== 'parameter';
  };
  const isRequiredByType = /^TS(?:FunctionType|TypeReference)$/.test(annotationOf(node)?.type ?? '');
  return isRequiredByType || destinationsOf(source, fn).every(isGivenBy) ? 'given' : 'unknown';
}

const knownPresence = new WeakMap<Binding, Presence>();

function presenceOf(context: Context, callback: t.Node): Presence {
  const { source } = context;
  const value = valueOf(source, callback);
  if (isGuarded(source, callback) || functionOf(source, value)) return 'given';
  const binding = source.scope.bindingOf(value);
  const fn = binding?.declarations[0].kind === 'parameter' ? binding.scope : undefined;
  if (binding && isFunction(fn)) return cached(knownPresence, binding, () => presenceOfParameter(context, fn, binding));
  // `options.done` and `this.onDone` may be unset. An import or a global, such as `console.log`, is there.
  return (binding || isMember(value)) && !originOf(value, source) ? 'unknown' : 'given';
}

/** For a call that is rewritten anyway: `callback || (() => {})`, unless the callback is certainly there. */
export function defaultToNoop(context: Context, callback: t.Node): Edit[] {
  return presenceOf(context, callback) === 'given' ? [] : surround(context.source, callback, '', ` || (${NOOP})`);
}

/** Makes sure that a call has a final callback. `last` is the argument before it. */
export function supplyCallback(context: Context, last: t.Node, callback: t.Node | undefined): Edit[] {
  const { source } = context;
  if (!callback) return [insert(source.tokens.outer(last).end, `, ${NOOP}`)];
  return source.scope.isNullish(callback)
    ? [replaceKeepingComments(source, callback, NOOP)]
    : defaultToNoop(context, callback);
}

/** `await call` and `call.then(...)`, which only async 3 allows. */
export function isAwaited({ tree }: Source, call: t.Node): boolean {
  const parent = tree.parentOf(tree.withTypes(call));
  if (parent?.type === 'AwaitExpression' || parent?.type === 'YieldExpression') return true;
  if (parent?.type === 'ReturnStatement' || parent?.type === 'ArrowFunctionExpression') {
    return tree.closest(call, isFunction)?.async === true;
  }
  return /^(?:then|catch|finally)$/.test(propertyNameOf(parent) ?? '');
}

/** For a call that needs no other change, so only where the file shows that it may fail with no callback. */
export function planMissingCallback(context: Context, flow: Flow, work: Work): Plan[] {
  const { name, call, args, callback, signature, isDirect } = flow;
  const { source } = context;
  const last = args[(signature.callback ?? 0) - 1];
  if (!last || last.type === 'SpreadElement' || isAwaited(source, call)) return [];
  const isAbsent = !callback || source.scope.isNullish(callback);
  // `forever` ends only with an error, so whoever leaves its callback out will meet one.
  const needed: Presence[] = name === 'forever' ? ['optional', 'unknown'] : ['optional'];
  if ((!isAbsent && !needed.includes(presenceOf(context, callback))) || !mayFail(source, work)) return [];
  const fate = fateOf(source, call);
  if (fate === 'used' || (fate === 'returned' && !isDirect)) return [];
  if (!isDirect || (fate === 'returned' && isAbsent)) return [{ at: call, reason: 'missing-callback' }];
  return [{ at: call, edits: supplyCallback(context, last, callback), runsOnAsync3: true }];
}
