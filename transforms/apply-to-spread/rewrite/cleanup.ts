import type * as t from '@babel/types';
import { holdsHelper } from '../../../lib/analysis/compiler-helpers';
import { hasEffects } from '../../../lib/analysis/flow/effects';
import { timelineOf } from '../../../lib/analysis/flow/variables';
import { mustBeArrayMethod } from '../../../lib/analysis/values/array-methods';
import { mustBeReadFrom } from '../../../lib/analysis/values/must-be';
import { isMember, withoutTypes } from '../../../lib/ast/nodes';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import { removeDeclarations } from '../../../lib/rewrite/removal';
import { unusedAfter } from '../../../lib/rewrite/unused';
import { hasModuleSyntax, type Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { replace, type Edit } from '../../../lib/text/edits';
import { contains, startOf, endOf } from '../../../lib/text/span';
import type { Plan } from '../check/plan';
import { isTemporary } from '../check/temporaries';

/** The mentions of helpers, temporaries and saved methods that a rewrite takes out. */
function mentionsDroppedBy({ dropped, site, target }: Plan): t.Node[] {
  const temporary =
    'temporary' in target && target.temporary && site.receiver ? [target.temporary.left, site.receiver] : [];
  return dropped.concat(temporary, site.helper?.variable ?? [], target.form === 'method' ? site.callee : []);
}

/** The `m` of `var m = o.push; m.apply(o, xs)`, if that line can go. It stays where it could throw and the call would not. */
function savedMethodIn({ site: { callee, call }, target, assumptions }: Plan, source: Source): Binding | undefined {
  const binding = target.form === 'method' ? source.scope.bindingOf(callee) : undefined;
  if (!binding || source.scope.isScriptGlobal(binding)) return undefined;
  const [only, other] = timelineOf(binding, source).assignments;
  const object = mustBeReadFrom(callee, source)?.object;
  if (!only?.value || other || !object || !isMember(withoutTypes(only.value)) || hasEffects(only.value, source))
    return undefined;
  const isNext = /^[\s;]*(?:return\s+)?$/.test(source.text.slice(endOf(only.step), startOf(call)));
  const isAssumed = assumptions.includes('method-is-unchanged');
  return isNext || isAssumed || object.type === 'ThisExpression' || mustBeArrayMethod(callee, source)
    ? binding
    : undefined;
}

/** The declarations that these rewrites leave without a use. */
export function unusedAfterRewrites(plans: readonly Plan[], source: Source): Set<t.Node> {
  const savedMethods = new Set(plans.map((plan) => savedMethodIn(plan, source)));
  const mayRemove = (binding: Binding): boolean =>
    savedMethods.has(binding) || isTemporary(binding, source) || holdsHelper(binding, source);
  return unusedAfter(source, plans.flatMap(mentionsDroppedBy), mayRemove);
}

/** Removes declarations. A file that loses its last import keeps an `export {}`, since it would turn into a script. */
export function removalOf(unused: ReadonlySet<t.Node>, source: Source): Edit[] {
  const { program, path } = source;
  const isGone = (statement: t.Node): statement is t.ImportDeclaration =>
    statement.type === 'ImportDeclaration' &&
    statement.specifiers.length > 0 &&
    statement.specifiers.every((each) => unused.has(each));
  const last = program.body.findLast(isGone);
  const staysModule = (): boolean =>
    /\.(?:m[jt]s|vue|svelte)$/i.test(path) ||
    hasModuleSyntax({ ...program, body: program.body.filter((each) => !isGone(each)) });
  if (!last || staysModule()) return removeDeclarations(source, unused);
  const others = [...unused].filter((node) => !contains(last, node));
  return [
    ...removeDeclarations(source, others),
    replace(last, `${commentsTextOf(source, last)}export {}${source.style.semicolon}`),
  ];
}
