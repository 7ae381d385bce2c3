import type * as t from '@babel/types';
import { withoutParentheses } from '../../../lib/analysis/type-shapes';
import type { Source } from '../../../lib/source';
import { annotationOf, inputsOf, isFunction, type Signature } from '../../../lib/ast/nodes';
import type { TypeInspector } from './type-inspector';
import { stopsAt } from './length-checks';
import { holderPlaceOf } from './rivals';
import type { Plan } from './plan';
import { growsParameters, isGeneric, shortestOf, type Ladder } from '../match/ladders';
import { isOperator, parameterListOf, REST, resultOf, TermReader, THIS, tupleOf, type Term } from '../match/terms';

const isAny = (type: t.Node | undefined): boolean =>
  type !== undefined && withoutParentheses(type).type === 'TSAnyKeyword';

/** Tells whether a function can implement the new signature: it takes any length, and the compiler accepts it. */
export class ProviderCheck {
  private readonly source: Source;
  private readonly types: TypeInspector;

  constructor(source: Source, types: TypeInspector) {
    this.source = source;
    this.types = types;
  }

  /** Whether a type has a tuple or a function type of limited length at its top. */
  private isBounded(type: Term, kind: 'tuple' | 'function', depth = 0): boolean {
    const resolved = this.types.resolve(type);
    if (isOperator(resolved))
      return (
        depth > 8 ||
        resolved.children.some((item) => item.children.some((each) => this.isBounded(each, kind, depth + 1)))
      );
    if (kind === 'tuple') return tupleOf(resolved) !== undefined;
    return parameterListOf(resolved)?.children.every(({ label }) => label !== REST) ?? false;
  }

  /** `isLoose` is for an implementation or a cast, which the compiler compares only loosely with the signatures. */
  fits(provider: t.Function | Signature, plan: Plan, isLoose = false): boolean {
    const { ladder } = plan;
    const parameters = inputsOf(provider);
    const isBounded = (parameter: t.Node, kind: 'tuple' | 'function'): boolean => {
      const type = annotationOf(parameter);
      return type !== undefined && this.isBounded(new TermReader().type(type), kind);
    };
    // Compared strictly, it must return what the type parameters say.
    const result = resultOf(provider);
    const isOpen = (ladder.top.term.children[2]?.variables.size ?? 0) === 0 || isAny(result);
    if (!isLoose && isGeneric(ladder) && !isOpen) return false;
    if (!growsParameters(ladder)) {
      const parameter = parameters[holderPlaceOf(ladder)] ?? parameters.at(-1);
      if (parameter?.type === 'ArrayPattern') return false;
      if (parameter && isBounded(parameter, ladder.run.list.list === 'tuple' ? 'tuple' : 'function')) return false;
      if (!isFunction(provider) || parameter?.type !== 'Identifier') return true;
      return !this.hasLimit(provider, parameter.name, ladder, ladder.head.length + ladder.tail.length);
    }
    const rest = parameters.find((parameter) => parameter.type === 'RestElement');
    const head = ladder.head.filter(({ label }) => label !== THIS).length;
    // `(a, b?, c?)` stops at the top rung, however many elements the new signature writes out.
    const kept = rest ? plan.kept : Math.min(plan.kept, shortestOf(ladder));
    const inRun = parameters.slice(head + kept).filter((parameter) => parameter !== rest);
    const isOptionalAny = (parameter: t.Node): boolean =>
      'optional' in parameter && parameter.optional === true && isAny(annotationOf(parameter));
    if (!inRun.every((parameter) => rest && isLoose && isOptionalAny(parameter))) return false;
    if (rest && (rest.argument.type !== 'Identifier' || isBounded(rest, 'tuple'))) return false;
    const restType = rest && annotationOf(rest);
    const restText = restType ? this.source.textOf(restType).replace(/\s/g, '') : 'any[]';
    const takesAnything = /^(?:(?:any|unknown)\[\]|Array<(?:any|unknown)>|any)$/.test(restText);
    if (!isFunction(provider)) return rest !== undefined && takesAnything;
    const list = rest?.argument.type === 'Identifier' ? rest.argument.name : '';
    const others = head + ladder.tail.length;
    if (this.hasLimit(provider, 'arguments', ladder, others)) return false;
    return !rest || !this.hasLimit(provider, list, ladder, others - parameters.indexOf(rest));
  }

  /** Whether the body shows a limit that the parameters do not. `others` items of the list are not elements of the run. */
  private hasLimit(provider: t.Function, list: string, ladder: Ladder, others: number): boolean {
    return stopsAt(this.source, provider, list, others + ladder.length);
  }
}
