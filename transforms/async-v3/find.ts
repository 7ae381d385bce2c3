import type * as t from '@babel/types';
import { isMember, propertyNameOf, withoutTypes, type Call } from '../../lib/ast/nodes';
import { functionOf, isNoFunction } from '../../lib/async-library/callbacks';
import { APPLY_EACH_NAMES, DISTINCTIVE_NAMES, specifiersOfAsync, type Context } from '../../lib/async-library/modules';
import type { AsyncSettings } from '../../lib/async-library/options';
import { FLOW_NAMES, fullSignatureOf, type Signature } from '../../lib/async-library/signatures';
import { findUses, type Use } from '../../lib/async-library/uses';
import { isWritten } from '../../lib/scope/roles';
import type { Source } from '../../lib/source';

const OTHER_NAMES = 'seq compose memoize reflect reflectAll setImmediate ensureAsync iterator noConflict'.split(' ');
const NAMES = [...FLOW_NAMES, ...OTHER_NAMES];

/** These are worth a search in any file. `map` or `each` is so common that the file must first show async. */
const RARE_NAMES = [...APPLY_EACH_NAMES, ...DISTINCTIVE_NAMES];

export const QUEUE_EVENTS = ['drain', 'empty', 'error', 'saturated', 'unsaturated'];
export const QUEUE_STATE = ['kill', 'started', 'tasks', '_tasks'];

const anyOf = (words: string[]): RegExp => new RegExp(String.raw`\b(?:${words.join('|')})\b`);
const RARE_NAME = anyOf(RARE_NAMES);
const ANY_NAME = anyOf([...NAMES, ...QUEUE_EVENTS, ...QUEUE_STATE, 'async/(?:lib|internal)']);

/** `async` as a name or a module. Not the keyword, a word in a sentence, or the option in `{ async: true }`. */
const LIBRARY =
  /\b_*[aA]sync(?:[jJ]s|[lL]ib)?\b(?!\s*\(|[ \t]+(?!from\b|as\b)[\w$*#]|-(?!es\b)|[ \t]*:[ \t]*(?:true|false|!\d))/;

/** The part of a module's name that every import of it has, also a relative one. */
const stemOf = (module: string): string => module.replace(/(?:[\\/]index)?(?:\.\w+)?$/, '').replace(/^.*[\\/]/, '');

export function mayUseAsync(text: string, { module }: AsyncSettings): boolean {
  const namesLibrary = LIBRARY.test(text) || module.some((name) => text.includes(stemOf(name)));
  return namesLibrary ? ANY_NAME.test(text) : RARE_NAME.test(text);
}

/** Whether the file imports async, or uses something named `async` as a library: `async.each`, `lib = app.async`. */
export function showsAsync(context: Context): boolean {
  const { tree } = context.source;
  const isUsedAsLibrary = (name: t.Node): boolean => {
    const owner = tree.parentOf(name);
    const node = tree.withTypes(isMember(owner) && owner.property === name ? owner : name);
    const parent = tree.parentOf(node);
    if (isMember(parent)) return NAMES.includes(propertyNameOf(parent) ?? '');
    if (parent?.type === 'ObjectProperty') return tree.parentOf(parent)?.type === 'ObjectPattern';
    const isStored = /^(?:VariableDeclarator|(?:Assignment|Logical|Conditional)Expression|Import\w+)$/;
    return isStored.test(parent?.type ?? '') && !isWritten(node, tree);
  };
  return (
    context.settings.module.length > 0 ||
    tree.nodesAtWord('async').some((node) => /^(?:StringLiteral|TemplateElement)$/.test(node.type) && isPath(node)) ||
    specifiersOfAsync(context).length > 0 ||
    ['async', '_async', 'Async', 'asyncjs', 'asyncLib'].some((name) => tree.namesOf(name).some(isUsedAsLibrary))
  );

  /** `'async'` or `'./vendor/async.js'` as an argument or an import, and not in a comparison or a sentence. */
  function isPath(node: t.Node): boolean {
    const isLoaded = /^(?:CallExpression|ImportDeclaration|TemplateLiteral)$/.test(tree.parentOf(node)?.type ?? '');
    return isLoaded && !/\s/.test(context.source.textOf(node));
  }
}

/** Every use of a function of async that differs between versions, outer ones first. */
export function findAsyncUses(context: Context, isShown: boolean): Use[] {
  return findUses(context, isShown ? NAMES : RARE_NAMES);
}

/** A call of a function that runs the caller's functions, with its arguments by role. */
export interface Flow {
  use: Use;
  name: string;
  call: Call;
  signature: Signature;
  /** The list of tasks, or the one function that it runs. */
  work: t.Node;
  limit: t.Node | undefined;
  callback: t.Node | undefined;
}

/** Whether the argument after the tasks of `auto`, or the first of `retry`, is the optional number or options. */
function isOption(source: Source, node: t.Node | undefined): boolean {
  return node !== undefined && withoutTypes(node).type !== 'NullLiteral' && isNoFunction(source, node);
}

/** The signature that this call uses. `auto`, `retry`, `retryable` and `transform` have an optional argument. */
function signatureOf(source: Source, name: string, args: readonly t.Node[]): Signature | undefined {
  const full = fullSignatureOf(name);
  if (!full) return undefined;
  const [first, second] = args;
  if (name === 'auto') return args.length < 3 && !isOption(source, second) ? { ...full, callback: 1 } : full;
  if (name === 'transform') return args.length < 4 ? { ...full, work: 1, callback: 2 } : full;
  if (name === 'retryable') return second ? full : { work: 0 };
  if (name !== 'retry' || args.length > 2 || isOption(source, first)) return full;
  // `retry(a, b)` is a task and its callback, unless `b` takes a callback itself: `retry(times, (next) => ...)`.
  const takesCallback = second && first && !functionOf(source, first) && isTask(second);
  return takesCallback ? full : { ...full, work: 0, callback: 1 };

  function isTask(node: t.Node): boolean {
    const [parameter] = functionOf(source, node)?.params ?? [];
    return parameter?.type === 'Identifier' && /^(?:cb|callback|done|next)$/.test(parameter.name);
  }
}

/** Reads a use as a flow, unless it is no call or a spread hides its work. */
export function readFlow(source: Source, use: Use): Flow | undefined {
  const { call, name } = use;
  const args: t.Node[] = call?.arguments ?? [];
  const signature = signatureOf(source, name, args);
  const work = signature && args[signature.work];
  if (!call || !signature || !work) return undefined;
  if (args.slice(0, signature.work + 1).some(({ type }) => type === 'SpreadElement')) return undefined;
  const [limit, callback] = [signature.limit, signature.callback].map((index) => args[index ?? -1]);
  return { use, name, call, signature, work, limit, callback };
}
