import type * as t from '@babel/types';
import { cached } from '../collections';
import { originOf, type Origin } from './imports';
import type { Binding } from '../scope/scope';
import type { Source } from '../source';
import { dottedPathOf } from '../ast/nodes';

/** arguments-to-rest may have been there first. */
const TAKES_ANY_NUMBER = /\barguments\b|\(\.\.\./;

/**
 * The helpers that compilers write for a spread, by their names without case or underscores.
 * An inline one counts only if its text matches these patterns, since anyone may name a function `_construct`.
 */
const PATTERNS = {
  spread: [/\bconcat\b/, /\b__read/, TAKES_ANY_NUMBER],
  spreadarrays: [TAKES_ANY_NUMBER, /\bArray\b/, /\blength\b/],
  spreadarray: [/\bfrom\b/, /\bto\b/, /\blength\b/],
  read: [/\biterator\b/, /\bdone\b/, /\bpush\b/],
  toconsumablearray: [/array_?without_?holes|iterable_?to_?array|\bisArray\b[^]*(?:\b|_)from/i],
  construct: [/\bbind\b/, /\bapply\b/, /\bnull\b/, /set_?prototype_?of/i],
  callspread: [/^[^;]*\breturn\b[^;]*\bapply\b/],
};
type HelperName = keyof typeof PATTERNS;

/** What those helpers call, or are imported through. */
const SUPPORT = new Set([
  'arraywithoutholes',
  'iterabletoarray',
  'unsupportediterabletoarray',
  'noniterablespread',
  'arrayliketoarray',
  'isnativereflectconstruct',
  'setprototypeof',
  'interoprequiredefault',
  'importstar',
]);

const HELPER_MODULE = /^(?:tslib(?:\/|$)|@swc\/helpers(?:\/|$)|@?babel[/-]runtime[\w-]*\/helpers\/)/;

/** Babel's `_toConsumableArray2`, SWC's `_to_consumable_array` and a bundler's `__read$1` differ only in spelling. */
const plainName = (name: string): string => name.replace(/\$?\d+$|_/g, '').toLowerCase();
const isHelperName = (name: string): name is HelperName => Object.hasOwn(PATTERNS, name);
const known = (name = ''): HelperName | undefined => [plainName(name)].find(isHelperName);

/** The helper that a function of this name and text is. */
function inlineHelperOf(name: string, declaration: t.Node, source: Source): HelperName | undefined {
  const helper = name.startsWith('_') ? known(name) : undefined;
  if (!helper) return undefined;
  const text = source.textOf(declaration);
  return /\bfunction\b/.test(text) && PATTERNS[helper].every((pattern) => pattern.test(text)) ? helper : undefined;
}

function importedHelperOf({ module, path }: Origin): HelperName | undefined {
  const [first = '', second] = path;
  // With `noEmitHelpers` and Babel's external helpers, they are globals.
  if (module === undefined && first === 'babelHelpers') return known(second);
  if (module === undefined) return path.length === 1 && first.startsWith('__') ? known(first) : undefined;
  if (!HELPER_MODULE.test(module)) return undefined;
  const [exported, ...deeper] = path.filter((name) => name !== 'default' && name !== '_');
  return deeper.length > 0 ? undefined : known(exported ?? /(\w+)(?:\.[cm]?js)?$/.exec(module)?.[1]);
}

const inlineHelpers = new WeakMap<Binding, HelperName | undefined>();

function helperBoundTo(binding: Binding, source: Source): HelperName | undefined {
  // Concatenated files repeat their helpers.
  return cached(inlineHelpers, binding, () => {
    const [first, ...others] = binding.declarations.map(({ node }) => inlineHelperOf(binding.name, node, source));
    return others.every((other) => other === first) ? first : undefined;
  });
}

export interface HelperCall {
  name: HelperName;
  call: t.CallExpression;
  /** The variable that leads to the helper: `tslib_1` in `tslib_1.__read(xs)`. */
  variable: t.Identifier;
}

export function helperCallOf(call: t.Node, source: Source): HelperCall | undefined {
  if (call.type !== 'CallExpression' || call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const { callee } = call;
  const path = dottedPathOf(callee.type === 'SequenceExpression' ? (callee.expressions.at(-1) ?? callee) : callee);
  if (!path?.names.some(known)) return undefined;
  const binding = path.root === callee ? source.scope.bindingOf(callee) : undefined;
  const origin = originOf(callee, source);
  const name = (binding && helperBoundTo(binding, source)) ?? (origin && importedHelperOf(origin));
  return name && { name, call, variable: path.root };
}

/** Whether a variable holds a helper, one of its own helpers or a module of them, so that it can go once unused. */
export function holdsHelper(binding: Binding, source: Source): boolean {
  const [{ id, kind, node }] = binding.declarations;
  if (helperBoundTo(binding, source) || HELPER_MODULE.test(originOf(id, source)?.module ?? '')) return true;
  const isFunction = kind === 'function' || (node.type === 'VariableDeclarator' && binding.name.startsWith('__'));
  return isFunction && SUPPORT.has(plainName(binding.name));
}

/** The declaration of the inline helper that holds `node`. */
export function enclosingHelper(node: t.Node, source: Source): t.Node | undefined {
  let outermost: t.Node | undefined;
  for (let above = source.tree.parentOf(node); above; above = source.tree.parentOf(above)) {
    const id = above.type === 'FunctionDeclaration' || above.type === 'VariableDeclarator' ? above.id : undefined;
    if (id?.type === 'Identifier' && inlineHelperOf(id.name, above, source)) outermost = above;
  }
  return outermost;
}
