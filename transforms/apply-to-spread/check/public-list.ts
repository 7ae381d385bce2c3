import type * as t from '@babel/types';
import { siteOf } from '../../../lib/analysis/apply-calls';
import { knows, LIKELY_ARRAY } from '../../../lib/analysis/flow/guards';
import { writesReachingPath } from '../../../lib/analysis/flow/paths';
import { writesReaching } from '../../../lib/analysis/flow/variables';
import { assignmentTo, type Reaching } from '../../../lib/analysis/flow/writes';
import { documentedParameter } from '../../../lib/analysis/lists/types';
import { argumentsOwnerOf, namesArgumentsObject } from '../../../lib/analysis/this-and-arguments';
import { listIteratedWith, mayBeCalledAt } from '../../../lib/analysis/values/callers';
import { directSourcesOf } from '../../../lib/analysis/values/may-be';
import { KEEPS_ELEMENTS, RETURNS_ELEMENT } from '../../../lib/analysis/values/origins';
import { mayLeaveFile } from '../../../lib/analysis/values/uses';
import { inputsOf, isCall, isFunction, isMember, propertyNameOf } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';

/** How many expressions are looked at for one list. */
const MAX_STEPS = 200;

/** An expression that gives the list, or with `isPart`, that gives an object or an array which holds it. */
interface Trail {
  node: t.Node;
  isPart: boolean;
}

const isChecked = (reaching: Reaching): boolean => [...reaching.values()].every((known) => knows(known, LIKELY_ARRAY));

function isTyped(parameter: t.Node, { name, scope }: Binding, { isPart }: Trail, source: Source): boolean {
  const inner = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
  const declared = inner.type === 'AssignmentPattern' ? inner.left : inner;
  const annotation = 'typeAnnotation' in declared ? declared.typeAnnotation : undefined;
  if (annotation) return !/^:\s*(?:any|unknown|mixed)(?:\[\])?$/.test(source.textOf(annotation));
  return !isPart && documentedParameter(scope, name, source)?.kind === 'array';
}

/** Follows a list backwards, and stops at the first untyped parameter of a function that other files can call. */
class Search {
  found: t.Node | undefined;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  next(trail: Trail): Trail[] {
    const { source } = this;
    const { node, isPart } = trail;
    const same = (each: t.Node): Trail => ({ node: each, isPart });
    if (node.type === 'Identifier') return this.behindName(node, trail);
    if (isMember(node)) {
      if (!isPart && isChecked(writesReachingPath(node, source))) return [];
      return [...directSourcesOf(node, source).map(same), { node: node.object, isPart: true }];
    }
    if (node.type === 'ArrayExpression')
      return isPart
        ? node.elements.flatMap((each) => (each ? same(each.type === 'SpreadElement' ? each.argument : each) : []))
        : [];
    const trails = directSourcesOf(node, source).map(same);
    if (!isCall(node) || !isMember(node.callee)) return trails;
    const isBorrowed = propertyNameOf(node.callee) === 'call' || siteOf(node, source) !== undefined;
    const name = propertyNameOf(isBorrowed ? node.callee.object : node.callee) ?? '';
    const owner = isBorrowed ? node.arguments[0] : node.callee.object;
    if (owner && RETURNS_ELEMENT.test(name)) trails.push({ node: owner, isPart: true });
    // The `slice` of a string or of a jQuery object is no array, but a borrowed one always gives an array.
    if (owner && KEEPS_ELEMENTS.test(name) && (isPart || !isBorrowed)) trails.push(same(owner));
    return trails;
  }

  private behindName(name: t.Identifier, trail: Trail): Trail[] {
    const { source } = this;
    if (trail.isPart && namesArgumentsObject(source, name)) {
      const owner = argumentsOwnerOf(source, name);
      if (owner && mayLeaveFile(owner, source)) this.found = name;
      return [];
    }
    const binding = source.scope.bindingOf(name);
    if (!binding) return [];
    return [...writesReaching(name, binding, source, 'guarded')]
      .slice(0, MAX_STEPS)
      .flatMap(([{ target, value }, known]) => {
        if (!target || (!trail.isPart && knows(known, LIKELY_ARRAY))) return [];
        if (value) return { node: value, isPart: trail.isPart };
        const parameter = binding.declarations.find(({ id, kind }) => id === target && kind === 'parameter')?.node;
        if (parameter) return this.behindParameter(parameter, target, binding, trail);
        const { step } = assignmentTo(target, source);
        const whole = step.type === 'VariableDeclarator' ? step.init : 'right' in step ? step.right : undefined;
        return whole ? { node: whole, isPart: true } : [];
      });
  }

  private behindParameter(parameter: t.Node, name: t.Node, binding: Binding, trail: Trail): Trail[] {
    const { source } = this;
    const fn = binding.scope;
    const isRest = parameter.type === 'RestElement';
    if (!isFunction(fn) || (isRest && !trail.isPart) || isTyped(parameter, binding, trail, source)) return [];
    if (mayLeaveFile(fn, source)) this.found = name;
    const list = listIteratedWith(fn, source);
    if (list) return [{ node: list, isPart: true }];
    const index = inputsOf(fn).indexOf(parameter);
    const isWhole = parameter === name || (parameter.type === 'AssignmentPattern' && parameter.left === name);
    return mayBeCalledAt(fn, source).flatMap(({ args }) => {
      const node = args?.[index];
      return node ? { node, isPart: trail.isPart || !isWhole } : [];
    });
  }
}

const answers = new WeakMap<t.Node, t.Node | undefined>();

/** The untyped parameter, of a function that other files can call, that a list is or comes out of. */
export function publicParameterBehind(list: t.Node, source: Source): t.Node | undefined {
  return cached(answers, list, () => {
    const search = new Search(source);
    const trails: Trail[] = [{ node: list, isPart: false }];
    for (const trail of trails) {
      const isNew = (next: Trail): boolean =>
        !trails.some(({ node, isPart }) => node === next.node && isPart === next.isPart);
      for (const next of search.next(trail)) if (trails.length < MAX_STEPS && isNew(next)) trails.push(next);
      if (search.found) break;
    }
    return search.found;
  });
}
