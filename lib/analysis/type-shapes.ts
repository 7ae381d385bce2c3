import type * as t from '@babel/types';
import type { Source } from '../source';
import type { Declaration } from '../scope/declarations';

/** The `typeof` of every value of a type, with arrays set apart. `mixed` is any set of these with no array in it. */
export type Shape =
  'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'undefined' | 'function' | 'object' | 'array' | 'mixed';

/** Global types that are no arrays. */
export const GLOBAL_OBJECT_TYPE =
  /^(?:Date|RegExp|\w*Error|Promise(?:Like)?|(?:Readonly|Weak)?(?:Map|Set)|Record|URL)$/;

/** How many aliases and members to look through. */
const MAX_STEPS = 200;

const PLAIN_SHAPES: Partial<Record<t.Node['type'], Shape>> = {
  TSStringKeyword: 'string',
  TSTemplateLiteralType: 'string',
  StringLiteral: 'string',
  TemplateLiteral: 'string',
  TSNumberKeyword: 'number',
  NumericLiteral: 'number',
  TSBooleanKeyword: 'boolean',
  BooleanLiteral: 'boolean',
  TSBigIntKeyword: 'bigint',
  BigIntLiteral: 'bigint',
  TSSymbolKeyword: 'symbol',
  TSUndefinedKeyword: 'undefined',
  TSVoidKeyword: 'undefined',
  TSNullKeyword: 'object',
  TSFunctionType: 'function',
  TSConstructorType: 'function',
  TSArrayType: 'array',
  TSTupleType: 'array',
};

export function withoutParentheses(type: t.Node): t.Node {
  return type.type === 'TSParenthesizedType' ? withoutParentheses(type.typeAnnotation) : type;
}

function shared(shapes: readonly (Shape | undefined)[]): Shape | undefined {
  if (shapes.every((shape) => shape === shapes[0])) return shapes[0];
  return shapes.includes(undefined) || shapes.includes('array') ? undefined : 'mixed';
}

function membersShape(members: readonly t.Node[]): Shape {
  return members.some(({ type }) => /^TS(?:Call|Construct)Signature/.test(type)) ? 'function' : 'object';
}

class ShapeFinder {
  private readonly source: Source;
  private steps = 0;

  constructor(source: Source) {
    this.source = source;
  }

  ofType(type: t.Node): Shape | undefined {
    if (++this.steps > MAX_STEPS) return undefined;
    switch (type.type) {
      case 'TSParenthesizedType':
        return this.ofType(type.typeAnnotation);
      case 'TSLiteralType':
        return this.ofType(type.literal.type === 'UnaryExpression' ? type.literal.argument : type.literal);
      case 'TSTypeOperator':
        return type.operator === 'keyof' ? 'mixed' : this.ofType(type.typeAnnotation);
      case 'TSUnionType':
      case 'TSIntersectionType':
        return shared(type.types.map((member) => PLAIN_SHAPES[member.type] ?? this.ofType(member)));
      case 'TSTypeLiteral':
        return membersShape(type.members);
      case 'TSTypeReference':
        return this.ofName(type.typeName);
      case 'TSExpressionWithTypeArguments':
        return this.ofName(type.expression);
      default:
        return PLAIN_SHAPES[type.type];
    }
  }

  ofName(name: t.Node): Shape | undefined {
    if (name.type !== 'Identifier' || ++this.steps > MAX_STEPS) return undefined;
    const binding = this.source.scope.lookup(name.name, name, 'type');
    // `interface Array<T> { ... }` in a script adds to the global type.
    const mayBeGlobal = !binding || binding.declarations.every(({ node }) => node.type === 'TSInterfaceDeclaration');
    if (mayBeGlobal && /^(?:Readonly|RegExpMatch|RegExpExec|TemplateStrings)?Array$/.test(name.name)) return 'array';
    if (binding) return shared(binding.declarations.map((declaration) => this.ofDeclaration(declaration)));
    return name.name === 'Function' ? 'function' : GLOBAL_OBJECT_TYPE.test(name.name) ? 'object' : undefined;
  }

  private ofDeclaration({ node }: Declaration): Shape | undefined {
    switch (node.type) {
      case 'TSTypeAliasDeclaration':
        return this.ofType(node.typeAnnotation);
      case 'TSInterfaceDeclaration':
        return shared([membersShape(node.body.body), ...(node.extends ?? []).map((base) => this.ofType(base))]);
      case 'ClassDeclaration':
        return node.superClass ? this.ofName(node.superClass) : 'object';
      case 'TSEnumDeclaration':
        return 'mixed';
      case 'TSTypeParameter': {
        // An array may meet a constraint such as `{ length: number }`.
        const shape = node.constraint ? this.ofType(node.constraint) : undefined;
        return shape === 'object' || shape === 'mixed' ? undefined : shape;
      }
      default:
        return undefined;
    }
  }
}

/** Nothing means that the file does not show it. */
export function shapeOfType(source: Source, type: t.Node): Shape | undefined {
  return new ShapeFinder(source).ofType(type);
}

/** The shape of the type that an identifier names. */
export function shapeOfName(source: Source, name: t.Identifier): Shape | undefined {
  return new ShapeFinder(source).ofName(name);
}
