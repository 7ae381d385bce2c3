import type * as t from '@babel/types';
import {
  isCall,
  isMember,
  keyNameOf,
  lastNameOf,
  pathTextOf,
  propertyNameOf,
  stringValueOf,
  type Member,
} from '../../ast/nodes';
import { isWritten } from '../../scope/roles';
import type { Source } from '../../source';
import { cachedByName } from '../cache';
import { assignmentTo } from '../flow/writes';
import { DEFINES_PROPERTIES } from './globals';
import { mayBe, mayBeFunctions } from './may-be';
import { mustBe, mustBeOneOf } from './must-be';
import { storesOf } from './properties';

/** Stands for `Symbol.iterator` where the name of a method is asked for. */
export const ITERATOR = 'Symbol.iterator';

const isNumeric = (node: t.Node): boolean =>
  node.type === 'NumericLiteral' ||
  node.type === 'UpdateExpression' ||
  (node.type === 'BinaryExpression' && node.operator !== '+') ||
  propertyNameOf(node) === 'length';

const isBuiltString = (node: t.Node): boolean =>
  node.type === 'TemplateLiteral' ||
  (node.type === 'BinaryExpression' &&
    [node.left, node.right].some((side) => side.type === 'StringLiteral' || isBuiltString(side)));

const spellings = new WeakMap<Source, Map<string, boolean>>();

/** Whether the file has the name as a string or a key, from where it may become the `key` of `list[key] = f`. */
export function isSpelledOut(name: string, source: Source): boolean {
  const { tree, text } = source;
  return cachedByName(spellings, source, name, () => {
    const words = tree.nodesAtWord(name, tree.root, ({ start }) => text.charAt(start - 1) !== '.');
    const isListed = (word: t.Node): boolean => word.type === 'StringLiteral' || word.type === 'TemplateElement';
    return words.some(isListed) || storesOf(name, source).some(({ object }) => object.type === 'ObjectExpression');
  });
}

function mayBeKey(key: t.Node, name: string, value: t.Node | undefined, source: Source): boolean {
  if (isNumeric(key)) return false;
  const keys = mayBe(key, source, 2);
  if (keys.some((each) => [name, '__proto__'].includes(stringValueOf(each) ?? '') || pathTextOf(each) === name))
    return true;
  if (name === ITERATOR || keys.some(isNumeric)) return false;
  if (mustBeOneOf(key, source).every((each) => stringValueOf(each) !== undefined)) return false;
  const isMethod = value !== undefined && mayBeFunctions(value, source, 0).length > 0;
  // Functions are often given helpers under computed names, but arrays are not.
  if (name === 'apply') return isMethod && keys.some(isBuiltString);
  return isMethod || keys.some(isBuiltString) || isSpelledOut(name, source);
}

/** These ask the array's `constructor` what to make. */
const MAKES_COPY = /^(?:concat|slice|splice|map|filter|flat|flatMap)$/;

export const isPlainPrototype = (node: t.Node | undefined): boolean =>
  node?.type === 'NullLiteral' || node?.type === 'ObjectExpression';

/** A compiled subclass gets its parent class as its prototype, and so still has `apply`. */
const losesMethod = (prototype: t.Node | undefined, name: string): boolean =>
  name !== 'apply' || isPlainPrototype(prototype);

/** Whether a member of an object literal or a class may have this name. */
export function mayBeNamed(member: t.Node, name: string, source: Source): boolean {
  if (!('key' in member)) return member.type === 'SpreadElement';
  const isComputed = 'computed' in member && member.computed;
  return isComputed ? mayBeKey(member.key, name, member, source) : keyNameOf(member) === name;
}

function writesMethod(member: Member, name: string, source: Source): boolean {
  if (!isWritten(member, source.tree)) return propertyNameOf(member) === '__defineGetter__';
  const written = propertyNameOf(member);
  if (written !== undefined)
    return (
      written === name ||
      (written === '__proto__' && losesMethod(assignmentTo(member, source).value, name)) ||
      (written === 'constructor' && MAKES_COPY.test(name))
    );
  return member.computed && mayBeKey(member.property, name, assignmentTo(member, source).value, source);
}

/** `Object.assign(list, { push })` and the like, with the array as the first argument. */
function definesMethod(callee: t.Node, given: readonly t.Node[], name: string, source: Source): boolean {
  const called = lastNameOf(mustBe(callee, source)) ?? '';
  if (called === 'setPrototypeOf') return losesMethod(given[0], name);
  const isDefiner =
    DEFINES_PROPERTIES.test(pathTextOf(mustBe(callee, source)) ?? '') ||
    /^(?:extend|mixin|assign|define\w*)$/.test(called);
  if (/Property$|^set$/.test(called))
    return isDefiner && given[0] !== undefined && mayBeKey(given[0], name, given[1], source);
  const mayHaveKey = (object: t.Node): boolean =>
    object.type === 'ObjectExpression'
      ? object.properties.some((each) => mayBeNamed(each, name, source))
      : object.type !== 'ArrayExpression' && name !== ITERATOR && name !== 'apply';
  if (isDefiner) return given.some((argument) => mustBeOneOf(argument, source).some(mayHaveKey));
  // `sinon.spy(list, 'push')`
  return given.some((argument) => stringValueOf(argument) === name);
}

/** Whether the code around this one mention of an object may give it another method `name`, or another prototype. */
export function replacesMethodAt(use: t.Node, name: string, source: Source): boolean {
  const parent = source.tree.parentOf(use);
  if (isMember(parent)) return parent.object === use && writesMethod(parent, name, source);
  if (!isCall(parent)) return false;
  const isIndirect = isMember(parent.callee) && propertyNameOf(parent.callee) === 'call';
  const callee = isIndirect && isMember(parent.callee) ? parent.callee.object : parent.callee;
  const [first, ...given] = parent.arguments.slice(Number(isIndirect));
  return first === use && definesMethod(callee, given, name, source);
}
