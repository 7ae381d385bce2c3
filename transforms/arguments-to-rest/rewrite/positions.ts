import type * as t from '@babel/types';
import { replaceSpaced } from '../../../lib/rewrite/spacing';
import type { Source } from '../../../lib/source';
import { type Member } from '../../../lib/ast/nodes';
import { replace, type Edit } from '../../../lib/text/edits';
import { isVisibleAt } from '../check/order';
import { countOf } from '../check/keys';
import type { Blocked } from '../reasons';
import type { Site } from '../find';
import { isCalled } from '../../../lib/analysis/list-reads';

/** Whether a parameter is assigned in a function where that changes `arguments` too: a sloppy one with plain parameters. */
function isLinked({ scope }: Source, { fn }: Site, parameter: t.Node): boolean {
  if (scope.isStrict(fn) || fn.params.some(({ type }) => type !== 'Identifier')) return false;
  const binding = scope.bindingOf(parameter);
  return binding !== undefined && !scope.isConstant(binding);
}

/** The reason to leave a use that reads the values of the `covered` named parameters. */
export function coverObstacle(source: Source, site: Site, at: t.Node, covered: readonly t.Node[]): Blocked {
  const linked = covered.find((parameter) => isLinked(source, site, parameter));
  if (!linked) return { at, reason: 'named-parameters' };
  const cause = `${source.excerpt(linked)} is assigned, and in sloppy mode that changes \`arguments\` too.`;
  return { at, reason: 'linked-parameter', cause };
}

/** `arguments[0]` as the name of its parameter, where that still holds the value that was passed. */
export function asParameter(source: Source, site: Site, member: Member, parameter: t.Node): Edit[] | Blocked {
  const binding = source.scope.bindingOf(parameter);
  // In typed code `arguments[0]` is `any`, and the parameter may not be.
  const isSame = binding && source.scope.isConstant(binding) && source.language === 'javascript';
  return isSame && !isCalled(source, member) && isVisibleAt(source, site.fn, binding.name, member)
    ? [replaceSpaced(source, member, binding.name)]
    : coverObstacle(source, site, member, [parameter]);
}

/**
 * Lowers the number in `arguments.length > 2` by the count of named parameters.
 * In `function (a)` the rest is empty for both `f()` and `f(1)`, so `arguments.length > 0` cannot be rewritten.
 */
export function lowerComparison({ tree }: Source, length: t.Node, named: number): Edit | undefined {
  const test = tree.parentOf(length);
  if (test?.type !== 'BinaryExpression' || !/^(?:[<>]=?|[=!]==?)$/.test(test.operator)) return undefined;
  const literal = test.left === length ? test.right : test.left;
  const bound = countOf(literal);
  const splitsAbove = (test.left === length ? ['>', '<='] : ['<', '>=']).includes(test.operator);
  return bound !== undefined && bound >= (splitsAbove ? named : named + 1)
    ? replace(literal, String(bound - named))
    : undefined;
}
