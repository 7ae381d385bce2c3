import type * as t from '@babel/types';
import type { Site } from '../../../lib/analysis/apply-calls';
import { originOf } from '../../../lib/analysis/imports';
import { mayBeUsedAt } from '../../../lib/analysis/values/uses';
import {
  isCall,
  isFunction,
  isMember,
  keyNameOf,
  lastNameOf,
  pathTextOf,
  propertyNameOf,
} from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { searchedTextOf, textMatches } from '../../../lib/analysis/text-search';
import type { Target } from './targets';

const SIGN_OF_EMBER = /\bEmber\b|['"]@?ember|\b(?:Em|DS)\.|\._super\b/;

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
  return isOwnBase || method.startsWith('reopen') || textMatches(source, SIGN_OF_EMBER);
}

/** Ember gives a method a `this._super` only if its text has `._super`, `.call(this` or `.apply(this`. */
export function mayEarnEmberSuper({ call, receiver }: Site, source: Source): boolean {
  if (!receiver || !source.textOf(receiver).startsWith('this')) return false;
  const method = source.tree.closest(call, (above) => isFunction(above) && isEmberMethod(above, source));
  return method !== undefined && !/\.(?:_super|call\(this)/.test(source.textOf(method));
}

/** A `require` that the file declares counts too, since AMD loaders and some bundlers go by the name alone. */
const READ_BY_BUNDLERS =
  /^(?:(?:module|require\.main)\.)?require(?:\.(?:resolve|resolveWeak|ensure|context|include))?$/;

/** A bundler passes over `require.apply(null, ['fs'])`. It follows `require('fs')`, and may refuse `require(...names)`. */
export function showsRequireToBundler(target: Target): boolean {
  if (target.form === 'method') return READ_BY_BUNDLERS.test(`${pathTextOf(target.receiver)}.${target.method}`);
  return target.form !== 'call' && READ_BY_BUNDLERS.test(pathTextOf(target.callee) ?? '');
}

const LONGEST_NAME = 60;
const printedNames = new WeakMap<Source, Set<string>>();

/** The names that may be the `f` of `f.toString()`, `String(f)` or `toString.call(f)`. Nothing is parsed. */
function namesPrintedIn(source: Source): Set<string> {
  const { text, tokens } = source;
  const names = new Set<string>();
  for (const { 0: word, index } of searchedTextOf(source).matchAll(/\b(?:toString|String)\b/g)) {
    if (word === 'toString') {
      let end = tokens.endOfPrevious(index);
      while (/[.?)]/.test(text.charAt(end - 1))) end = tokens.endOfPrevious(end - 1);
      names.add(/[\w$]*$/.exec(text.slice(Math.max(0, end - LONGEST_NAME), end))?.[0] ?? '');
    }
    // The argument, past any `.call` and parentheses, is a path such as `jobs.task`.
    for (let at = tokens.startOfNext(index + word.length); ;) {
      const [token] = /^(?:[\w$]+|[.(])/.exec(text.slice(at, at + LONGEST_NAME)) ?? [];
      if (!token) break;
      names.add(token);
      at = tokens.startOfNext(at + token.length);
    }
  }
  return names;
}

/** Whether the file turns a function around the site into its text, which the rewrite changes. */
export function isInPrintedFunction({ call }: Site, source: Source): boolean {
  const { tree, scope } = source;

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
    return (
      name !== undefined &&
      cached(printedNames, source, () => namesPrintedIn(source)).has(name) &&
      mayBeUsedAt(fn, source).at.some(isPrinted)
    );
  };
  return tree.closest(call, isPrintedFunction) !== undefined;
}
