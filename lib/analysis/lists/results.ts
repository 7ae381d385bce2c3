import type * as t from '@babel/types';
import { globalNameOf } from '../imports';
import { valuesBehind } from '../definitions';
import { cached } from '../../collections';
import {
  guardFor,
  isClass,
  isFunction,
  isMember,
  isSignature,
  propertyNameOf,
  withoutTypes,
  type Call,
} from '../../ast/nodes';
import { arrayMethodOf, borrowedMethodOf } from '../builtins';
import { helperCallOf } from '../compiler-helpers';
import { siteOf } from '../apply-calls';
import {
  anyOf,
  ARRAY,
  doubtsOf,
  INDEXED,
  isNoArray,
  NOTHING,
  nullish,
  present,
  shapeOfClass,
  UNKNOWN,
  type Reader,
  type Shape,
} from './shape';
import { documentedShape, shapeOfType } from './types';

const RETURNS_ARRAY =
  /^(?:Array(?:\.from|\.of)?|Object\.(?:keys|values|entries|getOwnProperty(?:Names|Symbols))|Reflect\.ownKeys)$/;
const RETURNS_BUFFER =
  /^(?:Buffer\.(?:from|alloc|allocUnsafe|concat)|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array\.(?:from|of))$/;
const COPYING_METHOD = /^(?:concat|slice|splice|map|filter|flat|flatMap|toSorted|toReversed|toSpliced|with)$/;
const CHAINING_METHOD = /^(?:sort|reverse|fill|copyWithin|subarray)$/;

export function shapeOfInstance(constructor: t.Node, { source }: Reader): Shape {
  const because = `it is an instance of ${source.excerpt(constructor)}`;
  const name = globalNameOf(constructor, source);
  if (name !== undefined) return shapeOfClass(name, because);
  const isPlain = (value: t.Node): boolean => isFunction(value) || (isClass(value) && !value.superClass);
  return valuesBehind(constructor, source).some(isPlain) ? { kind: 'array-like', because } : UNKNOWN;
}

function shapeOfMethodResult(
  name: string,
  owner: t.Node,
  argumentCount: number | undefined,
  reader: Reader,
): Shape | undefined {
  if (name === 'match' || name === 'exec') return nullish(`\`${name}\` gives null when nothing matches`, 'unknown');
  if (name === 'find' || name === 'findLast' || (name === 'get' && argumentCount === 1)) {
    return nullish(`\`${name}\` gives undefined when it finds nothing`, 'unknown');
  }
  if (name === 'matchAll' || (/^(?:keys|values|entries)$/.test(name) && argumentCount === 0)) {
    return { kind: 'iterable', because: `\`${name}\` gives an iterator` };
  }
  if (name === 'split') return ARRAY;
  if (/^(?:join|toString|trim|substring|substr|replace)$/.test(name))
    return { kind: 'other', because: `\`${name}\` gives a string` };
  if (!COPYING_METHOD.test(name) && !CHAINING_METHOD.test(name)) return undefined;
  // Strings, typed arrays and iterators have some of these too, and give their own kind.
  const shape = reader.shapeOf(owner);
  // On an object or a function, as in `_.map(xs, f)`, it is some other method.
  return ['nothing', 'array-like', 'function'].includes(shape.kind) ? UNKNOWN : present(shape);
}

const ends = guardFor('ReturnStatement', 'ThrowStatement', 'SwitchStatement', 'TryStatement', 'WhileStatement');

function mayFallThrough(statement: t.Node | null | undefined): boolean {
  if (statement?.type === 'BlockStatement')
    return mayFallThrough(statement.body.findLast(({ type }) => !type.endsWith('Declaration')));
  return statement?.type === 'IfStatement'
    ? mayFallThrough(statement.consequent) || mayFallThrough(statement.alternate)
    : !ends(statement);
}

function returnedBy(fn: t.Function, reader: Reader): Shape {
  const { tree } = reader.source;
  if (fn.generator) return { kind: 'iterable', because: 'it comes from a generator' };
  if (fn.async) return { kind: 'other', because: 'it is a promise' };
  if (fn.body.type !== 'BlockStatement') return reader.shapeOf(fn.body);
  const bare = nullish('the function that gives it may return nothing');
  const returned = tree
    .nodesAtWord('return', fn.body)
    .filter(
      (node): node is t.ReturnStatement => node.type === 'ReturnStatement' && tree.closest(node, isFunction) === fn,
    )
    .map(({ argument }) => (argument ? reader.shapeOf(argument) : bare));
  const last = fn.body.body.at(-1)?.type;
  return anyOf([mayFallThrough(fn.body) ? bare : last === 'ReturnStatement' ? NOTHING : UNKNOWN, ...returned]);
}

const results = new WeakMap<t.Node, Shape>();

function shapeOfOwnResult(callee: t.Node, reader: Reader): Shape {
  const { source } = reader;
  const values = valuesBehind(callee, source);
  const fn = values.find((value) => isFunction(value) || isSignature(value));
  if (!fn) return UNKNOWN;
  const shape = cached(results, fn, () => {
    results.set(fn, UNKNOWN);
    const annotation = 'returnType' in fn ? fn.returnType : 'typeAnnotation' in fn ? fn.typeAnnotation : undefined;
    const stated =
      annotation?.type === 'TSTypeAnnotation'
        ? shapeOfType(annotation.typeAnnotation, source)
        : documentedShape(fn, 'return', source);
    const returned = isFunction(fn) ? returnedBy(fn, reader) : UNKNOWN;
    return stated && returned.kind !== 'array' && !isNoArray(returned) ? anyOf([stated, doubtsOf(returned)]) : returned;
  });
  // A method can be overridden, and a variable set to another function.
  const binding = source.scope.bindingOf(callee);
  return binding && values.length <= 3 && source.scope.isConstant(binding) ? shape : anyOf([shape, UNKNOWN]);
}

/** What a call gives. A site gives what its rewrite would, so that a second run learns nothing new. */
export function shapeOfResult(call: Call, reader: Reader): Shape {
  const { source } = reader;
  const site = siteOf(call, source);
  if (site?.helper?.name === 'construct') return shapeOfInstance(site.callee, reader);
  if (!site && helperCallOf(call, source)) return helperCallOf(call, source)?.name === 'read' ? UNKNOWN : ARRAY;

  const direct = withoutTypes(call.callee);
  const isBorrowed = site !== undefined || propertyNameOf(direct) === 'call';
  const callee = withoutTypes(site?.callee ?? (isBorrowed && isMember(direct) ? direct.object : direct));
  const globalName = globalNameOf(callee, source) ?? '';
  if (RETURNS_ARRAY.test(globalName)) return ARRAY;
  if (RETURNS_BUFFER.test(globalName)) return INDEXED;

  const arrayMethod = isBorrowed
    ? (borrowedMethodOf(callee, source) ??
      valuesBehind(callee, source)
        .map((value) => arrayMethodOf(value, source))
        .find(Boolean))
    : undefined;
  if (arrayMethod && COPYING_METHOD.test(arrayMethod)) return ARRAY;
  const owner = isBorrowed ? (site ? site.receiver : call.arguments[0]) : isMember(callee) ? callee.object : undefined;
  const name = propertyNameOf(callee);
  const count = isBorrowed ? undefined : call.arguments.length;
  return (owner && name && shapeOfMethodResult(name, owner, count, reader)) || shapeOfOwnResult(callee, reader);
}
