import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { isCall, isCast, isFunction, isMember, isSignature, propertyNameOf } from '../../../lib/ast/nodes';
import { contains } from '../../../lib/text/span';
import type { FileIndex } from './file-index';
import { isUnionGroup, nameOf, type Group } from '../find';
import { lastPartOf } from '../match/terms';
import { ownerOf } from './implementers';

const TAKES_APART =
  /^(?:Extract|Exclude|Parameters|ConstructorParameters|ReturnType|InstanceType|ThisParameterType|OmitThisParameter)$/;

/** Finds the code in a file that takes a ladder's type apart, as `Parameters<typeof f>` and `list[2]` do. */
export class Readers {
  private readonly source: Source;
  private readonly index: FileIndex;
  private readonly found = new Map<string, t.Node | undefined>();

  constructor(source: Source, index: FileIndex) {
    this.source = source;
    this.index = index;
  }

  readerOf(group: Group): t.Node | undefined {
    return isUnionGroup(group) ? this.readerOfTuples(group.container) : this.readerOfSignatures(group);
  }

  /** The first hit among the candidates, cached by `key`. Aliases may form a cycle, which then finds nothing. */
  private search(
    key: string,
    candidates: () => readonly t.Node[],
    test: (node: t.Node) => t.Node | undefined,
  ): t.Node | undefined {
    return cached(this.found, key, () => {
      this.found.set(key, undefined);
      for (const candidate of candidates()) {
        const hit = test(candidate);
        if (hit) return hit;
      }
      return undefined;
    });
  }

  /** The conditional, indexed or utility type that inspects this one. */
  private inspectorOf(type: t.Node, isTuples: boolean): t.Node | undefined {
    const { tree } = this.source;
    const above = tree.closest(
      type,
      (node) => !/^TS(?:Parenthesized|Union|TypeParameterInstantiation)/.test(node.type),
    );
    if (above?.type === 'TSConditionalType')
      return contains(above.checkType, type) || contains(above.extendsType, type) ? above : undefined;
    if (above?.type === 'TSIndexedAccessType') return isTuples ? above : undefined;
    if (above?.type !== 'TSTypeReference') return undefined;
    const name = lastPartOf(above.typeName) ?? '';
    const isComputed = (declaration: t.Node): boolean =>
      declaration.type === 'TSTypeAliasDeclaration' &&
      /^TS(?:Conditional|IndexedAccess|Mapped)Type$/.test(declaration.typeAnnotation.type);
    return TAKES_APART.test(name) || this.index.declarationsOf(name).some(isComputed) ? above : undefined;
  }

  private readerOfSignatures(group: Group): t.Node | undefined {
    const owner = ownerOf(this.source, group);
    const name = group.name ?? (owner && nameOf(owner));
    const follow = (each: string): t.Node | undefined =>
      this.search(
        `signatures ${each}`,
        () => this.index.referencesOf(each),
        (type) => {
          const parent = this.source.tree.parentOf(type);
          return parent?.type === 'TSTypeAliasDeclaration' ? follow(parent.id.name) : this.inspectorOf(type, false);
        },
      );
    return name === undefined ? undefined : follow(name);
  }

  private readerOfTuples(type: t.Node): t.Node | undefined {
    const inspector = this.inspectorOf(type, true);
    const holder = this.index.holderOf(type);
    if (inspector || !holder) return inspector;
    if (holder.type === 'TSTypeAliasDeclaration' || holder.type === 'TSTypeParameter') {
      const name = holder.type === 'TSTypeParameter' ? holder.name : holder.id.name;
      return this.search(
        `tuples ${name}`,
        () => this.index.referencesOf(name),
        (each) => this.readerOfTuples(each),
      );
    }
    if (holder.type === 'ArrayPattern') return holder;
    if (isCast(holder)) return this.readerOfValue(holder);
    const id = holder.type === 'RestElement' ? holder.argument : holder;
    if (id.type === 'Identifier')
      return isSignature(this.source.tree.parentOf(holder)) ? undefined : this.readerOfVariable(id);
    const name = nameOf(isFunction(holder) && !nameOf(holder) ? (this.source.tree.parentOf(holder) ?? holder) : holder);
    return name === undefined
      ? undefined
      : this.search(
          `value ${name}`,
          () => this.index.usesOf(name),
          (use) => this.readerOfValue(use),
        );
  }

  private readerOfVariable(id: t.Identifier): t.Node | undefined {
    const { scope, tree } = this.source;
    const isProperty = tree.parentOf(id)?.type === 'TSParameterProperty';
    const binding = isProperty ? undefined : scope.lookup(id.name, id);
    const uses = (): readonly t.Node[] => (binding ? scope.referencesOf(binding) : this.index.usesOf(id.name));
    return this.search(`variable ${id.start}`, uses, (use) => this.readerOfValue(use));
  }

  /** The code that picks an element of this value, or looks at its length. */
  private readerOfValue(use: t.Node): t.Node | undefined {
    const value = this.index.outermost(use);
    const parent = this.source.tree.parentOf(value);
    const into = (target: t.Node): t.Node | undefined =>
      target.type === 'Identifier' ? this.readerOfVariable(target) : target;
    if (isMember(parent) && parent.object === value)
      return parent.computed || propertyNameOf(parent) === 'length' ? parent : undefined;
    if ((isCall(parent) && parent.callee === value) || parent?.type === 'AwaitExpression')
      return this.readerOfValue(parent);
    if (parent?.type === 'VariableDeclarator' && parent.init === value) return into(parent.id);
    if (parent?.type === 'AssignmentExpression' && parent.right === value)
      return parent.left.type === 'ArrayPattern' ? parent : undefined;
    if (parent?.type === 'ObjectProperty' && this.source.tree.parentOf(parent)?.type === 'ObjectPattern')
      return into(parent.value);
    if (parent?.type === 'ForOfStatement' && parent.left.type === 'VariableDeclaration')
      return into(parent.left.declarations[0]?.id ?? parent);
    if (parent?.type === 'TSTypeQuery') return this.readerOfTuples(parent);
    return parent?.type === 'SpreadElement' ? parent : undefined;
  }
}
