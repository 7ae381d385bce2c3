import type * as t from '@babel/types';
import { withoutParentheses } from '../../../lib/analysis/type-shapes';
import type { Source } from '../../../lib/source';
import { annotationOf, inputsOf, isFunction, isMember, isNamed, type Signature } from '../../../lib/ast/nodes';
import type { TypeInspector } from './elements';
import type { Collapse } from './families';
import { growsParameters, isGeneric } from '../match/ladders';
import { isOperator, parameterListOf, REST, resultOf, TermReader, THIS, tupleOf, type Term } from '../match/terms';

const isAny = (type: t.Node | undefined): boolean =>
  type !== undefined && withoutParentheses(type).type === 'TSAnyKeyword';

/** Tells whether a function can stand for a collapsed signature: it takes any length, and the compiler agrees. */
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

  /** `switch (args.length)` and `args[3]` show a limit that the parameters do not. */
  private countsArguments(provider: t.Function, list: string, fixed: number): boolean {
    const { tree } = this.source;
    return tree.namesOf(list, provider.body).some((name) => {
      const member = tree.parentOf(name);
      if (!isMember(member) || member.object !== name) return false;
      if (member.property.type === 'NumericLiteral') return member.property.value > fixed;
      return isNamed(member.property, 'length') && tree.parentOf(member)?.type === 'SwitchStatement';
    });
  }

  fits(provider: t.Function | Signature, { ladder, kept }: Collapse): boolean {
    const parameters = inputsOf(provider);
    const isBounded = (parameter: t.Node, kind: 'tuple' | 'function'): boolean => {
      const type = annotationOf(parameter);
      return type !== undefined && this.isBounded(new TermReader().type(type), kind);
    };
    // An implementation is checked loosely. Anything else must return what the type parameters say.
    const isOwn = provider === ladder.group.implementation;
    const result = resultOf(provider);
    const isOpen = (ladder.top.term.children[2]?.variables.size ?? 0) === 0 || isAny(result);
    if (!isOwn && isGeneric(ladder) && !isOpen) return false;
    if (!growsParameters(ladder)) {
      const place = parameterListOf(ladder.top.term)
        ?.children.filter(({ label }) => label !== THIS)
        .findIndex((item) => item === ladder.run.path[2]);
      const parameter = parameters[place ?? 0] ?? parameters.at(-1);
      if (parameter?.type === 'ArrayPattern') return false;
      return !parameter || !isBounded(parameter, ladder.run.list.list === 'tuple' ? 'tuple' : 'function');
    }
    const rest = parameters.find((parameter) => parameter.type === 'RestElement');
    const head = ladder.head.filter(({ label }) => label !== THIS).length;
    const inRun = parameters.slice(head + kept).filter((parameter) => parameter !== rest);
    const isLoose = (parameter: t.Node): boolean =>
      'optional' in parameter && parameter.optional === true && isAny(annotationOf(parameter));
    if (!inRun.every((parameter) => rest && isOwn && isLoose(parameter))) return false;
    if (rest && (rest.argument.type !== 'Identifier' || isBounded(rest, 'tuple'))) return false;
    const restType = rest && annotationOf(rest);
    const restText = restType ? this.source.textOf(restType).replace(/\s/g, '') : 'any[]';
    const takesAnything = /^(?:(?:any|unknown)\[\]|Array<(?:any|unknown)>|any)$/.test(restText);
    if (!isFunction(provider)) return rest !== undefined && takesAnything;
    const list = rest?.argument.type === 'Identifier' ? rest.argument.name : 'arguments';
    return !this.countsArguments(provider, list, head + kept + ladder.tail.length);
  }
}
