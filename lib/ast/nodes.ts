import type * as t from '@babel/types';

export type NodeOf<Type extends t.Node['type']> = Extract<t.Node, { type: Type }>;
export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
type MaybeNode = t.Node | null | undefined;

/** Builds a type guard for some node types. (Loading @babel/types for its guards would double start-up time.) */
export function guardFor<Type extends t.Node['type']>(...types: Type[]): (node: MaybeNode) => node is NodeOf<Type> {
  const accepted = new Set<string | undefined>(types);
  return (node): node is NodeOf<Type> => accepted.has(node?.type);
}

export const isCall = guardFor('CallExpression', 'OptionalCallExpression');
export const isMember = guardFor('MemberExpression', 'OptionalMemberExpression');
export const isClass = guardFor('ClassDeclaration', 'ClassExpression');
export const isField = guardFor('ClassProperty', 'ClassPrivateProperty', 'ClassAccessorProperty');
export const isLoop = guardFor(
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'WhileStatement',
  'DoWhileStatement',
);

/** An expression that gives a primitive or a regular expression, and so never a list or a function. */
export const isScalar = guardFor(
  'StringLiteral',
  'TemplateLiteral',
  'NumericLiteral',
  'BigIntLiteral',
  'BooleanLiteral',
  'RegExpLiteral',
  'BinaryExpression',
  'UnaryExpression',
  'UpdateExpression',
);

/** A function with a body. */
export const isFunction = guardFor(
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
);

/** A TypeScript signature with no body. */
export const isSignature = guardFor(
  'TSDeclareFunction',
  'TSDeclareMethod',
  'TSMethodSignature',
  'TSCallSignatureDeclaration',
  'TSConstructSignatureDeclaration',
  'TSFunctionType',
  'TSConstructorType',
);
export type Signature = GuardedBy<typeof isSignature>;
type GuardedBy<Guard> = Guard extends ((node: MaybeNode) => node is infer Guarded extends t.Node) ? Guarded : never;

/** `x as T` and `<T>x`. */
export const isCast = guardFor('TSAsExpression', 'TSTypeAssertion');

/** `x as T`, `x!` and the like, which are `x` at run time. */
export const isTypeWrapper = guardFor(
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSNonNullExpression',
  'TSInstantiationExpression',
  'TypeCastExpression',
);

export function withoutTypes(node: t.Node): t.Node {
  let inner = node;
  while (isTypeWrapper(inner)) inner = inner.expression;
  return inner;
}

export function isNamed<Name extends string>(node: MaybeNode, name: Name): node is t.Identifier & { name: Name } {
  return node?.type === 'Identifier' && node.name === name;
}

/** A class field's value and a static block each run on their own, with a `this` of their own and no `arguments`. */
export const isClassInitializer = (node: MaybeNode): boolean => isField(node) || node?.type === 'StaticBlock';

export function isDecorated(node: MaybeNode): boolean {
  return Boolean(node && 'decorators' in node && node.decorators?.length);
}

export const isGetter = (node: t.Node): boolean => 'kind' in node && node.kind === 'get';

/** A static method, field or block of a class. */
export function isStatic(member: MaybeNode): boolean {
  return member?.type === 'StaticBlock' || Boolean(member && 'static' in member && member.static);
}

/** The value of `'text'`, or of a template with no holes. */
export function stringValueOf(node: MaybeNode): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
}

function staticName(key: t.Node, computed: boolean | null | undefined): string | undefined {
  return key.type === 'Identifier' && !computed ? key.name : stringValueOf(key);
}

/** `name` in `x.name` and `x['name']`. */
export function propertyNameOf(node: MaybeNode): string | undefined {
  return isMember(node) ? staticName(node.property, node.computed) : undefined;
}

/** `name` in `{ name: 1 }`, `{ 'name'() {} }` and class or interface members. */
export function keyNameOf(node: t.Node): string | undefined {
  return 'key' in node ? staticName(node.key, 'computed' in node && node.computed) : undefined;
}

/** The name in `x.name`, `{ name: 1 }` or `constructor(private name)`. A private name has its `#`. */
export function memberNameOf(node: t.Node): string | undefined {
  if (node.type === 'TSParameterProperty') {
    const id = node.parameter.type === 'AssignmentPattern' ? node.parameter.left : node.parameter;
    return id.type === 'Identifier' ? id.name : undefined;
  }
  const key = 'key' in node ? node.key : 'property' in node ? node.property : undefined;
  return key?.type === 'PrivateName' ? `#${key.id.name}` : (keyNameOf(node) ?? propertyNameOf(node));
}

/** `b` for both `b` and `a.b`. */
export function lastNameOf(expression: t.Node): string | undefined {
  const node = withoutTypes(expression);
  return node.type === 'Identifier' ? node.name : propertyNameOf(node);
}

/** `['a', 'b', 'c']` for `a.b.c`, with the node of `a`. */
export function dottedPathOf(node: t.Node): { root: t.Identifier; names: string[] } | undefined {
  const names: string[] = [];
  let current = withoutTypes(node);
  while (isMember(current)) {
    const name = propertyNameOf(current);
    if (name === undefined) return undefined;
    names.push(name);
    current = withoutTypes(current.object);
  }
  return current.type === 'Identifier' ? { root: current, names: [current.name, ...names.reverse()] } : undefined;
}

/** `a.b` for `a.b` and `this.a.b` for `this.a.b`. */
export function pathTextOf(node: t.Node): string | undefined {
  const inner = withoutTypes(node);
  if (inner.type === 'Identifier') return inner.name;
  if (inner.type === 'ThisExpression') return 'this';
  if (!isMember(inner)) return undefined;
  const { property } = inner;
  const name = property.type === 'PrivateName' ? `#${property.id.name}` : propertyNameOf(inner);
  const owner = name === undefined ? undefined : pathTextOf(inner.object);
  return owner && `${owner}.${name}`;
}

export function parametersOf(node: t.Function | Signature): t.Node[] {
  return 'params' in node ? node.params : node.parameters;
}

/** TypeScript's `this: Job`, in `run(this: Job, a)`. */
export function thisParameterOf(node: t.Function | Signature): t.Identifier | undefined {
  const [first] = parametersOf(node);
  return isNamed(first, 'this') ? first : undefined;
}

/** The parameters that take arguments, so not TypeScript's `this`. */
export function inputsOf(node: t.Function | Signature): t.Node[] {
  return parametersOf(node).filter((parameter) => !isNamed(parameter, 'this'));
}

export function typeParametersOf(node: t.Node): t.TSTypeParameter[] {
  const declaration = 'typeParameters' in node ? node.typeParameters : undefined;
  return declaration?.type === 'TSTypeParameterDeclaration' ? declaration.params : [];
}

/** The type in `x: T`, `x: T = 1`, `...x: T` and `private x: T`. */
export function annotationOf(node: t.Node): t.TSType | undefined {
  if (node.type === 'TSParameterProperty') return annotationOf(node.parameter);
  if (node.type === 'AssignmentPattern') return annotationOf(node.left);
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

export function isNode(value: unknown): value is t.Node {
  return typeof value === 'object' && value !== null && (value as Partial<t.Node>).type !== undefined;
}

/** For code that goes through a node of any type. `for...in` over this allocates nothing, unlike `Object.values`. */
const fieldsOf = (node: t.Node): Record<string, unknown> => node as unknown as Record<string, unknown>;

export function childrenOf(node: t.Node): t.Node[] {
  const children: t.Node[] = [];
  const fields = fieldsOf(node);
  for (const key in fields) {
    const field = fields[key];
    if (typeof field !== 'object' || key === 'loc') continue;
    if (Array.isArray(field)) {
      for (const item of field) if (isNode(item)) children.push(item);
    } else if (isNode(field)) children.push(field);
  }
  return children;
}

/** Visits a node and all below it, parents first. Where `visit` returns false, it skips the children. */
export function walk(root: t.Node, visit: (node: t.Node) => boolean | undefined): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) !== false) for (const child of childrenOf(node).reverse()) pending.push(child);
  }
}
