import type * as t from '@babel/types';
import { originOf } from '../../../lib/analysis/imports';
import { applyKindOf, type ApplyKind } from '../../../lib/analysis/own-apply';
import { mayUseOwn } from '../../../lib/analysis/this-and-arguments';
import { mayBeCalledAt } from '../../../lib/analysis/values/callers';
import { mayBeFunctions } from '../../../lib/analysis/values/may-be';
import { mustBeArrayMethod } from '../../../lib/analysis/values/array-methods';
import { mustBe, mustBeReadFrom } from '../../../lib/analysis/values/must-be';
import { isMember, pathTextOf } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import { isWritten } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import type { RestJob } from '../reasons';

/** Whose `apply` this is, going by the compiler where `--typecheck` has an answer, and else by the file. */
export function applyKindFor(job: RestJob, receiver: t.Node): ApplyKind {
  const fact = job.typeFactOf(receiver);
  const kind = fact === 'own-apply' ? 'own' : applyKindOf(receiver, job.source);
  return kind === 'unsure' && fact === 'function' ? 'built-in' : kind;
}

const givenMethods = new WeakMap<t.Node, boolean>();

/** Whether a call in the file passes `fn` a function that uses `this`. In `arguments[0]()`, that is the object. */
export function isGivenMethod(source: Source, fn: t.Function): boolean {
  const usesThis = (argument: t.Node | null): boolean =>
    argument !== null &&
    mayBeFunctions(argument, source).some((given) => given !== fn && mayUseOwn(source, given, 'this'));
  return cached(givenMethods, fn, () => mayBeCalledAt(fn, source).some(({ args }) => args?.some(usesThis)));
}

/** Whether the file adds to `Array.prototype`. `for...in` would list such a method on an array, but not on `arguments`. */
export function extendsArrayPrototype({ tree, scope }: Source): boolean {
  return tree.variablesNamed('Array', tree.root).some((name) => {
    const prototype = tree.parentOf(name);
    const user =
      prototype && scope.globalPathOf(prototype) === 'Array.prototype' ? tree.parentOf(prototype) : undefined;
    return user !== undefined && (!isMember(user) || isWritten(user, tree));
  });
}

/** The name under which a function was imported, or read from an object that the file does not show. */
function foreignNameOf(source: Source, callee: t.Node): string | undefined {
  const origin = originOf(callee, source);
  if (origin)
    return origin.path.findLast((name) => name !== 'default') ?? origin.module?.replace(/^.*\/|\.[cm]?js$/g, '');
  return callee.type === 'Identifier' && mayBeFunctions(callee, source).length === 0
    ? mustBeReadFrom(callee, source)?.name
    : undefined;
}

/** `uncurryThis([].slice)` and `Function.prototype.call.bind([].slice)`. */
function isUncurriedSlice(source: Source, callee: t.Node): boolean {
  const value = mustBe(callee, source);
  if (value.type !== 'CallExpression' || !/uncurry|call\.?bind/i.test(pathTextOf(value.callee) ?? '')) return false;
  const [method, more] = value.arguments;
  return method !== undefined && !more && mustBeArrayMethod(method, source) === 'slice';
}

/** What a function whose code cannot be checked seems to be: `slice(list, from)`, or another kind of copy. */
export function copyHelperByName(source: Source, callee: t.Node): 'slice' | 'to-array' | undefined {
  const name =
    foreignNameOf(source, callee)
      ?.replace(/^lodash\.|[-_]/g, '')
      .toLowerCase() ?? '';
  if (/^(?:array)?slice(?:d|args)?$/.test(name) || isUncurriedSlice(source, callee)) return 'slice';
  return /^(?:toarray|makearray|arrayfrom)$/.test(name) ? 'to-array' : undefined;
}
