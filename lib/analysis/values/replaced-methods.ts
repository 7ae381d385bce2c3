import type * as t from '@babel/types';
import { isCall, isClass, isFunction, isMember, isNamed, lastNameOf } from '../../ast/nodes';
import type { Source } from '../../source';
import { cachedByName } from '../cache';
import { cached } from '../../collections';
import { argumentsOwnerOf, ownUsesOf } from '../this-and-arguments';
import { isGlobalReplaced, objectsGiven } from './globals';
import { mayBe } from './may-be';
import { mustBeOneOf } from './must-be';
import { propertyMentionsOf, storesOf } from './properties';
import { mayBeUsedAt, variableMayBeUsedAt, type Uses } from './uses';
import { isPlainPrototype, isSpelledOut, ITERATOR, mayBeNamed, replacesMethodAt } from './method-writes';
import { makesProxy, textMatches } from '../text-search';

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
    // After `List.prototype = Array.prototype`, a search by name finds the prototype of every other class too.
    const usesAfter = (start: t.Node): t.Node[] =>
      mayBeUsedAt(start, source).at.filter((use) => use === start || !isMember(use));
    return prototypes.flatMap(usesAfter).some((use) => replacesMethodAt(use, name, source));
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

/** `var set = Object.setPrototypeOf;` or `var { setPrototypeOf } = Object;`. */
const SAVES_SETTER = /\bsetPrototypeOf\s*(?:[,;}]|:\s*\w+\s*[,}]|$)/m;
const changesAnyMethod = new WeakMap<Source, boolean>();

/** Whether the file makes a Proxy, or sets the prototype of something other than what compilers' helpers are given. */
function mayChangeAnyMethod(source: Source): boolean {
  const mayBeList = (value: t.Node): boolean =>
    value.type === 'ArrayExpression' ||
    isCall(value) ||
    isNamed(value, 'arguments') ||
    source.scope.bindingOf(value)?.declarations[0].node.type === 'RestElement';
  const mayMatter = ({ object, value }: { object: t.Node; value: t.Node | undefined }): boolean =>
    source.scope.bindingOf(object)?.declarations[0].kind !== 'parameter' ||
    source.scope.bindingOf(value ?? object)?.declarations[0].kind !== 'parameter' ||
    mayBe(object, source, 2).some(mayBeList);
  return cached(
    changesAnyMethod,
    source,
    () => makesProxy(source) || textMatches(source, SAVES_SETTER) || prototypeChangesIn(source).some(mayMatter),
  );
}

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
    if (binding && name !== ITERATOR && name !== 'apply' && source.scope.containsEval(binding.scope)) return 'replaced';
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
    name === ITERATOR ||
    changedObjectsOf(name, source).length > 0 ||
    isSpelledOut(name, source) ||
    mayChangeAnyMethod(source)
      ? 2
      : 0;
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

const WRITES_ITERATOR =
  /(?<!prototype\[)Symbol\s*\.\s*iterator\s*(?:\]\s*(?:=[^=]|:|\(\)\s*\{)|[,;])|delete[^;\n]{0,80}\biterator\b/;

/** Whether the file may take away or replace the iterator of a list, which a spread uses and `apply` does not. */
export function mayReplaceIterator(list: t.Node, source: Source): boolean {
  const mayAny = mayChangeAnyMethod(source) || textMatches(source, WRITES_ITERATOR);
  return mayAny && mayReplaceMethod(list, ITERATOR, source);
}
