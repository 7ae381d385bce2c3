// Whether a file is worth a search. Names such as `map` and `each` are so common that the file must first show async.
import type * as t from '@babel/types';
import { moduleNameOf } from '../../lib/analysis/loaders';
import { propertyMentionsOf } from '../../lib/analysis/values/properties';
import { isCall, isMember, keyNameOf, propertyNameOf, stringValueOf } from '../../lib/ast/nodes';
import { APPLY_EACH_NAMES, DISTINCTIVE_NAMES, type Context } from '../../lib/async-library/modules';
import type { AsyncSettings } from '../../lib/async-library/options';
import { FLOW_NAMES } from '../../lib/async-library/signatures';
import type { Source } from '../../lib/source';

const OTHER_NAMES = 'seq compose memoize reflect reflectAll setImmediate ensureAsync iterator noConflict'.split(' ');

/** The functions of async that differ between versions. */
export const CHANGED_NAMES = [...FLOW_NAMES, ...OTHER_NAMES];

/** These are worth a search in any file. */
export const RARE_NAMES = [...APPLY_EACH_NAMES, ...DISTINCTIVE_NAMES];

export const QUEUE_EVENTS = ['drain', 'empty', 'error', 'saturated', 'unsaturated'];
export const QUEUE_STATE = ['kill', 'started', 'tasks', '_tasks'];

const MEMBERS = [...CHANGED_NAMES, 'queue', 'priorityQueue', 'cargo', 'cargoQueue', 'default'];

const anyOf = (words: string[]): string => String.raw`\b(?:${words.join('|')})\b`;
const RARE_NAME = new RegExp(anyOf(RARE_NAMES));
const ANY_NAME = new RegExp(anyOf([...CHANGED_NAMES, ...QUEUE_EVENTS, ...QUEUE_STATE, 'async/(?:lib|internal)']));

/** `'async'`, `'async/each'`, `'npm:async@2'`, `'neo-async'` or `'./vendor/async.min.js'`. */
const MODULE = /async(?<=(?:['"]|^`|\(`)(?:[^'"`\s]{0,200}[/:])?(?:neo-)?async)(?:-es)?(?:[/@.][^'"`\s]*)?['"`]/;

const GAP = String.raw`(?:[\s)!]|/\*(?:[^*]|\*(?!/))*\*/|//.*\r?\n)*`;
const KNOWN_MEMBER = String.raw`${GAP}\??\.${GAP}${anyOf(MEMBERS)}`;

/** `async.each`, `async[name]` and `(async as any)`. */
const MEMBER = new RegExp(String.raw`\b_*[aA]sync(?:[jJ]s|[lL]ib)?(?:${KNOWN_MEMBER}|(?:\?\.)?\[|\s+as\s+\w+\))`);

/** `{ each } = app.async` and `{ async: lib } = deps`. */
const PATTERN = /\}\s*=\s*(?:[\w$]+\.)*async\b|\basync\s*:\s*[\w$]+[^{}]{0,200}\}\s*(?:=|\)\s*(?:=>|\{))/;

/** `lib = window.async` or `lib = options.flow || async`, with the name `lib`. */
const ALIAS = /async(?<=([\w$]+)\s*=[^=;,\n]{0,80}\basync)[ \t]*(?:[;,)|]|$)/gm;

function hasAlias(text: string): boolean {
  const aliases = new Set([...text.matchAll(ALIAS)].map(([, name = '']) => name.replaceAll('$', '\\$')));
  return aliases.size > 0 && new RegExp(`(?<![\\w$])(?:${[...aliases].join('|')})${KNOWN_MEMBER}`).test(text);
}

/** The event of a queue from elsewhere, as in `function (async, q) { q.drain = done; }`. */
export const mayHaveQueueEvent = (text: string): boolean =>
  /\.(?:drain|saturated|unsaturated)\b|(?:\bq\d*|queue\w*|cargo\w*)\.(?:empty|error)\b/i.test(text);

const NAME_NOT_KEYWORD = /\basync\b(?!\s*\(|[ \t]+[\w$*#]|-)/;

/** The part of a module's name that every import of it has, also a relative one. */
const stemOf = (module: string): string => module.replace(/(?:[\\/]index)?(?:\.\w+)?$/, '').replace(/^.*[\\/]/, '');

export function mayUseAsync(text: string, { module }: AsyncSettings): boolean {
  if (RARE_NAME.test(text)) return true;
  if (module.some((name) => text.includes(stemOf(name)))) return ANY_NAME.test(text);
  if (!text.includes('sync')) return false;
  const namesLibrary = MODULE.test(text) || MEMBER.test(text) || PATTERN.test(text) || hasAlias(text);
  return namesLibrary ? ANY_NAME.test(text) : mayHaveQueueEvent(text) && NAME_NOT_KEYWORD.test(text);
}

function hasKnownMember({ tree }: Source, object: t.Node): boolean {
  const member = tree.parentOf(tree.withTypes(object));
  if (!isMember(member) || member.property === object) return false;
  return member.property.type === 'ConditionalExpression' || MEMBERS.includes(propertyNameOf(member) ?? '');
}

/** Whether a value is used as async would be: `value.each`, `{ each } = value`, or `lib = value` and `lib.each`. */
function isUsedAsLibrary(source: Source, value: t.Node): boolean {
  const { scope, tree } = source;
  if (hasKnownMember(source, value)) return true;
  const store = tree.closest(tree.withTypes(value), ({ type }) => !/^(?:Logical|Conditional)Expression$/.test(type));
  const isRenamed = store?.type === 'ObjectProperty' && tree.parentOf(store)?.type === 'ObjectPattern';
  const assigned = store?.type === 'AssignmentExpression' && store.left;
  const target = isRenamed ? store.value : store?.type === 'VariableDeclarator' ? store.id : assigned;
  if (!target) return false;
  if (target.type === 'ObjectPattern') return target.properties.some((each) => MEMBERS.includes(keyNameOf(each) ?? ''));
  const binding = scope.bindingOf(target);
  const mentions = binding ? scope.referencesOf(binding) : propertyMentionsOf(propertyNameOf(target) ?? '', source);
  return mentions.some((mention) => hasKnownMember(source, mention));
}

/** Whether a string loads async: `require('async')`, `define(['async'], ...)`, or a `./async` that is used like it. */
function loadsAsync(source: Source, word: t.Node): boolean {
  const { tree } = source;
  const node = word.type === 'TemplateElement' ? tree.parentOf(word) : word;
  const specifier = node && MODULE.test(source.textOf(node)) ? stringValueOf(node) : undefined;
  const parent = node && specifier ? tree.parentOf(node) : undefined;
  if (!parent || !specifier) return false;
  if (parent.type === 'ArrayExpression') return isCall(tree.parentOf(parent));
  if (!isCall(parent)) return /^(?:Import|Export|TSExternal|TSImport)/.test(parent.type);
  return parent.arguments[0] === node && (!moduleNameOf(specifier).startsWith('.') || isUsedAsLibrary(source, parent));
}

export function showsAsync({ source, settings }: Context): boolean {
  const { tree } = source;
  const expressionAt = (name: t.Node): t.Node => {
    const member = tree.parentOf(name);
    return isMember(member) && member.property === name ? member : name;
  };
  return (
    settings.module.length > 0 ||
    tree.nodesAtWord('async').some((word) => loadsAsync(source, word)) ||
    ['async', '_async', '$async', 'Async', 'asyncjs', 'asyncLib'].some((word) =>
      tree.namesOf(word).some((name) => isUsedAsLibrary(source, expressionAt(name))),
    )
  );
}
