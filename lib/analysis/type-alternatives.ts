import type * as t from '@babel/types';
import { typeParametersOf } from '../ast/nodes';
import type { Declaration } from '../scope/declarations';
import type { Source } from '../source';
import { kindOfGlobal, kindOfInstances, kindOfMembers, PLAIN_KINDS, type TypeKind } from './type-kinds';

/** One member of a union, after the file's aliases are resolved. */
export interface TypeAlternative {
  kind: TypeKind;
  /** The type as written, or the declaration of an interface, class or enum. */
  node: t.Node;
  /** The name of a global type, such as `Set`. */
  globalName?: string;
  /** `T` in `T[]` and `Array<T>`. */
  element?: t.Node;
  isReadonly?: boolean;
  /** It is only the constraint of a type parameter, as in `T extends string[]`. */
  isConstraint?: boolean;
}

/** How many aliases and members to look through. It also ends cycles. */
const MAX_STEPS = 200;

/** In `A & B` and `interface A extends B`, the kind that comes first here decides. */
const MOST_TELLING_FIRST: TypeKind[] = [
  'string',
  'number',
  'boolean',
  'bigint',
  'symbol',
  'array',
  'array-subtype',
  'function',
  'unseen',
  'object',
  'structural',
];

/** The type that has all of these types at once. A part that is a union tells nothing. */
function intersect(node: t.Node, parts: readonly (readonly TypeAlternative[])[]): TypeAlternative {
  const kinds = parts.map(([first, ...others]) =>
    others.every(({ kind }) => kind === first?.kind) ? first?.kind : 'unseen',
  );
  const kind = MOST_TELLING_FIRST.find((each) => kinds.includes(each)) ?? 'unseen';
  return { node, kind: kind === 'array' ? 'array-subtype' : kind };
}

/** The type arguments of the aliases being read: `T` is `string` inside `List<string>`. */
type TypeArguments = ReadonlyMap<t.Node, { type: t.Node; outer: TypeArguments }>;

class TypeReader {
  private readonly source: Source;
  private steps = 0;

  constructor(source: Source) {
    this.source = source;
  }

  read(node: t.Node, given: TypeArguments): TypeAlternative[] {
    const plain = PLAIN_KINDS[node.type];
    if (plain) return [{ node, kind: plain }];
    if (++this.steps > MAX_STEPS) return [{ node, kind: 'unseen' }];
    switch (node.type) {
      case 'TSParenthesizedType':
        return this.read(node.typeAnnotation, given);
      case 'TSLiteralType': {
        const literal = node.literal.type === 'UnaryExpression' ? node.literal.argument : node.literal;
        return [{ node, kind: PLAIN_KINDS[literal.type] ?? 'unseen' }];
      }
      case 'TSArrayType':
        return [{ node, kind: 'array', element: this.substitute(node.elementType, given) }];
      case 'TSTypeOperator':
        if (node.operator === 'keyof') return (['string', 'number', 'symbol'] as const).map((kind) => ({ node, kind }));
        return this.read(node.typeAnnotation, given).map((each) => ({ ...each, isReadonly: each.kind === 'array' }));
      case 'TSUnionType':
        return node.types.flatMap((member) => this.read(member, given));
      case 'TSIntersectionType':
        return [
          intersect(
            node,
            node.types.map((member) => this.read(member, given)),
          ),
        ];
      case 'TSTypeLiteral':
        return [{ node, kind: kindOfMembers(node.members) }];
      case 'TSTypeReference':
        return this.readName(node, node.typeName, node.typeParameters?.params ?? [], given);
      case 'TSExpressionWithTypeArguments':
        return this.readName(node, node.expression, node.typeParameters?.params ?? [], given);
      case 'Identifier':
        return this.readName(node, node, [], given);
      case 'TSInterfaceDeclaration':
      case 'ClassDeclaration':
      case 'ClassExpression':
        return node.id ? this.readName(node, node.id, [], given) : this.readDeclared(node, [], given);
      default:
        return [{ node, kind: 'unseen' }];
    }
  }

  private declarationsOf(name: t.Node): readonly Declaration[] {
    return (name.type === 'Identifier' && this.source.scope.lookup(name.name, name, 'type')?.declarations) || [];
  }

  private substitute(type: t.Node, given: TypeArguments): t.Node {
    const [declared] = given.size > 0 && type.type === 'TSTypeReference' ? this.declarationsOf(type.typeName) : [];
    const argument = declared && given.get(declared.node);
    return argument ? this.substitute(argument.type, argument.outer) : type;
  }

  private readName(node: t.Node, name: t.Node, args: readonly t.Node[], given: TypeArguments): TypeAlternative[] {
    if (name.type !== 'Identifier') return [{ node, kind: 'unseen' }];
    // A namespace of the same name adds nothing to a type.
    const declared = this.declarationsOf(name).flatMap(({ kind, node }) =>
      kind === 'namespace' || kind === 'function' ? [] : node,
    );
    const kind = kindOfGlobal(name.name);
    // At the top of a script, `interface Array<T> { ... }` adds to the global type.
    const addsToGlobal = (each: t.Node): boolean =>
      each.type === 'TSInterfaceDeclaration' &&
      kind !== 'unseen' &&
      this.isGlobalScope(this.source.tree.parentOf(each));
    if (declared.every(addsToGlobal)) {
      const [first] = name.name.endsWith('Array') && kind === 'array' ? args : [];
      const isReadonly = /^(?:Readonly|TemplateStrings)Array$/.test(name.name);
      return [{ node, kind, globalName: name.name, isReadonly, element: first && this.substitute(first, given) }];
    }
    const parts = declared.map((each) => this.readDeclared(each, args, given));
    return parts.length === 1 ? parts.flat() : [intersect(declared[0] ?? node, parts)];
  }

  private isGlobalScope(block: t.Node | undefined): boolean {
    if (block?.type === 'Program') return !this.source.isModule;
    const owner = block && this.source.tree.parentOf(block);
    return owner?.type === 'TSModuleDeclaration' && owner.kind === 'global';
  }

  private readDeclared(node: t.Node, args: readonly t.Node[], outer: TypeArguments): TypeAlternative[] {
    const given: TypeArguments = new Map(
      typeParametersOf(node).flatMap((parameter, index) => {
        const type = args[index];
        return type ? [[parameter, { type, outer }] as const] : [];
      }),
    );
    const extending = (kind: TypeKind, bases: readonly t.Node[]): TypeAlternative[] => [
      intersect(node, [[{ node, kind }], ...bases.map((base) => this.read(base, given))]),
    ];
    switch (node.type) {
      case 'TSTypeAliasDeclaration':
        return this.read(node.typeAnnotation, given);
      case 'TSInterfaceDeclaration':
        return extending(kindOfMembers(node.body.body), node.extends ?? []);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return extending(kindOfInstances(node), node.superClass ? [node.superClass] : []);
      case 'TSEnumDeclaration':
        return (['string', 'number'] as const).map((kind) => ({ node, kind }));
      case 'TSTypeParameter': {
        const argument = outer.get(node);
        if (argument) return this.read(argument.type, argument.outer);
        if (!node.constraint) return [{ node, kind: 'unseen' }];
        return this.read(node.constraint, outer).map((each) => ({ ...each, isConstraint: true }));
      }
      default:
        return [{ node, kind: 'unseen' }];
    }
  }
}

/**
 * The members of a TypeScript type as a union, through this file's aliases, interfaces, classes and constraints.
 * `type` may also be an identifier that names a type, or the declaration of an interface or a class.
 */
export function alternativesOfType(source: Source, type: t.Node): TypeAlternative[] {
  return new TypeReader(source).read(type, new Map());
}
