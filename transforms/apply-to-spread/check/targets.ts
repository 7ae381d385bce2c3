import type * as t from '@babel/types';
import { globalNameOf, originOf } from '../../../lib/analysis/imports';
import type { Source } from '../../../lib/source';
import { isMember, isNamed, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import { endOf, startOf } from '../../../lib/text/span';
import { shapeWithTypes, type Context } from './arguments';
import { borrowedMethodOf, ignoresThis } from '../../../lib/analysis/builtins';
import { seesNullThis } from './callees';
import { hasEffects, isSameValue, keyMayChange } from './effects';
import { isArray } from '../../../lib/analysis/lists/shape';
import { isThisFreeMethod } from './methods';
import type { AssumptionId, Blocked } from '../reasons';
import type { Site } from '../../../lib/analysis/apply-calls';
import { isTemporary, receiverAssignmentOf } from './temporaries';

/** What stands before the arguments of the new call. */
export type Target =
  /** `f(...)` and `o.m(...)`, less the assignment to a temporary. */
  | { form: 'direct'; callee: t.Node; temporary?: t.AssignmentExpression; assumption?: AssumptionId }
  /** `(0, module_1.f)(...)`, which is how compilers call an import. */
  | { form: 'detached'; callee: t.Node }
  /** `array.method(...)`. */
  | { form: 'borrowed'; array: t.Node; method: string }
  /** `f.call(receiver, ...)`. */
  | { form: 'call'; callee: t.Node; receiver: t.Node }
  | { form: 'new'; callee: t.Node; temporary?: t.AssignmentExpression };

export const isVoidZero = (node: t.Node | undefined): boolean =>
  node?.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'NumericLiteral';

function isModuleObject(node: t.Node, source: Source): boolean {
  return isNamed(node, 'exports') || originOf(node, source)?.module !== undefined;
}

function isRepeated(owner: t.Node, receiver: t.Node, source: Source): boolean {
  const isAsLong = endOf(owner) - startOf(owner) === endOf(receiver) - startOf(receiver);
  return isAsLong && hasEffects(receiver) && source.textOf(owner) === source.textOf(receiver);
}

/** For a call whose receiver is the object of its method. */
function ownerTarget(site: Site, source: Source): Target | Blocked | undefined {
  const { callee, receiver } = site;
  const method = withoutTypes(callee);
  if (!isMember(method) || !receiver) return undefined;
  // Of `[].concat.apply([] as T[], xs)`, it is the array with the type that must stay.
  if (method.object.type === 'ArrayExpression' && receiver.type !== 'ArrayExpression') return undefined;
  const assignment = receiverAssignmentOf(site);
  if (!assignment && !isSameValue(method.object, receiver)) {
    return isRepeated(method.object, receiver, source) ? { at: receiver, reason: 'receiver-effects' } : undefined;
  }
  const binding = assignment && source.scope.bindingOf(receiver);
  const temporary = binding && isTemporary(binding, source) ? assignment : undefined;
  const keyInterferes = temporary
    ? source.tree.namesOf(source.textOf(receiver), method.property).length > 0
    : keyMayChange(method.property, receiver, source);
  return method.computed && keyInterferes
    ? { at: receiver, reason: 'receiver-effects' }
    : { form: 'direct', callee, temporary };
}

function directTarget(site: Site, context: Context): Target | Blocked {
  const { source } = context;
  const { call, callee, receiver } = site;
  const owned = ownerTarget(site, source);
  if (owned) return owned;

  const inner = withoutTypes(callee);
  const isNull = receiver !== undefined && withoutTypes(receiver).type === 'NullLiteral';
  if (receiver && !isNull && !source.scope.isUndefined(receiver)) {
    if (ignoresThis(callee, source) && !hasEffects(receiver)) return { form: 'direct', callee };
    const method = borrowedMethodOf(callee, source);
    if (method && isArray(shapeWithTypes(receiver, context))) return { form: 'borrowed', array: receiver, method };
    return { at: call, reason: 'other-receiver' };
  }
  if (isNamed(inner, 'eval')) return { at: call, reason: 'indirect-eval' };
  if (!isMember(inner))
    return isNull && seesNullThis(callee, source) ? { at: call, reason: 'null-this' } : { form: 'direct', callee };
  if (ignoresThis(callee, source)) return { form: 'direct', callee };
  const isImport = isVoidZero(receiver) && callee.type === 'MemberExpression' && isModuleObject(inner.object, source);
  if (isImport && source.language !== 'typescript') return { form: 'detached', callee };
  return isThisFreeMethod(callee, source)
    ? { form: 'direct', callee, assumption: 'method-ignores-this' }
    : { at: call, reason: 'detached-method' };
}

/** How to call the function with the `this` that it has now. */
export function targetOf(site: Site, context: Context): Target | Blocked {
  const { callee, receiver, helper } = site;
  if (helper?.name === 'construct') return { form: 'new', callee };
  const target = directTarget(site, context);
  return 'reason' in target && receiver && context.job.settings.call ? { form: 'call', callee, receiver } : target;
}

/** The constructor of `new (C.bind.apply(C, list))` and `new (Function.prototype.bind.apply(C, list))`. */
export function boundConstructorOf(site: Site, source: Source): Target | undefined {
  const { callee, receiver } = site;
  if (!receiver) return undefined;
  const owned = propertyNameOf(callee) === 'bind' ? ownerTarget(site, source) : undefined;
  if (owned && 'form' in owned && owned.form === 'direct' && callee.type === 'MemberExpression') {
    const { temporary } = owned;
    return callee.object.type === 'Super'
      ? undefined
      : { form: 'new', callee: temporary?.right ?? callee.object, temporary };
  }
  const isBind = /^Function(?:\.prototype)?\.bind$/.test(globalNameOf(callee, source) ?? '');
  return isBind ? { form: 'new', callee: receiver } : undefined;
}
