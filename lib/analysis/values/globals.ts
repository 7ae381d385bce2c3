import type * as t from '@babel/types';
import { isCall, isMember, keyNameOf, pathTextOf, propertyNameOf, stringValueOf, withoutTypes } from '../../ast/nodes';
import { cached } from '../../collections';
import { isWritten, mayBeWrittenAt } from '../../scope/roles';
import type { Source } from '../../source';
import { cachedByName } from '../cache';
import { propertyWritesOf } from './properties';
import { searchedTextOf, textMatches } from '../text-search';

const GLOBAL_OBJECT = /^(?:window|globalThis|self|global|top|root|this)$/;
export const DEFINES_PROPERTIES =
  /^(?:Object\.(?:assign|definePropert(?:y|ies))|Reflect\.(?:set|defineProperty|deleteProperty))$/;

/** The path that an expression names, through one constant: `'Math'` for `m` after `var m = Math`. */
function aliasedPathOf(node: t.Node, { scope }: Source): string {
  const binding = scope.bindingOf(node);
  const value = binding && scope.constantValueOf(binding);
  return (value && pathTextOf(value)) ?? pathTextOf(node) ?? '';
}

const MAY_DEFINE = /\b(?:Object|Reflect)\s*\.\s*(?:assign|define|set\b|delete)/;
const definersByFile = new WeakMap<Source, Map<string, t.Node[]>>();

/** The `o` of each `o.name = x`, `Object.defineProperty(o, 'name', x)` and `Object.assign(o, { name: x })`. */
export function objectsGiven(name: string, source: Source): t.Node[] {
  const { tree, text, tokens } = source;
  return cachedByName(definersByFile, source, name, () => {
    const assigned: t.Node[] = propertyWritesOf(name, source).map(({ object }) => object);
    if (!textMatches(source, MAY_DEFINE)) return assigned;
    const keys = tree.nodesAtWord(
      name,
      tree.root,
      ({ start, end }) => !/[.[]/.test(text.charAt(end)) && /[{,'"`]/.test(tokens.characterBefore(start)),
    );
    return assigned.concat(
      keys.flatMap((key) => {
        const holder = tree.parentOf(key) ?? key;
        const argument =
          keyNameOf(holder) === name ? tree.parentOf(holder) : stringValueOf(key) === name ? key : undefined;
        const call = argument && tree.parentOf(argument);
        const isDefinition = isCall(call) && DEFINES_PROPERTIES.test(pathTextOf(call.callee) ?? '');
        return isDefinition ? call.arguments.slice(0, 1) : [];
      }),
    );
  });
}

const computedWriters = new WeakMap<Source, boolean>();

function writesAnyGlobal(source: Source): boolean {
  return cached(computedWriters, source, () =>
    [...searchedTextOf(source).matchAll(/\b(?:window|globalThis|global)\s*\[/g)].some(({ index }) =>
      source.tree.leavesAt(index).some((leaf) => {
        const member = source.tree.parentOf(leaf);
        return isMember(member) && propertyNameOf(member) === undefined && isWritten(member, source.tree);
      }),
    ),
  );
}

function isGivenToGlobalObject(name: string, source: Source): boolean {
  const isGlobalObject = (object: t.Node): boolean =>
    GLOBAL_OBJECT.test(aliasedPathOf(object, source)) || GLOBAL_OBJECT.test(pathTextOf(withoutTypes(object)) ?? '');
  return objectsGiven(name, source).some(isGlobalObject);
}

/** In a script, `window.list = null` assigns the top-level `var list`. */
export function isWrittenAsGlobal(name: string, source: Source): boolean {
  return !source.isModule && (isGivenToGlobalObject(name, source) || writesAnyGlobal(source));
}

const replaced = new WeakMap<Source, Map<string, boolean>>();

/** Whether the file assigns a built-in such as `'Math.max'`, or the object that holds it. */
export function isGlobalReplaced(path: string, source: Source): boolean {
  const { scope, tree } = source;
  return cachedByName(replaced, source, path, () => {
    const dot = path.lastIndexOf('.');
    if (dot === -1) {
      const names = tree.variablesNamed(path, tree.root, mayBeWrittenAt);
      return (
        names.some((name) => isWritten(name, tree) && !scope.bindingOf(name)) || isGivenToGlobalObject(path, source)
      );
    }
    const owner = path.slice(0, dot);
    const isOwner = (object: t.Node): boolean => `.${aliasedPathOf(object, source)}`.endsWith(`.${owner}`);
    return (
      isGlobalReplaced(owner, source) ||
      (!path.endsWith('.prototype') && objectsGiven(path.slice(dot + 1), source).some(isOwner))
    );
  });
}
