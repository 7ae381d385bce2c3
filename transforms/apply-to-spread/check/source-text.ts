import type * as t from '@babel/types';
import type { Site } from '../../../lib/analysis/apply-calls';
import { originOf } from '../../../lib/analysis/imports';
import { mayBeUsedAt } from '../../../lib/analysis/values/uses';
import { isCall, isFunction, isMember, keyNameOf, lastNameOf, propertyNameOf } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';

const SIGN_OF_EMBER = /\bEmber\b|['"]@?ember|\b(?:Em|DS)\.|\._super\b/;
const emberFiles = new WeakMap<Source, boolean>();

/** Whether a function is a method in `Base.extend({ ... })` or the like, also inside `computed(...)` or `.on(...)`. */
function isEmberMethod(fn: t.Node, source: Source): boolean {
  const { tree } = source;
  const object = tree.closest(fn, (above) => !isCall(above) && !isMember(above) && above.type !== 'ObjectProperty');
  const call = object?.type === 'ObjectExpression' ? tree.parentOf(object) : undefined;
  if (!isCall(call) || !isMember(call.callee)) return false;
  const method = propertyNameOf(call.callee) ?? '';
  if (!/^(?:extend|create|reopen|reopenClass)$/.test(method)) return false;
  // A class of the project's own may descend from one of Ember's.
  const isOwnBase = method !== 'create' && originOf(call.callee.object, source)?.module?.startsWith('.') === true;
  return isOwnBase || method.startsWith('reopen') || cached(emberFiles, source, () => SIGN_OF_EMBER.test(source.text));
}

/** Ember gives a method a `this._super` only if its text has `._super`, `.call(this` or `.apply(this`. */
export function mayEarnEmberSuper({ call, receiver }: Site, source: Source): boolean {
  if (!receiver || !source.textOf(receiver).startsWith('this')) return false;
  const method = source.tree.closest(call, (above) => isFunction(above) && isEmberMethod(above, source));
  return method !== undefined && !/\.(?:_super|call\(this)/.test(source.textOf(method));
}

const PRINTS = /\.toString\(\)|\bString\(|\btoString\.call\(/g;
const printedNames = new WeakMap<Source, Set<string | undefined>>();

/** The names in `f.toString()`, `String(f)` and `Function.prototype.toString.call(f)`. Only the text is read. */
function namesPrintedIn({ text }: Source): Set<string | undefined> {
  const nameAt = ({ 0: found, index }: RegExpExecArray): string | undefined => {
    const before = text.slice(Math.max(0, index - 40), index);
    if (found.startsWith('.')) return /[\w$]*$/.exec(before)?.[0];
    if (found !== 'String(' && !before.endsWith('Function.prototype.')) return undefined;
    return /^(?:[\w$]+\.)*([\w$]+)\)/.exec(text.slice(index + found.length, index + found.length + 60))?.[1];
  };
  return new Set([...text.matchAll(PRINTS)].map(nameAt));
}

/** Whether the file turns a function around the site into its text, which the rewrite changes. */
export function isInPrintedFunction({ call }: Site, source: Source): boolean {
  const { tree, scope } = source;
  const names = cached(printedNames, source, () => namesPrintedIn(source));
  const isPrinted = (use: t.Node): boolean => {
    const parent = tree.parentOf(use);
    if (!isCall(parent)) return propertyNameOf(parent) === 'toString';
    return (
      parent.callee !== use &&
      /^(?:String|Function\.prototype\.toString\.call)$/.test(scope.globalPathOf(parent.callee) ?? '')
    );
  };
  const isPrintedFunction = (fn: t.Node): boolean => {
    if (!isFunction(fn)) return false;
    const parent = tree.parentOf(fn) ?? fn;
    const target = ('id' in fn && fn.id) || ('id' in parent && parent.id) || ('left' in parent && parent.left) || fn;
    const name = lastNameOf(target) ?? keyNameOf(fn) ?? keyNameOf(parent);
    return name !== undefined && names.has(name) && mayBeUsedAt(fn, source).at.some(isPrinted);
  };
  return tree.closest(call, isPrintedFunction) !== undefined;
}
