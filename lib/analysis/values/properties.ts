import type * as t from '@babel/types';
import {
  isCall,
  isFunction,
  isGetter,
  isMember,
  keyNameOf,
  memberNameOf,
  pathTextOf,
  stringValueOf,
  type Member,
} from '../../ast/nodes';
import { cached } from '../../collections';
import { isWritten, mayBeWrittenAt } from '../../scope/roles';
import type { Source } from '../../source';
import { cachedByName } from '../cache';
import type { Span } from '../../text/span';
import { assignmentTo } from '../flow/writes';
import { textMatches } from '../text-search';

/** Caches an answer for each file and name. */
function byName<Answer>(compute: (name: string, source: Source) => Answer): (name: string, source: Source) => Answer {
  const files = new WeakMap<Source, Map<string, Answer>>();
  return (name, source) => cachedByName(files, source, name, () => compute(name, source));
}

/** The nodes that hold a name as their key or property. `mayMatter` rules places out by their text. */
function holdersOf(name: string, { tree }: Source, mayMatter: (word: Span) => boolean): t.Node[] {
  const holders = tree.nodesAtWord(name.replace(/^#/, ''), tree.root, mayMatter).flatMap((word) => {
    const above = tree.parentOf(word);
    const key = above?.type === 'PrivateName' || word.type === 'TemplateElement' ? above : word;
    const holder = key && tree.parentOf(key);
    const isKey = holder && (isMember(holder) ? holder.property === key : 'key' in holder && holder.key === key);
    return isKey && memberNameOf(holder) === name ? holder : [];
  });
  return [...new Set(holders)];
}

/** The last character of code before a word. Only white space or a slash can mean that a comment stands between. */
function characterBefore(start: number, { text, tokens }: Source): string {
  const adjacent = text.charAt(start - 1);
  return adjacent > ' ' && adjacent <= '~' && adjacent !== '/' ? adjacent : tokens.characterBefore(start);
}

const mayBeProperty = (start: number, source: Source): boolean => /[.#'"`]/.test(characterBefore(start, source));

/** Every `x.name` of the file, whatever the `x`. A private name has its `#`. */
export const propertyMentionsOf = byName((name, source): Member[] =>
  holdersOf(name, source, ({ start }) => mayBeProperty(start, source)).filter(isMember),
);

/** How often the text has `.name`. Nothing is parsed. */
export const mentionCountOf = byName((name, source): number => {
  let count = 0;
  holdersOf(name, source, ({ start }) => {
    count += Number(mayBeProperty(start, source));
    return false;
  });
  return count;
});

/** Every `owner.name`, given as that text. */
export const mentionsOfSpelling = byName((spelling, source): Member[] => {
  const name = spelling.slice(spelling.lastIndexOf('.') + 1);
  const isSpelledSo = ({ end }: Span): boolean => source.text.endsWith(spelling, end);
  return holdersOf(name, source, isSpelledSo)
    .filter(isMember)
    .filter((member) => pathTextOf(member) === spelling);
});

/** Where `a.b.name` starts, for its `name`. Nothing means that the text alone does not tell, as in `a[i].name`. */
function startOfPath(text: string, name: number): number | undefined {
  let start = name;
  while (/[\w$.#]/.test(text.charAt(start - 1))) start--;
  return start < name && !/[.#]/.test(text.charAt(start)) ? start : undefined;
}

/** What follows a property that is not written, whatever stands before it. */
const ONLY_READS = /^\s*(?:[(.[:]|[=!]=|[<>]=?\s|(?:&&|\|\||[-+*?])\s)/;

function mayBeWrittenProperty({ start, end }: Span, source: Source): boolean {
  const { text } = source;
  if (!mayBeProperty(start, source) || ONLY_READS.test(text.slice(end, end + 6))) return false;
  const path = startOfPath(text, start);
  return path === undefined || mayBeWrittenAt(text, { start: path, end });
}

/** Those that are assigned or deleted. */
export const propertyWritesOf = byName((name, source): Member[] =>
  holdersOf(name, source, (word) => mayBeWrittenProperty(word, source))
    .filter(isMember)
    .filter((member) => isWritten(member, source.tree)),
);

/** `name(a, b);` is a call, since a method has a body. */
const PLAIN_CALL = /\([^()'"`/]*\)\s*[;,).]/y;

function mayBeKey({ start, end }: Span, source: Source): boolean {
  const { text } = source;
  if (/[.[)]/.test(text.charAt(end)) || /[.(=!?:&|+]/.test(characterBefore(start, source))) return false;
  PLAIN_CALL.lastIndex = end;
  return (
    !PLAIN_CALL.test(text) &&
    !/\b(?:var|let|const|function|return|new|typeof) $/.test(text.slice(Math.max(0, start - 10), start))
  );
}

/** The members of this name in object literals, classes and patterns. */
export const keysNamed = byName((name, source): t.Node[] =>
  holdersOf(name, source, (word) => mayBeKey(word, source)).filter((holder) => !isMember(holder)),
);

/** A place where the file gives a property a value. */
export interface Store {
  /** The object literal, the class, the name of the namespace, or the `o` of `o.name = value`. */
  object: t.Node;
  /** The member, the exported variable, or the `o.name`. */
  target: t.Node;
  value: t.Node | undefined;
}

/** `namespace Jobs { export const args = value; }` stores `Jobs.args`. */
function namespaceStoresOf(name: string, source: Source): Store[] {
  const { tree } = source;
  if (source.language !== 'typescript' || !textMatches(source, /\b(?:namespace|module)\s+[\w$.]+\s*\{/)) return [];
  return tree.variablesNamed(name, tree.root).flatMap((word): Store[] => {
    const target = tree.parentOf(word);
    if (target?.type !== 'VariableDeclarator' || target.id !== word) return [];
    const statement = tree.closest(target, ({ type }) => type !== 'VariableDeclaration');
    const isExported = statement?.type === 'ExportNamedDeclaration';
    const owner = isExported ? tree.closest(statement, ({ type }) => type !== 'TSModuleBlock') : undefined;
    return owner?.type === 'TSModuleDeclaration' ? [{ object: owner.id, target, value: target.init ?? undefined }] : [];
  });
}

/** Everything that the file puts in a property of this name, on whatever object. */
export const storesOf = byName((name, source): Store[] => {
  const { tree } = source;
  const declared = keysNamed(name, source).flatMap((target): Store[] => {
    const holder = tree.parentOf(target);
    const object = holder?.type === 'ClassBody' ? tree.parentOf(holder) : holder?.type === 'ObjectExpression' && holder;
    const isMethod = isFunction(target) && 'kind' in target && target.kind === 'method';
    const value = isMethod ? target : 'key' in target && 'value' in target ? target.value : undefined;
    return object ? [{ object, target, value: value ?? undefined }] : [];
  });
  const assigned = propertyWritesOf(name, source).map((target) => ({
    object: target.object,
    target,
    value: assignmentTo(target, source).value,
  }));
  return [...declared, ...assigned, ...namespaceStoresOf(name, source)];
});

/** The name that a descriptor is for: `Object.defineProperty(o, 'name', descriptor)` or `{ name: descriptor }`. */
function describedName(descriptor: t.Node, { tree }: Source): string | undefined {
  const parent = tree.parentOf(descriptor);
  if (isCall(parent)) return stringValueOf(parent.arguments[1]);
  if (parent?.type === 'ObjectProperty') return keyNameOf(parent);
  // Babel compiles a getter to `{ key: 'name', get: ... }`.
  const key = descriptor.type === 'ObjectExpression' && descriptor.properties.find((each) => keyNameOf(each) === 'key');
  return key && key.type === 'ObjectProperty' ? stringValueOf(key.value) : undefined;
}

/** `get size() { return this.items.length; }` changes nothing, and gives the same value each time. */
const PLAIN_GETTER = /^[^{]*\{\s*return\s+[\w$]+(?:\.#?[\w$]+)*;?\s*\}$/;

const gettersByFile = new WeakMap<Source, Map<string | undefined, 'plain' | 'busy'>>();

/** The getters of this file by name. A busy one does more than read a variable or a property. */
function gettersOf(source: Source): Map<string | undefined, 'plain' | 'busy'> {
  const { tree, text } = source;
  return cached(gettersByFile, source, () => {
    const getters = new Map<string | undefined, 'plain' | 'busy'>();
    for (const word of tree.nodesAtWord(
      'get',
      tree.root,
      ({ start, end }) => text.charAt(start - 1) !== '.' && !/[.,;)]/.test(text.charAt(end)),
    )) {
      const member = isGetter(word) ? word : (tree.parentOf(word) ?? word);
      if (!isGetter(word) && keyNameOf(member) !== 'get') continue;
      const name = isGetter(word) ? memberNameOf(member) : describedName(tree.parentOf(member) ?? member, source);
      if (name !== undefined && getters.get(name) !== 'busy')
        getters.set(name, PLAIN_GETTER.test(source.textOf(member)) ? 'plain' : 'busy');
    }
    for (const mention of propertyMentionsOf('__defineGetter__', source)) {
      const call = tree.parentOf(mention);
      const name = isCall(call) ? stringValueOf(call.arguments[0]) : undefined;
      if (name !== undefined) getters.set(name, 'busy');
    }
    return getters;
  });
}

/** Whether a node reads a property for which this file has a getter, on whatever object. */
export function hasGetter(node: t.Node, source: Source): boolean {
  return isMember(node) && gettersOf(source).has(memberNameOf(node));
}

export const hasBusyGetter = (name: string | undefined, source: Source): boolean =>
  gettersOf(source).get(name) === 'busy';

/** Whether a node reads a property whose getter may change something. */
export function mayRunGetter(node: t.Node, source: Source): boolean {
  const isRead =
    isMember(node) || (node.type === 'ObjectProperty' && source.tree.parentOf(node)?.type === 'ObjectPattern');
  return isRead && hasBusyGetter(memberNameOf(node), source);
}
