import type * as t from '@babel/types';
import {
  isCall,
  isClass,
  isFunction,
  isMember,
  isNamed,
  keyNameOf,
  lastNameOf,
  pathTextOf,
  propertyNameOf,
  stringValueOf,
  type Call,
  type Member,
} from '../../ast/nodes';
import { isWritten } from '../../scope/roles';
import type { Source } from '../../source';
import { cachedByName } from '../cache';
import { assignmentTo } from '../flow/writes';
import { cached } from '../../collections';
import { argumentsOwnerOf, ownUsesOf } from '../this-and-arguments';
import { DEFINES_PROPERTIES, isGlobalReplaced, objectsGiven } from './globals';
import { mayBe, mayBeFunctions } from './may-be';
import { mustBe, mustBeOneOf } from './must-be';
import { propertyMentionsOf, storesOf } from './properties';
import { mayBeUsedAt, variableMayBeUsedAt, type Uses } from './uses';

/** Stands for `Symbol.iterator` where the name of a method is asked for. */
const ITERATOR = 'Symbol.iterator';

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
function isSpelledOut(name: string, source: Source): boolean {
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

const isPlainPrototype = (node: t.Node | undefined): boolean =>
  node?.type === 'NullLiteral' || node?.type === 'ObjectExpression';

/** A compiled subclass gets its parent class as its prototype, and so still has `apply`. */
const losesMethod = (prototype: t.Node | undefined, name: string): boolean =>
  name !== 'apply' || isPlainPrototype(prototype);

/** Whether a member of an object literal or a class may have this name. */
function mayBeNamed(member: t.Node, name: string, source: Source): boolean {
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
function definesMethod({ callee, arguments: [, ...given] }: Call, name: string, source: Source): boolean {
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

function replacesMethodAt(use: t.Node, name: string, source: Source): boolean {
  const parent = source.tree.parentOf(use);
  if (isMember(parent)) return parent.object === use && writesMethod(parent, name, source);
  return isCall(parent) && parent.arguments[0] === use && definesMethod(parent, name, source);
}

const patchedPrototypes = new WeakMap<Source, Map<string, boolean>>();

/** Whether the file may replace this method of `Array.prototype`. */
export function mayPatchPrototype(name: string, source: Source): boolean {
  const { tree, text } = source;
  return cachedByName(patchedPrototypes, source, name, () => {
    if (isGlobalReplaced(name === ITERATOR ? 'Array' : `Array.prototype.${name}`, source)) return true;
    // `Array.prototype.slice` has been dealt with. This finds `Array.prototype[key]`, and where it is passed on.
    const isBare = ({ end }: { end: number }): boolean =>
      /^\s*\.\s*prototype\b(?!\s*\.)/.test(text.slice(end, end + 40));
    const prototypes = tree.nodesAtWord('Array', tree.root, isBare).flatMap((word) => tree.parentOf(word) ?? []);
    return prototypes.some((each) => mayBeUsedAt(each, source).at.some((use) => replacesMethodAt(use, name, source)));
  });
}

/** The `o` and `p` of each `Object.setPrototypeOf(o, p)` and `o.__proto__ = p`. */
function prototypeChangesIn(source: Source): { object: t.Node; value: t.Node | undefined }[] {
  const { tree } = source;
  const calls = propertyMentionsOf('setPrototypeOf', source).flatMap((mention) => {
    const call = tree.parentOf(mention);
    const [object, value] = isCall(call) && call.callee === mention ? call.arguments : [];
    return object ? { object, value } : [];
  });
  return [...calls, ...storesOf('__proto__', source).filter(({ target }) => isMember(target))];
}

const changedObjects = new WeakMap<Source, Map<string, t.Node[]>>();

/** What the file gives this method, or an empty prototype, less what is plainly no array. */
function changedObjectsOf(name: string, source: Source): t.Node[] {
  const isOtherObject = (value: t.Node): boolean =>
    isFunction(value) ||
    isClass(value) ||
    (value.type === 'NewExpression' && lastNameOf(value.callee) !== 'Array') ||
    /^(?:Object|This)Expression$/.test(value.type) ||
    /^(?:prototype|exports)$/.test(lastNameOf(value) ?? '');
  return cachedByName(changedObjects, source, name, () => {
    const emptied = prototypeChangesIn(source).filter(({ value }) => isPlainPrototype(value));
    const given = name === ITERATOR ? [] : objectsGiven(name, source);
    return [...emptied.map(({ object }) => object), ...given]
      .flatMap((object) => mustBeOneOf(object, source))
      .filter((value) => !isOtherObject(value));
  });
}

const changesAnyMethod = new WeakMap<Source, boolean>();

const mayChangeAnyMethod = (source: Source): boolean =>
  cached(changesAnyMethod, source, () => /setPrototypeOf|__proto__|\bnew\s+Proxy\b/.test(source.text));

const overrides = new WeakMap<Source, Map<string, boolean>>();

/** Whether a subclass of `Array` in this file has the method. Its instances pass `Array.isArray`. */
function isOverridden(name: string, source: Source): boolean {
  const { tree } = source;
  return cachedByName(overrides, source, name, () => {
    const classes = tree.nodesAtWord('extends').filter(isClass);
    const subclasses = classes.filter(
      ({ superClass }) => superClass && mayBe(superClass, source).some((each) => lastNameOf(each) === 'Array'),
    );
    const mayBeIt = (member: t.Node): boolean => mayBeNamed(member, name, source);
    return subclasses.length > 0 && classes.some(({ body }) => body.body.some(mayBeIt));
  });
}

function usesOf(value: t.Node, source: Source): Uses[] {
  if (value.type === 'Identifier' && value.name !== 'arguments') return [variableMayBeUsedAt(value, source)];
  const owner = isNamed(value, 'arguments') ? argumentsOwnerOf(source, value) : undefined;
  return (owner ? ownUsesOf(source, owner, 'arguments') : [value]).map((each) => mayBeUsedAt(each, source));
}

const isLiteral = ({ type }: t.Node): boolean => type === 'ArrayExpression';
const fates = new WeakMap<t.Node, Map<string, 'replaced' | 'shared' | 'kept'>>();

/** What the file does to an array from here on. A shared one may have names that cannot be found. */
function fateOf(value: t.Node, name: string, source: Source): 'replaced' | 'shared' | 'kept' {
  if (value.type === 'NewExpression' && lastNameOf(value.callee) === 'Proxy' && name !== 'apply') return 'replaced';
  const binding = source.scope.bindingOf(value);
  const declaration = binding?.declarations[0];
  return cachedByName(fates, declaration?.id ?? value, name, () => {
    const flows = usesOf(value, source);
    const uses = [...(binding ? source.scope.referencesOf(binding) : []), ...flows.flatMap(({ at }) => at)];
    if (uses.some((use) => replacesMethodAt(use, name, source))) return 'replaced';
    const isParameter = declaration?.kind === 'parameter' && declaration.node.type !== 'RestElement';
    return isParameter || isMember(value) || flows.some(({ isLost }) => isLost) ? 'shared' : 'kept';
  });
}

/** Whether the file may give this array, under any of its names, another method `name` or another prototype. */
export function mayReplaceMethod(array: t.Node, name: string, source: Source): boolean {
  if (mayPatchPrototype(name, source)) return true;
  // With no word of the method in the file, only a computed key could name it, and such a write is sought close by.
  const reach =
    changedObjectsOf(name, source).length > 0 || isSpelledOut(name, source) || mayChangeAnyMethod(source) ? 2 : 0;
  const found = mayBe(array, source, reach).map((value) => fateOf(value, name, source));
  if (found.includes('replaced')) return true;
  const isOwnLiteral = mustBeOneOf(array, source).every(isLiteral);
  if (!isOwnLiteral && isOverridden(name, source)) return true;
  // Two literals are two arrays.
  return (
    found.includes('shared') && changedObjectsOf(name, source).some((object) => !isOwnLiteral || !isLiteral(object))
  );
}

/** Whether the file shows a write that gives this value, an array or not, a method of its own. */
export function isGivenMethod(value: t.Node, name: string, source: Source): boolean {
  return mayBe(value, source, isMember(value) ? 1 : 0).some((each) => fateOf(each, name, source) === 'replaced');
}

const WRITES_ITERATOR = /Symbol\s*\.\s*iterator\s*(?:\]\s*(?:=[^=]|[:(])|[,;])|delete[^;\n]{0,80}\biterator\b/;
const touchesIterators = new WeakMap<Source, boolean>();

/** Whether the file may take away or replace the iterator of a list, which a spread uses and `apply` does not. */
export function mayReplaceIterator(list: t.Node, source: Source): boolean {
  const mayAny = cached(
    touchesIterators,
    source,
    () => mayChangeAnyMethod(source) || WRITES_ITERATOR.test(source.text),
  );
  return mayAny && mayReplaceMethod(list, ITERATOR, source);
}
