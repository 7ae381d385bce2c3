// async 1 calls each task of `auto` with `(callback, results)`. Later versions call a task that waits for others with
// `(results, callback)`, and any other task with the callback alone.
import type * as t from '@babel/types';
import { mayUseOwn } from '../../../../lib/analysis/this-and-arguments';
import { inputsOf, isMember, propertyNameOf } from '../../../../lib/ast/nodes';
import { functionOf, isCallbackName, valueOf } from '../../../../lib/async-library/callbacks';
import type { Context } from '../../../../lib/async-library/modules';
import { isOnAsync1 } from '../../../../lib/async-library/version';
import type { Source } from '../../../../lib/source';
import type { Flow } from '../../find';
import type { Plan } from '../../reasons';
import { resultsFirst } from '../../rewrite/async-1';
import { bindingOfParameter, usesOfCallback } from '../callback-uses';
import { readTaskList } from '../task-lists';

/** How strongly the file says that a parameter is the callback. Above 0 it speaks for that, and below 0 against. */
const EVIDENCE = { called: 2, namedCallback: 1, none: 0, namedResults: -1, unused: -1, readAsObject: -2 };

function evidenceFor(source: Source, parameter: t.Node | undefined): number {
  if (parameter?.type === 'ObjectPattern') return EVIDENCE.readAsObject;
  const binding = bindingOfParameter(source, parameter);
  const { calls = [], escapes = [] } = binding ? usesOfCallback(source, binding) : {};
  if (calls.length > 0) return EVIDENCE.called;
  if (escapes.length === 0) return EVIDENCE.unused;
  const isReadFrom = (node: t.Node): boolean => {
    const member = source.tree.parentOf(node);
    return isMember(member) && member.object === node && propertyNameOf(member) !== 'apply';
  };
  if (escapes.some(isReadFrom)) return EVIDENCE.readAsObject;
  if (isCallbackName(binding?.name)) return EVIDENCE.namedCallback;
  return /^_*(?:r|res|results?|data|ctx|context)\d*$/.test(binding?.name ?? '') ? EVIDENCE.namedResults : EVIDENCE.none;
}

/**
 * Where a task of `auto` takes its callback. The project may still say async 1 after a run, so the answer comes from the
 * task alone, and swapping the parameters always turns `first` into `second`.
 */
export function callbackPositionIn(source: Source, task: t.Node): 'first' | 'second' | undefined {
  const fn = functionOf(source, task);
  if (fn?.async) return 'second';
  if (!fn || mayUseOwn(source, fn, 'arguments') || fn.params.some(({ type }) => type === 'RestElement'))
    return undefined;
  const [first = 0, second = 0] = [0, 1].map((index) => evidenceFor(source, inputsOf(fn)[index]));
  // A task that never calls back is the same in either order.
  if (first < 0 && second < 0) return 'second';
  return first === second ? undefined : first > second ? 'first' : 'second';
}

function planTask(source: Source, entry: t.Node): Plan[] {
  const list = valueOf(source, entry);
  const task = (list.type === 'ArrayExpression' && list.elements.at(-1)) || entry;
  const waits = list.type === 'ArrayExpression' && list.elements.length > 1;
  const fn = functionOf(source, task);
  const [first, second] = fn ? inputsOf(fn) : [];
  const isCalledFirst = evidenceFor(source, first) === EVIDENCE.called;
  const position = callbackPositionIn(source, task);
  if (!isOnAsync1(source.project)) {
    const cause = 'This task of `auto` takes its callback first, as only async 1 passes it.';
    return waits && isCalledFirst && position === 'first' ? [{ at: task, reason: 'async-1-form', cause }] : [];
  }
  if (!waits) {
    const results = bindingOfParameter(source, second);
    const readsResults = second && (!results || source.scope.referencesOf(results).length > 0);
    const cause = 'This task reads the results, which async 3 gives only to a task that waits for others.';
    return readsResults ? [{ at: task, reason: 'auto-order', cause }] : [];
  }
  if (position === 'second') return [];
  if (!fn || !position) return [{ at: task, reason: 'auto-order' }];
  const isShown = isCalledFirst || !second || evidenceFor(source, second) === EVIDENCE.readAsObject;
  return [{ at: task, edits: resultsFirst(source, task, fn), assumption: isShown ? undefined : 'callback-first' }];
}

export function planAuto(context: Context, { work }: Flow): Plan[] {
  const { source } = context;
  const { entries, isComplete } = readTaskList(context, work);
  const plans = entries.flatMap((entry) => planTask(source, entry));
  return isComplete || !isOnAsync1(source.project) ? plans : [...plans, { at: work, reason: 'auto-order' }];
}
