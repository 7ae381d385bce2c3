import type * as t from '@babel/types';
import { definitionsOf, membersNamed, resolvedType } from '../../../lib/analysis/definitions';
import { arrayTypeOf } from '../../../lib/analysis/type-shapes';
import { mustBeArrayMethod } from '../../../lib/analysis/values/array-methods';
import type { Source } from '../../../lib/source';
import {
  annotationOf,
  guardFor,
  inputsOf,
  isCast,
  isClass,
  isFunction,
  isNamed,
  isSignature,
  propertyNameOf,
  thisParameterOf,
  type Signature,
} from '../../../lib/ast/nodes';
import type { Argument, Context } from './arguments';
import type { Plan } from './plan';

/** How many arguments a signature takes. */
interface Arity {
  least: number;
  most: number;
  /** Its rest parameter is a tuple, or a type parameter that stands for one. */
  needsTuple?: boolean;
}

const isLooseType = guardFor('TSAnyKeyword', 'TSUnknownKeyword', 'TSVoidKeyword', 'TSUndefinedKeyword');
const TAKES_ONE_FIRST =
  /^(?:Object\.assign|Date(?:\.UTC)?|String\.raw|JSON\.\w+|Reflect\.\w+|Math\.(?!max$|min$|hypot$)\w+)$/;

const TAKES_ANY_NUMBER =
  /^(?:console\.(?:log|info|warn|error|debug|trace|group\w*)|Math\.(?:max|min|hypot)|String\.from\w+|Array(?:\.of)?)$/;
const MAX_ALIASES = 8;

const elementTypeOf = (type: t.Node | undefined, source: Source): t.Node | undefined =>
  type && arrayTypeOf(source, type)?.element;

/** An expression and those that the compiler infers its type from: `b`, `a` and `{}` after `var a = {}, b = a`. */
function inferenceChainOf(node: t.Node, source: Source): t.Node[] {
  const chain = [node];
  for (const link of chain) {
    const next =
      chain.length > MAX_ALIASES ? undefined : definitionsOf(link, source).findLast((each) => each.value)?.value;
    if (next && !chain.includes(next)) chain.push(next);
  }
  return chain;
}

/** The type that the file states for a value, here or where the value came from. */
function statedTypeOf(node: t.Node, source: Source): t.Node | undefined {
  return inferenceChainOf(node, source)
    .map((value) => definitionsOf(value, source)[0]?.type)
    .find(Boolean);
}

/** Whether the compiler certainly sees a list of no fixed length. */
function isOpenEnded(list: t.Node, source: Source): boolean {
  const type = statedTypeOf(list, source);
  if (type)
    return (
      elementTypeOf(type, source) !== undefined ||
      /^TS(?:AnyKeyword|NeverKeyword|UnionType)$/.test(type.type) ||
      source.textOf(type) === 'IArguments'
    );
  const origin = inferenceChainOf(list, source).at(-1) ?? list;
  if (origin.type === 'ArrayExpression') return origin !== list;
  if (origin.type === 'CallExpression')
    return /^(?:concat|slice|map|filter|split|from|call)$/.test(propertyNameOf(origin.callee) ?? '');
  // A parameter with no type is `any`, unless its function is an expression that takes types from its place.
  const binding = source.scope.bindingOf(origin);
  return binding
    ? binding.declarations[0].kind === 'parameter' && !binding.scope.type.endsWith('Expression')
    : isNamed(origin, 'arguments');
}

function signaturesOf(callee: t.Node, isNew: boolean, source: Source): (t.Function | Signature)[] {
  const values = inferenceChainOf(callee, source);
  const type = statedTypeOf(callee, source);
  const members =
    type?.type === 'TSTypeLiteral'
      ? type.members
      : type?.type === 'TSInterfaceDeclaration'
        ? type.body.body
        : undefined;
  const wanted = isNew ? 'TSConstructSignatureDeclaration' : 'TSCallSignatureDeclaration';
  if (type) return (members?.filter((member) => member.type === wanted) ?? [type]).filter(isSignature);
  const last = values.at(-1) ?? callee;
  const declared = isClass(last)
    ? membersNamed(last, 'constructor')
    : definitionsOf(values.at(-2) ?? last, source).map(({ value }) => value);
  // Callers see the overloads, not the implementation.
  const overloads = declared.filter(isSignature);
  return overloads.length > 0 ? overloads : [last, ...declared].filter(isFunction);
}

function arityOf(signature: t.Function | Signature, source: Source): Arity {
  const parameters = inputsOf(signature).map((each) => (each.type === 'TSParameterProperty' ? each.parameter : each));
  const isRequired = (each: t.Node): boolean =>
    each.type !== 'RestElement' && each.type !== 'AssignmentPattern' && !('optional' in each && each.optional);
  const least = parameters.findLastIndex(isRequired) + 1;
  const rest = parameters.at(-1);
  if (rest?.type !== 'RestElement') return { least, most: parameters.length };
  const annotation = annotationOf(rest);
  const type = annotation && resolvedType(annotation, source);
  const isFixed = type && arrayTypeOf(source, type)?.tuple?.elementTypes.every((each) => each.type !== 'TSRestType');
  const name = type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName.name : undefined;
  const binding = name === undefined ? undefined : source.scope.lookup(name, rest, 'type');
  // A signature's own type parameter is inferred from the call.
  const isGeneric = binding?.declarations[0].kind === 'type-parameter' && binding.scope !== signature;
  return { least, most: Infinity, needsTuple: isFixed === true || isGeneric };
}

function accepts({ least, most, needsTuple }: Arity, items: readonly Argument[], source: Source): boolean {
  const index = items.findIndex(({ node, spread }) => spread || node.type === 'SpreadElement');
  const first = items[index]?.node;
  if (!first) return least <= items.length && items.length <= most;
  return (
    (least <= index && index < most && !needsTuple) ||
    !isOpenEnded(first.type === 'SpreadElement' ? first.argument : first, source)
  );
}

function builtInArity(callee: t.Node, method: string | undefined, source: Source): Arity[] {
  const needsOne =
    /^(?:splice|bind|call|fill|indexOf)$/.test(method ?? '') ||
    TAKES_ONE_FIRST.test(source.scope.globalPathOf(callee) ?? '');
  return needsOne ? [{ least: 1, most: Infinity }] : [];
}

/** `Array.prototype` is an `any[]`, which takes what the array's own type may not. */
function borrowingHazard(
  array: t.Node,
  method: string,
  items: readonly Argument[],
  source: Source,
): string | undefined {
  const type = statedTypeOf(array, source);
  if (type && arrayTypeOf(source, type)?.isReadonly && method !== 'concat') {
    return `${source.excerpt(array)} is read-only by its type, so it may have no \`${method}\`.`;
  }
  const element = elementTypeOf(type, source);
  const alternativesOf = (each: t.Node): string[] => {
    const resolved = resolvedType(each, source);
    return resolved.type === 'TSUnionType' ? resolved.types.flatMap(alternativesOf) : [source.textOf(resolved)];
  };
  const accepted = element ? alternativesOf(element) : ['any'];
  if (accepted.includes('any') || accepted.includes('unknown')) return undefined;
  const isForeign = ({ node, spread }: Argument): boolean => {
    const other = spread ? elementTypeOf(statedTypeOf(node, source), source) : undefined;
    const given = method === 'concat' ? (elementTypeOf(other, source) ?? other) : other;
    return given !== undefined && alternativesOf(given).some((each) => each !== 'any' && !accepted.includes(each));
  };
  return items.some(isForeign) ? `The list holds another type than ${source.excerpt(array)} does.` : undefined;
}

/** `apply` checks its list against the parameters, so `args as any` is a sign that they do not fit. A tuple would. */
function castHazard({ target, items }: Plan, callee: t.Node, source: Source): string | undefined {
  const cast = items.find(({ spread }) => spread)?.node;
  if (!isCast(cast)) return undefined;
  const array = arrayTypeOf(source, cast.typeAnnotation);
  if (array && !array.element) return undefined;
  const method = target.form === 'method' ? target.method : propertyNameOf(callee);
  const takesAnything =
    /^(?:push|unshift|concat)$/.test(method ?? '') ||
    TAKES_ANY_NUMBER.test(source.scope.globalPathOf(callee) ?? '') ||
    /^(?:any|Function)$/.test(source.textOf(statedTypeOf(callee, source) ?? cast));
  return takesAnything
    ? undefined
    : `The cast in ${source.excerpt(cast)} suggests that the list does not fit the parameters (TS2556).`;
}

/** For a target of ES5, without `downlevelIteration`, the compiler spreads nothing but arrays. */
export function es5Hazard({ items, assumptions }: Plan, context: Context): string | undefined {
  const { source } = context;
  if (!source.project.spreadsOnlyArrays) return undefined;
  const isNoArray = (node: t.Node): boolean => {
    const { kind } = context.shapeOf(node);
    return kind === 'unknown' ? assumptions.includes('operands-are-iterable') : kind !== 'array';
  };
  const list = items.find(({ node, spread }) => spread && isNoArray(node))?.node;
  return (
    list &&
    `The tsconfig targets ES5, where only an array can be spread, and ${source.excerpt(list)} may be none (TS2802).`
  );
}

/** Why the rewritten call would not compile, as far as the file's own types show. */
export function compileHazard(plan: Plan, source: Source): string | undefined {
  const { target, items } = plan;
  const isBorrowed = target.form === 'method';
  const callee = isBorrowed ? target.receiver : target.callee;
  const owner = isBorrowed
    ? callee
    : callee.type === 'MemberExpression' && mustBeArrayMethod(callee, source)
      ? callee.object
      : undefined;
  if (owner?.type === 'ArrayExpression' && owner.elements.length === 0 && items.length > 0 && target.form !== 'call') {
    return 'A bare `[]` is a `never[]`, so its method takes no values (TS2769), unlike that of `([] as T[])`.';
  }
  const borrowing = isBorrowed ? borrowingHazard(callee, target.method, items, source) : undefined;
  if (borrowing) return borrowing;

  const signatures = isBorrowed ? [] : signaturesOf(callee, target.form === 'new', source);
  const needsThis = (signature: t.Function | Signature): boolean => {
    const parameter = thisParameterOf(signature);
    const type = parameter && annotationOf(parameter);
    return type !== undefined && !isLooseType(type);
  };
  if (
    target.form === 'direct' &&
    callee.type === 'Identifier' &&
    signatures.length > 0 &&
    signatures.every(needsThis)
  ) {
    return `${source.excerpt(callee)} declares a type for \`this\`, which a plain call does not meet (TS2684).`;
  }
  const declared = signatures.map((signature) => arityOf(signature, source));
  const arities =
    declared.length > 0 ? declared : builtInArity(callee, isBorrowed ? target.method : propertyNameOf(callee), source);
  if (arities.length === 0) return castHazard(plan, callee, source);
  if (arities.some((arity) => accepts(arity, items, source))) return undefined;
  return 'The function has fixed parameters, and the type of the list does not match them in number (TS2556, TS2554).';
}
