import type * as t from '@babel/types';
import { withoutParentheses } from '../../../lib/analysis/type-shapes';
import { annotationOf, keyNameOf, typeParametersOf, walk } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { contains } from '../../../lib/text/span';
import type { Ladder } from '../match/ladders';
import type { Slot } from '../match/patterns';
import { lastPartOf, TermReader, REST, tupleOf } from '../match/terms';
import { isBare, isInResult } from './shape';
import { isBuiltInBox, type TypeInspector } from './type-inspector';

/** A type parameter, with the type that declares it. */
interface Parameter {
  declaration: t.Node;
  parameter: t.TSTypeParameter;
}

function numberIn(written: t.Node | undefined): number {
  const type = written && withoutParentheses(written);
  const literal = type?.type === 'TSLiteralType' ? type.literal : undefined;
  return literal?.type === 'NumericLiteral'
    ? literal.value
    : Number(literal?.type === 'StringLiteral' ? literal.value : 0);
}

/** Looks into the generic types, such as `Row` in `Row<[A, B]>`, that a ladder hands its type parameters to. */
export class Results {
  private readonly source: Source;
  private readonly types: TypeInspector;
  private readonly limits = new Map<t.Node, t.Node | undefined>();

  constructor(source: Source, types: TypeInspector) {
    this.source = source;
    this.types = types;
  }

  /** The code that knows only some lengths of the tuple in the result, as `Cs extends { length: 2 } ? ...` does. */
  lengthLimitOf(ladder: Ladder): t.Node | undefined {
    return ladder.slots
      .filter((slot) => slot.list.list === 'tuple' && isInResult(ladder, slot))
      .map(({ list }) => this.limitAmong([list.node]))
      .find(Boolean);
  }

  /**
   * The constraint that `A & B` meets in `Query<A & B>`, where `Query` may demand one.
   * The compiler cannot see that `IntersectionOf<Ts>` meets it too, so the new signature must say so.
   */
  constraintAt(ladder: Ladder, slot: Slot): t.Node | undefined {
    const mayDemand = slot.path.some(({ node }) => {
      if (node.type !== 'TSTypeReference') return node.type === 'TSIndexedAccessType';
      const declaration = this.types.declarationOf(node);
      if (!declaration) return !isBuiltInBox(lastPartOf(node.typeName) ?? '');
      return typeParametersOf(declaration).some(({ constraint }) => constraint);
    });
    if (!mayDemand) return undefined;
    const own = typeParametersOf(ladder.top.term.node).find(({ name }) => name === ladder.variables[0])?.constraint;
    if (isBare(slot)) return own ?? undefined;
    const receiver = this.receiverOf(slot.list.node);
    const demanded = receiver?.parameter.constraint;
    if (!receiver || !demanded) return undefined;
    // A constraint that names the other parameters of `Query` means nothing here.
    const reader = new TermReader(typeParametersOf(receiver.declaration).map(({ name }) => name));
    return reader.type(demanded).variables.size === 0 ? demanded : undefined;
  }

  /** The node whose parent uses the type: `readonly [A]` for `[A]`. */
  private outermost(type: t.Node): t.Node {
    const parent = this.source.tree.parentOf(type);
    const isSame =
      parent?.type === 'TSParenthesizedType' || (parent?.type === 'TSTypeOperator' && parent.operator === 'readonly');
    return isSame ? this.outermost(parent) : type;
  }

  /** The type parameter that a type is passed for, if this file declares it. */
  private receiverOf(type: t.Node): Parameter | undefined {
    const argument = this.outermost(type);
    const list = this.source.tree.parentOf(argument);
    const reference = list && this.source.tree.parentOf(list);
    if (list?.type !== 'TSTypeParameterInstantiation' || !reference) return undefined;
    const declaration = this.types.declarationOf(reference);
    const parameter = declaration && typeParametersOf(declaration)[list.params.findIndex((each) => each === argument)];
    return parameter && { declaration, parameter };
  }

  /** Whether a type matches lists of a fixed length only, of any length, or says nothing of that. */
  private lengthsMatchedBy(pattern: t.Node): 'fixed' | 'any' | undefined {
    let found: 'fixed' | 'any' | undefined;
    walk(this.types.resolve(new TermReader().type(pattern)).node, (node) => {
      const members = node.type === 'TSTupleType' ? tupleOf(new TermReader().type(node))?.children : undefined;
      if (members?.some(({ label }) => label === REST) || node.type === 'TSArrayType') found = 'any';
      else if ((members?.length ?? 0) > 1 || (keyNameOf(node) === 'length' && numberIn(annotationOf(node)) > 1))
        found ??= 'fixed';
      return !members || members.length === 1;
    });
    return found;
  }

  /** `uses` are all the places where one type stands for the tuple. */
  private limitAmong(uses: readonly t.Node[]): t.Node | undefined {
    const { tree } = this.source;
    const tests = uses.flatMap((use) => {
      const test = tree.closest(use, (node) => node.type === 'TSConditionalType');
      return test?.type === 'TSConditionalType' && contains(test.checkType, use) ? [test] : [];
    });
    const lengths = tests.map(({ extendsType }) =>
      numberIn(extendsType) > 1 ? 'fixed' : this.lengthsMatchedBy(extendsType),
    );
    // A type with a case for `[infer First, ...infer Rest]` knows every length.
    if (lengths.includes('any')) return undefined;
    return tests[lengths.indexOf('fixed')] ?? uses.map((use) => this.limitAt(use)).find(Boolean);
  }

  private limitAt(use: t.Node): t.Node | undefined {
    const { tree } = this.source;
    const parent = tree.parentOf(this.outermost(use));
    if (parent?.type === 'TSIndexedAccessType' && withoutParentheses(parent.objectType) === use) {
      // `Cs[2]`, or `Table[Cs['length']]`.
      const index = this.outermost(parent);
      const above = tree.parentOf(index);
      const isLength = /^.length.$/.test(this.source.textOf(withoutParentheses(parent.indexType)));
      const isLookedUp = above?.type === 'TSIndexedAccessType' && above.indexType === index;
      return numberIn(parent.indexType) > 1 || (isLength && isLookedUp) ? parent : undefined;
    }
    const receiver = this.receiverOf(use);
    if (!receiver) return undefined;
    const { declaration, parameter } = receiver;
    return cached(this.limits, parameter, () => {
      // A type that refers to itself ends the search here.
      this.limits.set(parameter, undefined);
      if (parameter.constraint && this.lengthsMatchedBy(parameter.constraint) === 'fixed') return parameter.constraint;
      const references = tree.namesOf(parameter.name, declaration).flatMap((name) => tree.parentOf(name) ?? []);
      return this.limitAmong(references.filter(({ type }) => type === 'TSTypeReference'));
    });
  }
}
