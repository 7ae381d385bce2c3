import type * as t from '@babel/types';
import { mayUseOwn } from '../analysis/this-and-arguments';
import { mustKeepValue } from '../analysis/values/must-be';
import { inputsOf } from '../ast/nodes';
import { surround, typed } from '../rewrite/spacing';
import type { Source } from '../source';
import type { Edit } from '../text/edits';
import { functionOf } from './callbacks';

/**
 * Wraps a function in another, and still evaluates it once, at the same moment.
 * `around` gives the text before and after the wrapped function, from the name that it has inside the wrapper.
 */
export function wrapFunction(
  source: Source,
  node: t.Node,
  name: string,
  around: (callee: string) => [string, string],
): Edit[] {
  if (node.type === 'Identifier' && mustKeepValue(node, source)) return surround(source, node, ...around(node.name));
  return surround(source, node, `((${name}) => ${around(name).join(name)})(`, ')');
}

/**
 * Hides results from a callback that used to get the error alone: `done` becomes `(error) => done && done(error)`.
 * In a `waterfall`, they would otherwise reach the next task. A callback that cannot see them needs no edit.
 */
export function withoutResults(source: Source, callback: t.Node): Edit[] | undefined {
  const fn = functionOf(source, callback);
  const takesOne = fn && inputsOf(fn).every(({ type }, index) => index === 0 && type !== 'RestElement');
  if (takesOne && !mayUseOwn(source, fn, 'arguments')) return undefined;
  const error = source.scope.freeName(['error', 'err'], callback);
  const head = `(${typed(source, error, 'any')}) =>`;
  return wrapFunction(source, callback, 'callback', (name) => [fn ? `${head} ` : `${head} ${name} && `, `(${error})`]);
}
