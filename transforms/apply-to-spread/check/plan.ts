import type * as t from '@babel/types';
import type { Site } from '../../../lib/analysis/apply-calls';
import { definitionsOf } from '../../../lib/analysis/definitions';
import { applyKindOf, type ApplyKind } from '../../../lib/analysis/own-apply';
import { mayReplaceIterator, isGivenMethod } from '../../../lib/analysis/values/replaced-methods';
import { isFunction, isMember, isSignature, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import type { AssumptionId, Blocked } from '../reasons';
import { argumentsFor, unpacked, type Arguments, type Context } from './arguments';
import { compileHazard, es5Hazard } from './compile-hazards';
import { canBeDropped } from './operands';
import { publicParameterBehind } from './public-list';
import { isInPrintedFunction, mayEarnEmberSuper, showsRequireToBundler } from './source-text';
import { boundConstructorOf, isVoidZero, targetOf, type Target } from './targets';

/** A rewrite that has passed its checks. */
export interface Plan extends Omit<Arguments, 'assumption'> {
  site: Site;
  assumptions: AssumptionId[];
  /** The call, or the `new` around it. */
  replaced: t.Node;
  target: Target;
}

function oddityOf({ call, member, callee }: Site): string | undefined {
  if (!member) return undefined;
  if (call.arguments.length > 2) return 'It passes more than a receiver and a list.';
  if (call.arguments.some(({ type }) => type === 'SpreadElement'))
    return 'It spreads its own arguments, so the receiver is not known.';
  if (call.callee !== member || call.typeParameters || call.typeArguments) return 'It gives `apply` a type of its own.';
  if (call.optional || (call.type === 'CallExpression' && member.type === 'OptionalMemberExpression')) {
    return 'Its `?.` would guard something else in a direct call.';
  }
  return propertyNameOf(withoutTypes(callee)) === 'apply' ? 'It applies `apply` itself.' : undefined;
}

/** `new (C.bind.apply(C, [null, ...]))()`. The first item is a `this`, which `new` ignores. */
function boundConstruction(site: Site, context: Context): Plan | undefined {
  const replaced = context.source.tree.parentOf(site.call);
  if (replaced?.type !== 'NewExpression' || replaced.callee !== site.call || replaced.typeParameters || !site.list)
    return undefined;
  const target = boundConstructorOf(site, context.source);
  const parts = target && unpacked(site.list, true, context);
  const [bound, ...items] = parts?.items ?? [];
  if (!target || !parts || !bound || bound.spread || !canBeDropped(bound.node, context.source)) return undefined;
  if (isGivenMethod(target.callee, 'bind', context.source)) return undefined;
  return {
    ...parts,
    assumptions: parts.assumption ? [parts.assumption] : [],
    site,
    replaced,
    target,
    items: items.concat(replaced.arguments.map((node) => ({ node, spread: false }))),
  };
}

/** Whose `apply` it is, by the file and by the types. */
function applyKindWithTypes({ callee, helper }: Site, { job, source }: Context): ApplyKind {
  if (helper?.name === 'construct') return 'built-in';
  const fact = job.typeFactOf(callee);
  const kind = fact === 'own-apply' ? 'own' : applyKindOf(callee, source);
  if (kind === 'own') return kind;
  // A type holds for every value. That `o.m` was once given a function does not outweigh a sign that it may be an object.
  const isDeclaredFunction = definitionsOf(callee, source).some(({ type, value }) =>
    type
      ? isSignature(type) || source.textOf(type) === 'Function'
      : isSignature(value) || (kind !== 'unsure' && isFunction(value) && isMember(callee)),
  );
  return helper || fact === 'function' || isDeclaredFunction ? 'built-in' : kind;
}

function plainCall(site: Site, context: Context): Plan | Blocked {
  const { call, receiver, list, helper } = site;
  const target = targetOf(site, context);
  if ('reason' in target && target.reason === 'other-receiver') return target;
  const applyKind = applyKindWithTypes(site, context);
  if (applyKind === 'own') return { at: call, reason: 'own-apply' };
  if ('reason' in target) return target;

  // A null receiver, or the method's own object, is typical of a function's `apply`. `plugin.apply(compiler)` is not.
  const isTypical = target.form !== 'call' && receiver !== undefined;
  const mayBeObject = applyKind === 'unsure' || (applyKind === 'presumed' && !isTypical);
  if (mayBeObject && !list)
    return { at: call, reason: 'own-apply', cause: 'With no list, this may be the `apply` method of an object.' };

  const hasTemporary = target.form === 'direct' && target.temporary !== undefined;
  const parts = argumentsFor(list, helper !== undefined || hasTemporary || isVoidZero(receiver), context);
  if ('reason' in parts) return parts;
  const assumptions: (AssumptionId | false | undefined)[] = [
    parts.assumption,
    mayBeObject && 'callee-is-function',
    'assumption' in target && target.assumption,
    target.form !== 'call' && mayEarnEmberSuper(site, context.source) && 'needs-no-ember-super',
    isInPrintedFunction(site, context.source) && 'text-may-change',
    showsRequireToBundler(target) && 'require-is-not-hidden',
  ];
  return { ...parts, site, replaced: call, target, assumptions: assumptions.flatMap((each) => each || []) };
}

/** What speaks against spreading one of the lists, although it is an array or is assumed to be one. */
function listObstacle({ items, assumptions, site }: Plan, { job, source }: Context): Blocked | undefined {
  const { list } = site;
  const spread = items.filter((item) => item.spread).map(({ node }) => node);
  const altered = spread.find((node) => mayReplaceIterator(node, source));
  if (altered) {
    const cause = `This file may replace the iterator or the prototype of ${source.excerpt(altered)}, and a spread uses them.`;
    return { at: altered, reason: 'replaced-method', cause };
  }
  if (!list || !source.project.isPublished || job.settings.assumeArrays || !assumptions.includes('list-is-array'))
    return undefined;
  const parameter = publicParameterBehind(list, source);
  if (!parameter) return undefined;
  const origin = source.textOf(parameter) === source.textOf(list) ? 'is' : `comes from ${source.excerpt(parameter)},`;
  const cause = `${source.excerpt(list)} ${origin} an unchecked argument of a function that users of this package may call.`;
  return { at: list, reason: 'public-list', cause };
}

export function planFor(site: Site, context: Context): Plan | Blocked {
  const { source, job } = context;
  const at = site.call;
  const oddity = oddityOf(site);
  if (oddity)
    return applyKindWithTypes(site, context) === 'own'
      ? { at, reason: 'own-apply' }
      : { at, reason: 'unusual-call', cause: oddity };
  const plan = boundConstruction(site, context) ?? plainCall(site, context);
  if ('reason' in plan) return plan;
  if (source.scope.isInsideWith(at)) return { at, reason: 'inside-with' };
  // Where the compiler knows the function, it judges the rewrite itself, in its own words.
  const needsGuess = source.language === 'typescript' && job.typeFactOf(site.callee) !== 'function';
  const hazard = es5Hazard(plan, context) ?? (needsGuess ? compileHazard(plan, source) : undefined);
  return hazard ? { at, reason: 'would-not-compile', cause: hazard } : (listObstacle(plan, context) ?? plan);
}
