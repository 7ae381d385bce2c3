import type * as t from '@babel/types';
import { cached, groupBy } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { guardFor, isClass, isMember } from '../../../lib/ast/nodes';
import { membersOf, nameOf } from '../find';

const isTypeDeclaration = guardFor('TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'ClassDeclaration');

const isAroundType = guardFor(
  'TSTypeAnnotation',
  'TSParenthesizedType',
  'TSUnionType',
  'TSIntersectionType',
  'TSArrayType',
  'TSTupleType',
  'TSNamedTupleMember',
  'TSOptionalType',
  'TSRestType',
  'TSTypeOperator',
  'TSTypeReference',
  'TSTypeParameterInstantiation',
);

/** Where a file uses a name. It goes by the name alone, since without types any `x.name` may be ours. */
export class FileIndex {
  private readonly source: Source;
  private readonly uses = new Map<string, t.Node[]>();
  private readonly declarations = new Map<string, t.Node[]>();
  private readonly references = new Map<string, t.Node[]>();
  private readonly subtypes = new Map<string, t.Node[]>();
  private readonly members = new Map<t.Node, Map<string | undefined, t.Node[]>>();

  constructor(source: Source) {
    this.source = source;
  }

  /** Each `name`, `x.name` and `x['name']`, and each `'name'` that is a key or a type. */
  usesOf(name: string): readonly t.Node[] {
    return cached(this.uses, name, () => {
      const { tree } = this.source;
      const strings = tree.nodesAtWord(name).filter((node) => node.type === 'StringLiteral' && node.value === name);
      return [...tree.namesOf(name), ...strings].map((node) => {
        const parent = tree.parentOf(node);
        const isLast =
          (isMember(parent) && parent.property === node) ||
          (parent?.type === 'TSQualifiedName' && parent.right === node);
        return isLast || parent?.type === 'TSLiteralType' ? parent : node;
      });
    });
  }

  declarationsOf(name: string): readonly t.Node[] {
    return cached(this.declarations, name, () =>
      this.source.tree
        .namesOf(name, undefined, ({ start }) => this.followsKeyword(start))
        .flatMap((use) => {
          const parent = this.source.tree.parentOf(use);
          return isTypeDeclaration(parent) && parent.id === use ? [parent] : [];
        }),
    );
  }

  /** A look at the text, which spares the search in the tree for every other use of a name. */
  private followsKeyword(offset: number): boolean {
    const end = this.source.tokens.endOfPrevious(offset);
    return ['interface', 'type', 'class'].some((keyword) => this.source.text.endsWith(keyword, end));
  }

  /** The types that name this one: `Name<T>`, `typeof name`, `implements Name` and `Owner['name']`. */
  referencesOf(name: string): readonly t.Node[] {
    return cached(this.references, name, () => this.findReferences(name));
  }

  private findReferences(name: string): t.Node[] {
    return this.usesOf(name).flatMap((use): t.Node[] => {
      const parent = this.source.tree.parentOf(use);
      if (parent?.type === 'TSIndexedAccessType') return parent.indexType === use ? [parent] : [];
      return parent && ['TSTypeReference', 'TSTypeQuery', 'TSExpressionWithTypeArguments'].includes(parent.type)
        ? [parent]
        : [];
    });
  }

  /** The members of a class or interface under one name. Constructors and call signatures have none. */
  membersNamed(owner: t.Node, name: string | undefined): readonly t.Node[] {
    const body = isClass(owner) || owner.type === 'TSInterfaceDeclaration' ? owner.body : owner;
    return cached(this.members, body, () => groupBy(membersOf(body), nameOf)).get(name) ?? [];
  }

  /** The classes, interfaces and aliases that are built on this one, however indirectly. */
  subtypesOf(name: string): readonly t.Node[] {
    return cached(this.subtypes, name, () => this.findSubtypes(name));
  }

  private findSubtypes(name: string): t.Node[] {
    const { tree } = this.source;
    const found = new Set<t.Node>();
    const names = new Set([name]);
    for (const each of names) {
      for (const use of this.usesOf(each)) {
        let above = tree.parentOf(use);
        const extendsIt = isClass(above) && above.superClass === use;
        const isType = above?.type === 'TSExpressionWithTypeArguments' || above?.type === 'TSTypeReference';
        while (isType && above && /^TS(?:ExpressionWithTypeArguments|TypeReference|IntersectionType)$/.test(above.type))
          above = tree.parentOf(above);
        if (!above || !(extendsIt || (isType && (isTypeDeclaration(above) || isClass(above))))) continue;
        found.add(above);
        names.add(nameOf(above) ?? name);
      }
    }
    return [...found];
  }

  /** Where the file uses a type with call signatures, or one built on it. A type literal has no name, so its only use is itself. */
  usesOfType(owner: t.Node): readonly t.Node[] {
    const name = nameOf(owner);
    if (name === undefined) return [owner];
    const names = new Set([name, ...this.subtypesOf(name).flatMap((type) => nameOf(type) ?? [])]);
    return [...names].flatMap((each) => this.referencesOf(each));
  }

  /** The node whose parent uses the value: `x!` for `x`. */
  outermost(node: t.Node): t.Node {
    const parent = this.source.tree.parentOf(node);
    return parent?.type === 'TSNonNullExpression' ? this.outermost(parent) : node;
  }

  /** The variable, parameter, property, function or cast whose type holds this one. */
  holderOf(type: t.Node): t.Node | undefined {
    return this.source.tree.closest(type, (above) => !isAroundType(above));
  }
}
