import type * as t from '@babel/types';
import { isClass, isFunction, isMember, isSignature, propertyNameOf, withoutTypes, type Call } from '../../ast/nodes';

import type { Source } from '../../source';
import { siteOf } from '../apply-calls';
import { helperCallOf } from '../compiler-helpers';
import { definitionsOf } from '../definitions';
import { mayComplete } from '../flow/effects';
import { applyKindOf } from '../own-apply';
import { mustBeArrayMethod } from '../values/array-methods';
import { isGlobalReplaced } from '../values/globals';
import { mayBe, mayBeFunctions, returnsOf } from '../values/may-be';
import { mustBeGlobal, mustBeOneOf } from '../values/must-be';
import { mayReplaceMethod } from '../values/replaced-methods';
import {
  anyOf,
  ARRAY,
  evidenceAgainst,
  INDEXED,
  isNoArray,
  NOTHING,
  nullish,
  present,
  shapeOfClass,
  STRING,
  UNKNOWN,
  type Reader,
  type Shape,
} from './shape';
import { documentedShape, shapeOfType } from './types';
import { textMatches } from '../text-search';

const RETURNS_ARRAY =
  /^(?:Array(?:\.from|\.of)?|Object\.(?:keys|values|entries|getOwnProperty(?:Names|Symbols))|Reflect\.ownKeys)$/;
const RETURNS_BUFFER =
  /^(?:Buffer\.(?:from|alloc|allocUnsafe|concat)|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array\.(?:from|of))$/;
const COPYING_METHOD = /^(?:concat|slice|splice|map|filter|flat|flatMap|toSorted|toReversed|toSpliced|with)$/;
const CHAINING_METHOD = /^(?:sort|reverse|fill|copyWithin|subarray)$/;
const STRING_METHOD = /^(?:join|toString|trim(?:Start|End)?|substring|substr|replace(?:All)?|to(?:Lower|Upper)Case)$/;

export function shapeOfInstance(constructor: t.Node, { source }: Reader): Shape {
  const because = `it is an instance of ${source.excerpt(constructor)}`;
  const name = mustBeGlobal(constructor, /^\w+$/, source);
  if (name !== undefined) return shapeOfClass(name, because);
  const isPlain = (value: t.Node): boolean => isFunction(value) || (isClass(value) && !value.superClass);
  return mayBe(constructor, source, 1).some(isPlain) ? { kind: 'array-like', because } : UNKNOWN;
}

/** What the name of a method suggests, whatever its object. */
function suggestedByName(name: string, argumentCount: number | undefined): Shape | undefined {
  if (name === 'match' || name === 'exec') return nullish(`\`${name}\` gives null when nothing matches`, 'unknown');
  if (name === 'find' || name === 'findLast' || (name === 'get' && argumentCount === 1))
    return nullish(`\`${name}\` gives undefined when it finds nothing`, 'unknown');
  if (name === 'matchAll' || (/^(?:keys|values|entries)$/.test(name) && argumentCount === 0))
    return { kind: 'iterable', because: `\`${name}\` gives an iterator` };
  return undefined;
}

/** `text.split(x)` gives whatever `x[Symbol.split]` does. */
const hasOwnSplitter = (source: Source): boolean => textMatches(source, /Symbol\.split/);

/** What a method of strings or arrays gives. Nothing means that the object may have another method of that name. */
function shapeOfMethodResult(name: string, owner: t.Node, reader: Reader): Shape | undefined {
  const { source } = reader;
  const keepsKind = COPYING_METHOD.test(name) || CHAINING_METHOD.test(name);
  if (!keepsKind && name !== 'split' && !STRING_METHOD.test(name)) return undefined;
  const shape = reader.shapeOf(owner);
  const isString = shape.isString === true && !isGlobalReplaced(`String.prototype.${name}`, source);
  if (name === 'split') return isString && !hasOwnSplitter(source) ? ARRAY : undefined;
  const isList =
    (shape.kind === 'array' || shape.kind === 'indexed') &&
    (reader.distance > 0 || !mayReplaceMethod(owner, name, source));
  if (!keepsKind) return { kind: 'other', because: `\`${name}\` gives a string`, isString: isString || isList };
  // Strings, typed arrays and iterators have some of these too, and give their own kind.
  return isList || shape.kind === 'other' || shape.kind === 'iterable' ? present(shape) : undefined;
}

function returnedBy(fn: t.Function, reader: Reader): Shape {
  if (fn.generator) return { kind: 'iterable', because: 'it comes from a generator' };
  if (fn.async) return { kind: 'other', because: 'it is a promise' };
  if (fn.body.type !== 'BlockStatement') return reader.shapeOf(fn.body);
  const bare = nullish('the function that gives it may return nothing');
  const returned = returnsOf(fn, reader.source).map(({ argument }) => (argument ? reader.shapeOf(argument) : bare));
  const isHardToTell = /^(?:Switch|Try|While)Statement$/.test(fn.body.body.at(-1)?.type ?? '');
  return anyOf([mayComplete(fn.body) ? (isHardToTell ? UNKNOWN : bare) : NOTHING, ...returned]);
}

function resultOf(fn: t.Node, reader: Reader): Shape {
  const { source } = reader;
  // The function itself is the key of its own shape.
  return reader.remember(source.tree.childrenOf(fn), UNKNOWN, () => {
    const annotation = 'returnType' in fn ? fn.returnType : 'typeAnnotation' in fn ? fn.typeAnnotation : undefined;
    const stated =
      annotation?.type === 'TSTypeAnnotation'
        ? shapeOfType(annotation.typeAnnotation, source)
        : documentedShape(fn, 'return', source);
    const returned = isFunction(fn) ? returnedBy(fn, reader) : UNKNOWN;
    return stated && returned.kind !== 'array' && !isNoArray(returned)
      ? anyOf([stated, evidenceAgainst(returned)])
      : returned;
  });
}

/** What a function of this file gives. A method can be overridden, so it only ever gives evidence against. */
function shapeOfOwnResult(callee: t.Node, reader: Reader): Shape {
  const { source } = reader;
  if (reader.distance > 1) return UNKNOWN;
  const certain = mustBeOneOf(callee, source);
  if (certain.every(isFunction)) return anyOf(certain.map((fn) => resultOf(fn, reader)));
  const isDeclared = source.scope
    .bindingOf(callee)
    ?.declarations.every(({ node }) => node.type === 'TSDeclareFunction');
  // A method that is named as an array's is the likeliest to be mistaken for one, so its object is sought further off.
  const isLookAlike = /^(?:split|slice|concat|map|filter)$/.test(propertyNameOf(callee) ?? '');
  const reach = reader.distance > 0 ? 0 : isLookAlike ? 2 : 1;
  const signatures = definitionsOf(callee, source).flatMap(({ value }) => (isSignature(value) ? value : []));
  const shapes = [...signatures, ...mayBeFunctions(callee, source, reach)].map((fn) =>
    resultOf(fn, isDeclared ? reader : reader.further()),
  );
  return anyOf(isDeclared ? shapes : [UNKNOWN, ...shapes]);
}

/** What a call gives. A site gives what its rewrite would, so that a second run learns nothing new. */
export function shapeOfResult(call: Call, reader: Reader): Shape {
  const { source } = reader;
  const site = siteOf(call, source);
  if (site?.helper?.name === 'construct') return shapeOfInstance(site.callee, reader);
  if (!site && helperCallOf(call, source)) return helperCallOf(call, source)?.name === 'read' ? UNKNOWN : ARRAY;
  if (site && applyKindOf(site.callee, source) === 'own') return UNKNOWN;

  const direct = withoutTypes(call.callee);
  const isBorrowed = site !== undefined || propertyNameOf(direct) === 'call';
  const callee = withoutTypes(site?.callee ?? (isBorrowed && isMember(direct) ? direct.object : direct));
  const owner = isBorrowed ? (site ? site.receiver : call.arguments[0]) : isMember(callee) ? callee.object : undefined;
  // `Array.from` and `Array.of` make an instance of their `this`.
  const makesOther = isBorrowed && owner && !source.scope.isNullish(owner) && !mustBeGlobal(owner, /^Array$/, source);
  const global = mustBeGlobal(callee, RETURNS_ARRAY, source);
  if (global) return global.startsWith('Array.') && makesOther ? UNKNOWN : ARRAY;
  if (mustBeGlobal(callee, RETURNS_BUFFER, source)) return INDEXED;
  if (mustBeGlobal(callee, /^String$/, source)) return STRING;

  const arrayMethod = isBorrowed ? mustBeArrayMethod(callee, source) : undefined;
  if (arrayMethod && COPYING_METHOD.test(arrayMethod)) return ARRAY;
  const name = arrayMethod ?? propertyNameOf(callee) ?? '';
  const ofMethod = owner && shapeOfMethodResult(name, owner, reader);
  // `other.slice.call(list)` runs the `slice` of `other`, whatever `list` is.
  const isCertain =
    !isBorrowed ||
    arrayMethod !== undefined ||
    (isMember(callee) &&
      reader.shapeOf(callee.object).kind === 'array' &&
      !mayReplaceMethod(callee.object, name, source));
  if (ofMethod && (isCertain || isNoArray(ofMethod))) return isCertain ? ofMethod : { ...ofMethod, isString: false };
  const own = shapeOfOwnResult(callee, reader);
  const isCopy = COPYING_METHOD.test(name) || name === 'split';
  return (
    suggestedByName(name, isBorrowed ? undefined : call.arguments.length) ??
    (isCopy ? { ...own, isChecked: true, mayStillBeMissing: true } : own)
  );
}
