import type * as t from '@babel/types';
import type { Site } from '../../../lib/analysis/apply-calls';
import { knows, LIKELY_ARRAY } from '../../../lib/analysis/flow/guards';
import { writesReaching } from '../../../lib/analysis/flow/variables';
import { documentedParameter } from '../../../lib/analysis/lists/types';
import { originOf } from '../../../lib/analysis/imports';
import { isArray } from '../../../lib/analysis/lists/shape';
import { mustBeArrayMethod } from '../../../lib/analysis/values/array-methods';
import { mayBe } from '../../../lib/analysis/values/may-be';
import { mustBeGlobal } from '../../../lib/analysis/values/must-be';
import { mayReplaceMethod } from '../../../lib/analysis/values/replaced-methods';
import { isMember, isNamed, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';
import type { AssumptionId, Blocked } from '../reasons';
import { shapeWithTypes, type Context } from './arguments';
import { ignoresAnyThis } from './known-functions';
import { canBeDropped } from './operands';
import { isRepeatedWithEffects, isSameValue, keyMayChangeReceiver, mayDifferOnRereading } from './same-receiver';
import { savedMethodOf } from './saved-method';
import { isTemporary, receiverAssignmentOf } from './temporaries';
import { isMethodWithoutThis, maySeeNullThis } from './this-value';

/** What stands before the arguments of the new call. */
export type Target =
  /** `f(...)` and `o.m(...)`, less the assignment to a temporary. */
  | { form: 'direct'; callee: t.Node; temporary?: t.AssignmentExpression; assumption?: AssumptionId }
  /** `(0, module_1.f)(...)`, which is how compilers call an import. */
  | { form: 'detached'; callee: t.Node }
  /** `receiver.method(...)`, for a function that was taken from `Array.prototype` or from the receiver itself. */
  | { form: 'method'; receiver: t.Node; method: string; assumption?: AssumptionId }
  /** `f.call(receiver, ...)`. */
  | { form: 'call'; callee: t.Node; receiver: t.Node }
  | { form: 'new'; callee: t.Node; temporary?: t.AssignmentExpression };

export const isVoidZero = (node: t.Node | undefined): boolean =>
  node?.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'NumericLiteral';

function isModuleObject(node: t.Node, source: Source): boolean {
  return isNamed(node, 'exports') || originOf(node, source)?.module !== undefined;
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
    return isRepeatedWithEffects(method.object, receiver, source)
      ? { at: receiver, reason: 'receiver-effects' }
      : undefined;
  }
  if (!assignment && mayDifferOnRereading(receiver, source)) return { at: receiver, reason: 'receiver-effects' };
  const binding = assignment && source.scope.bindingOf(receiver);
  const temporary = binding && isTemporary(binding, source) ? assignment : undefined;
  const keyInterferes = temporary
    ? source.tree.namesOf(source.textOf(receiver), method.property).length > 0
    : keyMayChangeReceiver(method.property, receiver, source);
  return method.computed && keyInterferes
    ? { at: receiver, reason: 'receiver-effects' }
    : { form: 'direct', callee, temporary };
}

/** `Math.max.apply(anything, xs)` and `_.zip.apply(null, xs)`. */
function knownFunctionTarget({ callee, receiver }: Site, source: Source): Target | undefined {
  const certainty = receiver && !canBeDropped(receiver, source) ? undefined : ignoresAnyThis(callee, source);
  return (
    certainty && { form: 'direct', callee, assumption: certainty === 'by-name' ? 'well-known-library' : undefined }
  );
}

/** A parameter with no type and no test is not known to be an array, whatever its callers pass, so they are not read. */
function mayBeKnownArray(receiver: t.Node, { source, job }: Context): boolean {
  if (receiver.type === 'ThisExpression') return false;
  const binding = source.scope.bindingOf(receiver);
  const declared = binding?.declarations[0];
  if (!binding || declared?.kind !== 'parameter' || declared.node.type !== 'Identifier' || declared.node.typeAnnotation)
    return true;
  const isUntouched = [...writesReaching(receiver, binding, source, 'guarded')].some(
    ([{ target }, known]) => target === declared.id && !knows(known, LIKELY_ARRAY),
  );
  return (
    !isUntouched || job.isTypechecked || documentedParameter(binding.scope, binding.name, source)?.kind === 'array'
  );
}

/** `Array.prototype.push.apply(list, xs)` and `var m = o.push; m.apply(o, xs)`. */
function methodTarget({ call, callee }: Site, receiver: t.Node, context: Context): Target | Blocked {
  const { source } = context;
  const method = mayBeKnownArray(receiver, context) ? mustBeArrayMethod(callee, source) : undefined;
  // Where `this` has the type of an array, it is an instance of a subclass, which may override the method.
  const isThis = (value: t.Node): boolean => value.type === 'ThisExpression';
  if (method && isArray(shapeWithTypes(receiver, context)) && !mayBe(receiver, source, 0).some(isThis)) {
    return mayReplaceMethod(receiver, method, source)
      ? { at: call, reason: 'replaced-method' }
      : { form: 'method', receiver, method };
  }
  const saved = savedMethodOf(callee, receiver, source);
  if (!saved) return { at: call, reason: 'other-receiver' };
  return {
    form: 'method',
    receiver,
    method: saved.name,
    assumption: saved.isFresh ? undefined : 'method-is-unchanged',
  };
}

function directTarget(site: Site, context: Context): Target | Blocked {
  const { source } = context;
  const { call, callee, receiver } = site;
  const known = ownerTarget(site, source) ?? knownFunctionTarget(site, source);
  if (known) return known;
  if (receiver && !source.scope.isNullish(receiver)) return methodTarget(site, receiver, context);

  const inner = withoutTypes(callee);
  if (isNamed(inner, 'eval')) return { at: call, reason: 'indirect-eval' };
  if (!isMember(inner)) {
    const isNull = receiver !== undefined && withoutTypes(receiver).type === 'NullLiteral';
    return isNull && maySeeNullThis(callee, source) ? { at: call, reason: 'null-this' } : { form: 'direct', callee };
  }
  const isImport = isVoidZero(receiver) && callee.type === 'MemberExpression' && isModuleObject(inner.object, source);
  if (isImport && source.language !== 'typescript') return { form: 'detached', callee };
  return isMethodWithoutThis(callee, source)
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
export function boundConstructorOf(site: Site, source: Source): Extract<Target, { form: 'new' }> | undefined {
  const { callee, receiver } = site;
  if (!receiver) return undefined;
  const owned = propertyNameOf(callee) === 'bind' ? ownerTarget(site, source) : undefined;
  if (owned && 'form' in owned && owned.form === 'direct' && callee.type === 'MemberExpression') {
    const { temporary } = owned;
    return callee.object.type === 'Super'
      ? undefined
      : { form: 'new', callee: temporary?.right ?? callee.object, temporary };
  }
  const isBind = mustBeGlobal(callee, /^Function(?:\.prototype)?\.bind$/, source) !== undefined;
  return isBind ? { form: 'new', callee: receiver } : undefined;
}
