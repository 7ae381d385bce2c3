import type * as t from '@babel/types';
import {
  dottedPathOf,
  isCall,
  isClass,
  isFunction,
  isMember,
  isStatic,
  keyNameOf,
  propertyNameOf,
  withoutTypes,
} from '../ast/nodes';
import { cached } from '../collections';
import type { Source } from '../source';
import { cachedByName } from './cache';
import { definitionsOf, membersNamed, ownersOf } from './definitions';
import { IS_FUNCTION, knows } from './flow/guards';
import { writesReaching } from './flow/variables';
import { originOf, type Origin } from './imports';
import { thisOwnerOf } from './this-and-arguments';
import { mustBeArrayMethod } from './values/array-methods';
import { mayBeCalledAt } from './values/callers';
import { isGlobalReplaced, objectsGiven } from './values/globals';
import { mayBe } from './values/may-be';
import { mustBeGlobal, mustBeOneOf } from './values/must-be';
import { storesOf } from './values/properties';
import { isGivenMethod } from './values/replaced-methods';
import { mayBeUsedAt, variableMayBeUsedAt } from './values/uses';
import { textMatches } from './text-search';

/**
 * Whose `apply` is called in `callee.apply(...)`.
 * `built-in`: the callee must be a function. `own`: the file shows that it may be an object with an `apply` of its own.
 * `unsure`: there is such an object, or a whole module, that it might be. `presumed`: nothing speaks for or against.
 */
export type ApplyKind = 'built-in' | 'own' | 'unsure' | 'presumed';

const MODULE_WITH_APPLY = /^(?:async(?:-es)?|neo-async|ramda|rambda|lodash\/fp)$/;
const GLOBAL_WITH_APPLY = /^(?:(?:globalThis|window|self|global)\.)?(?:Reflect|async|R)$/;
const BUILT_IN_FUNCTION =
  /^(?:(?:Math|JSON|Reflect|Object|Array|String|Number|Date|Promise|Function|console)\.\w+(?:\.\w+)?|Array|Date)$/;

/** `f['app' + 'ly'] = g`, or a prototype that has no `apply`. */
const MAY_HIDE_APPLY = /\[\s*['"]\w+['"]\s*\+\s*['"]|(?:setPrototypeOf\([^,()]+,|__proto__\s*=)\s*(?:null|\{)/;

/** The objects that get such a key cannot be found by its name, so any callee might be one. */
const SPELLS_APPLY_IN_PARTS = /\[\s*['"](?:a|ap|app|appl)['"]\s*\+\s*['"](?:pply|ply|ly|y)['"]/;

/** Whether the file has the string `'apply'` where it may become a computed key. */
function hasApplyAsString({ tree, text }: Source): boolean {
  const strings = tree.nodesAtWord('apply', tree.root, ({ start }) => /['"`]/.test(text.charAt(start - 1)));
  return strings.some((word) => /^(?:Array|Call|Assignment|Variable|Template)/.test(tree.parentOf(word)?.type ?? ''));
}

interface OwnApplies {
  /** The expressions that may be an object to which this file gives an `apply`. */
  holders: Set<t.Node>;
  /** One of those objects goes where it cannot be followed. */
  isLost: boolean;
  mayBeHidden: boolean;
}

/** The `new C()` of a class or a function. */
function instancesOf(constructor: t.Node, source: Source): t.Node[] {
  return mayBeUsedAt(constructor, source).at.flatMap((use) => {
    const parent = source.tree.parentOf(use);
    return parent?.type === 'NewExpression' && parent.callee === use ? parent : [];
  });
}

/** What `this` may be: an instance of its function, or the `x` of `f.call(x)`. */
function valuesOfThis(node: t.Node, source: Source): t.Node[] {
  const owner = thisOwnerOf(source, node);
  if (!owner) return [];
  const calls = mayBeCalledAt(owner, source).map(({ call }) => call);
  const receivers = calls.flatMap(({ callee, arguments: [first] }) => {
    if (!isMember(callee)) return [];
    return (/^(?:call|apply)$/.test(propertyNameOf(callee) ?? '') ? first : callee.object) ?? [];
  });
  return [...instancesOf(owner, source), ...receivers.flatMap((each) => mayBe(each, source, 2))];
}

/** The objects that get a property that is put on `object`, which may be a class, a prototype or `this`. */
function receiversOf(object: t.Node, source: Source, reach = 4): t.Node[] {
  if (isClass(object)) return instancesOf(object, source);
  return mayBe(object, source, reach).flatMap((value) => {
    if (value.type === 'ThisExpression') return [value, ...valuesOfThis(value, source)];
    if (!isMember(value) || propertyNameOf(value) !== 'prototype') return value;
    return mayBe(value.object, source, 0).flatMap((maker) => instancesOf(maker, source));
  });
}

/** Whether the object, or an instance of it, is put in an array or passed to a call, and cannot be followed from there. */
function isPassedOn(object: t.Node, source: Source): boolean {
  const isArgument = (use: t.Node): boolean => {
    const parent = source.tree.parentOf(use);
    return parent?.type === 'ArrayExpression' || (parent !== undefined && 'callee' in parent && parent.callee !== use);
  };
  const flows = receiversOf(object, source, 0).map((each) => mayBeUsedAt(each, source));
  return flows.some(({ at, isLost }) => isLost && at.some(isArgument));
}

const ownApplies = new WeakMap<Source, OwnApplies>();

function ownAppliesOf(source: Source): OwnApplies {
  return cached(ownApplies, source, () => {
    const stores = storesOf('apply', source);
    // The `apply` of a Proxy's handler is called by the engine alone.
    const isHandler = (object: t.Node): boolean =>
      source.tree.parentOf(object)?.type === 'NewExpression' &&
      /^new\s+Proxy\b/.test(source.textOf(source.tree.parentOf(object) ?? object));
    const statics = stores.filter(({ target }) => isStatic(target)).map(({ object }) => object);
    const objects = new Set([...stores.map(({ object }) => object), ...objectsGiven('apply', source)]);
    const given = [...objects].filter((object) => !isHandler(object));
    const receivers = given.flatMap((object) => receiversOf(object, source));
    // The value of a global, an import or a parameter has no expression in this file, so its name stands for it.
    const isOpaque = (node: t.Node): boolean => node.type === 'Identifier' && mayBe(node, source, 0).length === 1;
    // A search backwards from a callee meets the other receivers, so only the nearest are followed forwards.
    const nearest = [...statics, ...given.flatMap((object) => receiversOf(object, source, 0))];
    const flows = [
      ...nearest.map((each) => mayBeUsedAt(each, source)),
      ...receivers.filter(isOpaque).map((each) => variableMayBeUsedAt(each, source)),
    ];
    return {
      holders: new Set([...receivers, ...flows.flatMap(({ at }) => at)]),
      isLost: given.some((object) => isPassedOn(object, source)),
      mayBeHidden: textMatches(source, MAY_HIDE_APPLY) || hasApplyAsString(source),
    };
  });
}

const isWholeModule = (origin: Origin | undefined): boolean =>
  origin?.module !== undefined && origin.path.every((name) => name === 'default');

const importedOriginOf = (node: t.Node, source: Source): Origin | undefined =>
  dottedPathOf(node) || node.type === 'CallExpression' ? originOf(node, source) : undefined;

function isLibraryWithApply(origin: Origin | undefined, source: Source): boolean {
  if (!origin) return false;
  if (origin.module === undefined) return GLOBAL_WITH_APPLY.test(origin.path.join('.'));
  const isNamespace =
    origin.via.at(-1)?.declarations[0].node.type === 'ImportNamespaceSpecifier' && origin.path.length === 0;
  // TypeScript once imported a module that is a function with `* as`.
  return (
    (isNamespace && source.language !== 'typescript') ||
    (MODULE_WITH_APPLY.test(origin.module) && isWholeModule(origin))
  );
}

/** An object that is no function can only be here for an `apply` of its own. */
function isObject(value: t.Node, source: Source): boolean {
  if (value.type === 'NewExpression')
    return !mustBeGlobal(value.callee, /^[A-Z]\w*$/, source) || !(source.textOf(value.callee) in globalThis);
  if (value.type === 'ObjectExpression')
    return value.properties.some(
      (each) => each.type === 'SpreadElement' || each.computed || keyNameOf(each) === '__proto__',
    );
  if (value.type === 'ThisExpression')
    return ownersOf(value, source).length > 0 || storesOf('apply', source).length > 0;
  return value.type === 'Super';
}

function passedTypeofFunction(callee: t.Node, source: Source): boolean {
  const binding = source.scope.bindingOf(callee);
  return (
    binding !== undefined &&
    [...writesReaching(callee, binding, source, 'guarded').values()].every((known) => knows(known, IS_FUNCTION))
  );
}

function hasTypeWithApply(callee: t.Node, source: Source): boolean {
  return definitionsOf(callee, source).some(({ type }) => type && membersNamed(type, 'apply').length > 0);
}

const methodNames = new WeakMap<Source, Map<string, boolean>>();

function kindOf(callee: t.Node, source: Source): ApplyKind {
  if (isGlobalReplaced('Function.prototype.apply', source)) return 'own';
  const { holders, isLost, mayBeHidden } = ownAppliesOf(source);
  const isBuiltIn = (value: t.Node): boolean =>
    mustBeGlobal(value, BUILT_IN_FUNCTION, source) !== undefined || mustBeArrayMethod(value, source) !== undefined;
  if (holders.has(callee) || (mayBeHidden && isGivenMethod(callee, 'apply', source))) return 'own';
  const certain = mustBeOneOf(callee, source);
  if (certain.some((value) => holders.has(value))) return 'own';
  if (certain.every((value) => isFunction(value) || isBuiltIn(value))) return 'built-in';

  // What reaches the callee from afar counts for less, since a helper that many call seems to get every value.
  const mayBeObject = (value: t.Node): boolean =>
    isObject(value, source) || isLibraryWithApply(importedOriginOf(value, source), source);
  const name = propertyNameOf(callee);
  const matters = (value: t.Node): boolean =>
    holders.has(value) || mayBeObject(value) || isWholeModule(importedOriginOf(value, source));
  // If no property of this name is ever given such a value, there is no need to find out whose property it is.
  const isAlwaysMethod =
    name !== undefined &&
    cachedByName(
      methodNames,
      source,
      name,
      () => !storesOf(name, source).some(({ value }) => value && mayBe(value, source, 1).some(matters)),
    );
  const near = mayBe(callee, source, name === undefined || isAlwaysMethod ? 0 : 1);
  const values = isAlwaysMethod ? near : mayBe(callee, source, isCall(callee) ? 4 : holders.size > 0 ? 3 : 2);
  if (values.some((value) => holders.has(value)) || near.some((value) => hasTypeWithApply(value, source))) return 'own';
  const isOpen =
    values.some(matters) ||
    (mayBeHidden && textMatches(source, SPELLS_APPLY_IN_PARTS)) ||
    // An object that was lost from sight may come back as an argument, a result or an element, but hardly as a method.
    (isLost && propertyNameOf(callee) === undefined);
  if (!isOpen) return 'presumed';
  if (passedTypeofFunction(callee, source)) return 'built-in';
  return (values.some(isFunction) ? near : values).some(mayBeObject) ? 'own' : 'unsure';
}

const kinds = new WeakMap<t.Node, ApplyKind>();

export function applyKindOf(callee: t.Node, source: Source): ApplyKind {
  return cached(kinds, callee, () => kindOf(withoutTypes(callee), source));
}
