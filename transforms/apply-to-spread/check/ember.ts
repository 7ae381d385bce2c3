import type * as t from '@babel/types';
import type { Site } from '../../../lib/analysis/apply-calls';
import { originOf } from '../../../lib/analysis/imports';
import { isCall, isFunction, isMember, propertyNameOf } from '../../../lib/ast/nodes';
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
