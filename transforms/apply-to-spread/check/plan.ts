import type * as t from '@babel/types';
import { definesApply } from '../../../lib/analysis/own-apply';
import { propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import { argumentsFor, unpacked, type Arguments, type Context } from './arguments';
import { hasOwnApply, isKnownFunction } from './callees';
import { compileHazard } from './compile-hazards';
import { hasEffects } from './effects';
import type { Blocked } from '../reasons';
import type { Site } from '../../../lib/analysis/apply-calls';
import { boundConstructorOf, isVoidZero, targetOf, type Target } from './targets';

/** A rewrite that has passed its checks. */
export interface Plan extends Arguments {
  site: Site;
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
  if (!target || !parts || !bound || bound.spread || hasEffects(bound.node)) return undefined;
  return {
    ...parts,
    site,
    replaced,
    target,
    items: items.concat(replaced.arguments.map((node) => ({ node, spread: false }))),
  };
}

function plainCall(site: Site, context: Context): Plan | Blocked {
  const { call, callee, receiver, list, helper } = site;
  const { source, job } = context;
  const target = targetOf(site, context);
  if ('reason' in target) return target;
  if (target.form !== 'new' && (hasOwnApply(callee, context) || job.typeFactOf(callee) === 'own-apply'))
    return { at: call, reason: 'own-apply' };

  // A null receiver, or the method's own object, marks the `apply` of a function. `plugin.apply(compiler)` has no mark.
  const lacksMark =
    !helper && (target.form === 'call' || !receiver || (callee.type === 'Identifier' && definesApply(source)));
  const isInDoubt = lacksMark && !isKnownFunction(callee, source) && job.typeFactOf(callee) !== 'function';
  if (isInDoubt && !list)
    return { at: call, reason: 'own-apply', cause: 'With no list, this may be the `apply` method of an object.' };

  const ofCallee = isInDoubt ? 'callee-is-function' : target.form === 'direct' ? target.assumption : undefined;
  const hasTemporary = target.form === 'direct' && target.temporary !== undefined;
  const parts = argumentsFor(list, helper !== undefined || hasTemporary || isVoidZero(receiver), context);
  if ('reason' in parts) return parts;
  return {
    ...parts,
    site,
    replaced: call,
    target,
    assumption: parts.assumption ?? ofCallee,
  };
}

export function planFor(site: Site, context: Context): Plan | Blocked {
  const { source } = context;
  const at = site.call;
  const oddity = oddityOf(site);
  if (oddity)
    return hasOwnApply(site.callee, context)
      ? { at, reason: 'own-apply' }
      : { at, reason: 'unusual-call', cause: oddity };
  const plan = boundConstruction(site, context) ?? plainCall(site, context);
  if ('reason' in plan) return plan;
  if (source.scope.isInsideWith(at)) return { at, reason: 'inside-with' };
  // Where the compiler knows the function, it judges the rewrite itself, in its own words.
  const needsGuess = source.language === 'typescript' && context.job.typeFactOf(site.callee) !== 'function';
  const hazard = needsGuess ? compileHazard(plan, source) : undefined;
  return hazard ? { at, reason: 'would-not-compile', cause: hazard } : plan;
}
