import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import { originOf } from '../../../lib/analysis/imports';
import { definesApply, showsOwnApply } from '../../../lib/analysis/own-apply';
import type { Source } from '../../../lib/source';
import { isCall, isMember, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import type { RestJob } from '../reasons';
import { functionOf } from '../find';
import { mayUseOwn } from '../../../lib/analysis/this-and-arguments';

const MAX_ALIASES = 8;

/** The expression itself, or what the constant that it names was set to. */
function resolved(source: Source, expression: t.Node): t.Node {
  let node = withoutTypes(expression);
  for (let step = 0; step < MAX_ALIASES; step++) {
    const binding = source.scope.bindingOf(node);
    const value = binding && source.scope.constantValueOf(binding);
    if (!value) break;
    node = withoutTypes(value);
  }
  return node;
}

/** `'slice'` for `Array.prototype.slice`, `[].slice` and constants that hold them. */
export function arrayMethodOf(source: Source, expression: t.Node): string | undefined {
  const origin = originOf(expression, source);
  const [root, prototype, method, more] = origin && origin.module === undefined ? origin.path : [];
  if (root === 'Array' && prototype === 'prototype' && more === undefined) return method;
  const member = resolved(source, expression);
  return isMember(member) && resolved(source, member.object).type === 'ArrayExpression'
    ? propertyNameOf(member)
    : undefined;
}

/** Whether `receiver.apply` is the method of functions, which takes any list and keeps none. */
export function applyKindOf(job: RestJob, receiver: t.Node): 'built-in' | 'own' | 'unsure' {
  const { source } = job;
  const fact = job.typeFactOf(receiver);
  if (fact === 'own-apply' || showsOwnApply(receiver, source)) return 'own';
  if (fact === 'function' || functionOf(source, receiver) || arrayMethodOf(source, receiver)) return 'built-in';
  const origin = originOf(receiver, source);
  const isWholeModule = origin?.module !== undefined && origin.path.every((name) => name === 'default');
  return definesApply(source) || isWholeModule ? 'unsure' : 'built-in';
}

const givenMethods = new WeakMap<t.Node, boolean>();

/** Whether a call in the file passes `fn` a function that uses `this`. In `arguments[0]()`, that is the object. */
export function isGivenMethod(source: Source, fn: t.Function): boolean {
  return cached(givenMethods, fn, () => {
    const parent = source.tree.parentOf(fn);
    const id =
      parent?.type === 'VariableDeclarator' ? parent.id : fn.type === 'FunctionDeclaration' ? fn.id : undefined;
    const binding = id && source.scope.bindingOf(id);
    const calls = [fn, ...(binding ? source.scope.referencesOf(binding) : [])].map((each) =>
      source.tree.parentOf(each),
    );
    return calls.filter(isCall).some((call) =>
      call.arguments.some((argument) => {
        const given = functionOf(source, argument);
        return given !== undefined && given !== fn && mayUseOwn(source, given, 'this');
      }),
    );
  });
}
