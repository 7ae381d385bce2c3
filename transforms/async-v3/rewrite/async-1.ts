import type * as t from '@babel/types';
import { callOf } from '../../../lib/analysis/export-uses';
import { inputsOf } from '../../../lib/ast/nodes';
import { wrapFunction } from '../../../lib/async-library/wrap';
import { surround, typed } from '../../../lib/rewrite/spacing';
import type { Source } from '../../../lib/source';
import { insert, replace, type Edit } from '../../../lib/text/edits';
import { contains, endOf, startOf } from '../../../lib/text/span';

/** The parameters of a wrapper. They are typed where the language needs it, since async's types may not reach them. */
const parameters = (source: Source, ...names: string[]): string =>
  `(${names.map((name) => typed(source, name, 'any')).join(', ')})`;

/** Whether a function expression calls itself by its own name, so that its parameters must stay as they are. */
const isRecursive = ({ tree }: Source, fn: t.Function): boolean =>
  fn.type === 'FunctionExpression' && Boolean(fn.id && tree.variablesNamed(fn.id.name, fn.body).length > 0);

/** Adds an unused parameter before the first one. `x => ...` also gets parentheses. */
function addFirstParameter(source: Source, fn: t.Function, first: t.Node, name: string): Edit[] {
  const text = `${typed(source, source.scope.freeName([name], fn), 'any')}, `;
  if (source.tokens.characterAfter(endOf(first)) !== '=') return [insert(startOf(first), text)];
  return [insert(startOf(first), `(${text}`), insert(endOf(first), ')')];
}

/** A task of `auto` from `(callback, results)` to `(results, callback)`. A named task is wrapped, as others may call it. */
export function resultsFirst(source: Source, task: t.Node, fn: t.Function): Edit[] {
  const [first, second] = inputsOf(fn);
  const isPlain = [first, second].every(
    (each) => each?.type !== 'AssignmentPattern' && !(each && 'optional' in each && each.optional),
  );
  if (first && contains(task, fn) && !isRecursive(source, fn) && isPlain) {
    if (!second) return addFirstParameter(source, fn, first, '_results');
    return [replace(first, source.textOf(second)), replace(second, source.textOf(first))];
  }
  const results = source.scope.freeName([second ? 'results' : '_results'], task);
  const callback = source.scope.freeName(['callback', 'cb'], task);
  const passed = second ? `(${callback}, ${results})` : `(${callback})`;
  return wrapFunction(source, task, 'task', () => [`${parameters(source, results, callback)} => `, passed]);
}

/** `cb(keep)` to `cb(null, keep)`, and `fs.exists(path, cb)` to `fs.exists(path, (answer) => cb(null, answer))`. */
export function answerAfterError(source: Source, callback: t.Node): Edit[] {
  const call = callOf(source, callback);
  if (call) return call.arguments.slice(0, 1).map((answer) => insert(source.tokens.outer(answer).start, 'null, '));
  const answer = source.scope.freeName(['answer'], callback);
  return surround(source, callback, `${parameters(source, answer)} => `, `(null, ${answer})`);
}

/** `isEven` to `(item, next) => isEven(item, (answer) => next(null, answer))`. */
export function wrapIteratee(source: Source, iteratee: t.Node): Edit[] {
  const item = source.scope.freeName(['item', 'value'], iteratee);
  const next = source.scope.freeName(['next', 'done'], iteratee);
  return wrapFunction(source, iteratee, 'iteratee', () => [
    `${parameters(source, item, next)} => `,
    `(${item}, ${parameters(source, 'answer')} => ${next}(null, answer))`,
  ]);
}

/** A final callback from `(result)` to `(_error, result)`. */
export function resultAfterError(source: Source, callback: t.Node, fn: t.Function): Edit[] {
  const [first] = inputsOf(fn);
  if (first && contains(callback, fn) && !isRecursive(source, fn))
    return addFirstParameter(source, fn, first, '_error');
  const error = source.scope.freeName(['_error'], callback);
  const result = source.scope.freeName(['result', 'outcome'], callback);
  return wrapFunction(source, callback, 'callback', () => [`${parameters(source, error, result)} => `, `(${result})`]);
}
