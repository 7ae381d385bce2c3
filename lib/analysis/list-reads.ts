import type * as t from '@babel/types';
import { isCall, isMember, pathTextOf, propertyNameOf, withoutTypes, type Call, type Member } from '../ast/nodes';
import { cached } from '../collections';
import { isWritten } from '../scope/roles';
import type { Binding } from '../scope/scope';
import type { Source } from '../source';
import { siteOf } from './apply-calls';
import { helperCallOf } from './compiler-helpers';
import { applyKindOf } from './own-apply';
import { mayUseOwn } from './this-and-arguments';
import { mustBeArrayMethod } from './values/array-methods';
import { mustBeFunction, mustBeGlobal } from './values/must-be';

/** The methods that change an array, a `Set` or a `Map`. */
export const CHANGING_METHODS: readonly string[] =
  'add clear copyWithin delete fill pop push reverse set shift sort splice unshift'.split(' ');

/** Array methods that read their list, and neither return it nor pass it on. */
export const READING_METHOD = /^(?:at|includes|indexOf|join|lastIndexOf|slice)$/;

/** Array methods that read their list and pass it to their callback, after the value and the index. */
export const VISITING_METHOD = /^(?:every|filter|find(?:Last)?(?:Index)?|flatMap|forEach|map|reduce(?:Right)?|some)$/;

/** Built-in functions that read a list and do not keep it, with the position at which they take it. */
const READING_FUNCTIONS: ReadonlyMap<string, number> = new Map([
  ['Array.from', 0],
  ['Set', 0],
  ['Map', 0],
  ['Promise.all', 0],
  ['Promise.allSettled', 0],
  ['Promise.any', 0],
  ['Promise.race', 0],
  ['Reflect.construct', 1],
  ['Reflect.apply', 2],
  ['Function.prototype.apply.call', 2],
]);

const READING_FUNCTION = new RegExp(`^(?:${[...READING_FUNCTIONS.keys()].join('|').replaceAll('.', '\\.')})$`);

/** The position at which a built-in such as `Reflect.apply` takes a list that it only reads. */
export function positionReadBy(source: Source, callee: t.Node): number | undefined {
  // Most callees are `f.apply`, and it is costly to find out what `f` is.
  if (propertyNameOf(callee) === 'apply' && pathTextOf(callee) !== 'Reflect.apply') return undefined;
  return READING_FUNCTIONS.get(mustBeGlobal(callee, READING_FUNCTION, source) ?? '');
}

/** Whether a value is called, as `o.m` is in `o.m()`. The call then gets `o` as its `this`. */
export function isCalled({ tree }: Source, value: t.Node): boolean {
  const node = tree.withTypes(value);
  const parent = tree.parentOf(node);
  if (parent?.type === 'TaggedTemplateExpression') return parent.tag === node;
  return isCall(parent) && parent.callee === node;
}

/** The `list.x` or `list[i]` that a mention is the object of. */
function memberOn({ tree }: Source, mention: t.Node): Member | undefined {
  const node = tree.withTypes(mention);
  const parent = tree.parentOf(node);
  return isMember(parent) && parent.object === node ? parent : undefined;
}

/** Whether this mention shows a change to the list: `list.push(x)`, `list[0] = x` or `[].shift.call(list)`. */
export function changesList(source: Source, mention: t.Node): boolean {
  const member = memberOn(source, mention);
  if (member) return CHANGING_METHODS.includes(propertyNameOf(member) ?? '') || isWritten(member, source.tree);
  const node = source.tree.withTypes(mention);
  const call = source.tree.parentOf(node);
  return isCall(call) && call.arguments[0] === node && CHANGING_METHODS.includes(borrowedMethodIn(source, call) ?? '');
}

/** `'join'` for `[].join.call(list)` and `[].join.apply(list)`. */
function borrowedMethodIn(source: Source, call: Call): string | undefined {
  const callee = withoutTypes(call.callee);
  const isBorrowing = isMember(callee) && /^(?:call|apply)$/.test(propertyNameOf(callee) ?? '');
  return isBorrowing ? mustBeArrayMethod(callee.object, source) : undefined;
}

/** Whether the callback of `map`, `reduce` or the like can see the list. Nothing means that the file does not show it. */
export function callbackSeesList(source: Source, method: string, callback: t.Node | undefined): boolean | undefined {
  const fn = callback && mustBeFunction(callback, source);
  if (!fn) return undefined;
  const position = method.startsWith('reduce') ? 3 : 2;
  return fn.params.length > position || fn.params.at(-1)?.type === 'RestElement' || mayUseOwn(source, fn, 'arguments');
}

function methodOnlyReads(source: Source, method: string, callback: t.Node | undefined): boolean {
  if (READING_METHOD.test(method) || method === 'concat') return true;
  return VISITING_METHOD.test(method) && callbackSeesList(source, method, callback) === false;
}

function callOnlyReads(source: Source, call: Call | t.NewExpression, argument: t.Node): boolean {
  const position = call.arguments.findIndex((each) => each === argument || each.type === 'SpreadElement');
  if (call.arguments[position] !== argument) return false;
  if (positionReadBy(source, call.callee) === position || mustBeGlobal(call.callee, /^Array\.isArray$/, source))
    return true;
  if (!isCall(call)) return false;

  const borrowed = position === 0 ? borrowedMethodIn(source, call) : undefined;
  if (borrowed) return methodOnlyReads(source, borrowed, call.arguments[1]);
  const callee = withoutTypes(call.callee);
  if (isMember(callee) && callee.object.type === 'ArrayExpression' && propertyNameOf(callee) === 'concat') return true;
  const site = siteOf(call, source);
  if (site?.list === argument) return !['own', 'unsure'].includes(applyKindOf(site.callee, source));
  // `__read` may return its list as it is, and `__spreadArray` may fill and return its first.
  const helper = helperCallOf(call, source)?.name;
  if (helper === 'read') return onlyReads(source, call);
  return helper !== undefined && (helper !== 'spreadarray' || position > 0);
}

/**
 * Whether this one use of an array must leave it as it is, and hands it to no code that could change or keep it.
 * `list[0]`, `list.join()`, `f(...list)` and `f.apply(x, list)` only read. `f(list)` and `return list` may not.
 */
export function onlyReads(source: Source, mention: t.Node): boolean {
  const { tree } = source;
  const member = memberOn(source, mention);
  if (member) {
    if (!isCalled(source, member)) return !isWritten(member, tree);
    const call = tree.parentOf(tree.withTypes(member));
    return isCall(call) && methodOnlyReads(source, propertyNameOf(member) ?? '', call.arguments[0]);
  }
  const node = tree.withTypes(mention);
  const parent = tree.parentOf(node);
  if (isWritten(node, tree)) return false;
  if (isCall(parent) || parent?.type === 'NewExpression') return callOnlyReads(source, parent, node);
  switch (parent?.type) {
    case 'SpreadElement':
    case 'ForOfStatement':
    case 'ForInStatement':
    case 'UnaryExpression':
    case 'IfStatement':
      return true;
    case 'YieldExpression':
      return parent.delegate === true;
    case 'VariableDeclarator':
      return parent.id.type === 'ArrayPattern';
    case 'AssignmentExpression':
      return parent.left.type === 'ArrayPattern' && tree.parentOf(parent)?.type === 'ExpressionStatement';
    default:
      return false;
  }
}

const verdicts = new WeakMap<Binding, readonly t.Node[]>();

/**
 * Whether the array in a variable must keep its elements: the variable is never assigned again, no other file or
 * `eval` can reach it, and every use only reads. `isExempt` passes over uses, such as the one that fills the array.
 * The caller must know that no other name holds the same array, as is so for a rest parameter or a new copy.
 */
export function isOnlyRead(source: Source, binding: Binding, isExempt?: (use: t.Node) => boolean): boolean {
  const { scope } = source;
  if (scope.isExported(binding) || scope.hasHiddenUses(binding) || binding.declarations.length > 1) return false;
  const others = cached(verdicts, binding, () => scope.referencesOf(binding).filter((use) => !onlyReads(source, use)));
  return others.every((use) => isExempt?.(use));
}
