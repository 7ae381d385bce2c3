import type * as t from '@babel/types';
import { guardFor, isStatic, keyNameOf } from '../ast/nodes';

/**
 * What the values of a type are. Most kinds are a result of `typeof`. The others:
 * - `array` is `T[]` or a tuple, and `array-subtype` extends one, so its methods may be its own.
 * - `structural` is met by values of several kinds: a string, an array and a function all are `{ length: number }`.
 * - `unseen` is `any`, or a type that this file does not spell out.
 */
export type TypeKind =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'symbol'
  | 'undefined'
  | 'null'
  | 'function'
  | 'object'
  | 'array'
  | 'array-subtype'
  | 'structural'
  | 'unseen';

/** Global types that are plain arrays. `$ReadOnlyArray` is Flow's. */
export const GLOBAL_ARRAY_TYPE =
  /^(?:(?:Readonly|\$ReadOnly|RegExpMatch|RegExpExec|TemplateStrings)?Array|(?:Constructor)?Parameters)$/;

/** Global types that values of several kinds meet. `Record<string, any>` takes arrays and functions too. */
const GLOBAL_STRUCTURAL_TYPE = /^(?:Object|Record|String|Number|Boolean|Iterable|ArrayLike|PropertyKey)$/;
const GLOBAL_OBJECT_TYPE = /^(?:Date|RegExp|\w*Error|Promise(?:Like)?|(?:Readonly|Weak)?(?:Map|Set)|URL)$/;

export const PLAIN_KINDS: Partial<Record<t.Node['type'], TypeKind>> = {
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
  TSNullKeyword: 'null',
  TSFunctionType: 'function',
  TSConstructorType: 'function',
  TSTupleType: 'array',
  TSObjectKeyword: 'structural',
  TSUnknownKeyword: 'structural',
};

const isCallSignature = guardFor('TSCallSignatureDeclaration', 'TSConstructSignatureDeclaration');
const BUILT_IN_PROTOTYPES = [String, Number, Symbol, Function, Array].map(({ prototype }): object => prototype);

/** `{ id: string }` needs an object made for it. `{}` and `{ name: string }` do not: any function has a `name`. */
export function kindOfMembers(members: readonly t.Node[]): TypeKind {
  if (members.some(isCallSignature)) return 'function';
  const isCustom = (member: t.Node): boolean => {
    const name = keyNameOf(member);
    return name !== undefined && !BUILT_IN_PROTOTYPES.some((prototype) => name in prototype);
  };
  const isRequired = (member: t.Node): boolean => !('optional' in member && member.optional);
  if (members.some((member) => isCustom(member) && isRequired(member))) return 'object';
  // Where every member is optional, TypeScript wants a value to have at least one of them.
  return members.length > 0 && members.every(isCustom) ? 'object' : 'structural';
}

export function kindOfGlobal(name: string): TypeKind {
  if (GLOBAL_ARRAY_TYPE.test(name)) return 'array';
  if (name === 'Function') return 'function';
  if (GLOBAL_STRUCTURAL_TYPE.test(name)) return 'structural';
  return GLOBAL_OBJECT_TYPE.test(name) ? 'object' : 'unseen';
}

/** A class with `#id` or `constructor(private id: string)` has a member that no built-in value has. */
export function kindOfInstances({ body }: t.Class): TypeKind {
  const members = body.body.filter((member) => !isStatic(member));
  const isPrivate = (member: t.Node): boolean =>
    member.type.startsWith('ClassPrivate') ||
    ('params' in member && member.params.some(({ type }) => type === 'TSParameterProperty'));
  return members.some(isPrivate)
    ? 'object'
    : kindOfMembers(members.filter((each) => keyNameOf(each) !== 'constructor'));
}
