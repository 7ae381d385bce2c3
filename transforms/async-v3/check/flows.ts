import type { Context } from '../../../lib/async-library/modules';
import { PREDICATES } from '../../../lib/async-library/signatures';
import { isOnAsync1 } from '../../../lib/async-library/version';
import { cached } from '../../../lib/collections';
import type { Flow } from '../find';
import type { Plan } from '../reasons';
import { planAuto } from './async-1/auto';
import { planMapOverObject, planRepeatedCallback, planRetryAsTask } from './async-1/others';
import { planPredicate } from './async-1/predicates';
import { planForever } from './deferral';
import { comparesWithFalse, planFalseErrors } from './false-errors';
import { planConcurrency, planCount, planLimit } from './limits';
import { isLoopName, RENAMED_LOOPS } from './loops';
import { planMissingCallback } from './missing-callback';
import { workIn, workOf, type Work } from './tasks';
import { planRetryableCalls, planRetryInterval } from './wrappers';

const isOneOf = (name: string, family: string): boolean => [family, `${family}Series`, `${family}Limit`].includes(name);

/** The functions whose tasks and callbacks take other parameters in async 1. */
export const changesItsCallbacks = (name: string): boolean => PREDICATES.has(name) || name === 'auto';

/** What only one function needs. */
function planSpecifics(context: Context, flow: Flow, work: Work): Plan[] {
  const { source } = context;
  const { name } = flow;
  const isAsync1 = isOnAsync1(source.project);
  if (isOneOf(name, 'map')) return isAsync1 ? planMapOverObject(source, flow) : [];
  if (isOneOf(name, 'times')) return isAsync1 ? [] : planCount(source, flow);
  if (name === 'auto') return planConcurrency(source, flow);
  if (name === 'forever') return planForever(context, flow, work);
  if (name === 'retry') return isAsync1 ? planRetryAsTask(source, flow) : planRetryInterval(source, flow);
  if (name === 'retryable') return [...planRetryInterval(source, flow), ...planRetryableCalls(source, flow)];
  if (!RENAMED_LOOPS.has(name)) return [];
  // The test of `during` calls back too.
  const test = flow.args.slice(0, 2).filter((each) => each !== flow.work);
  return planFalseErrors(context, flow, workIn(context, test, undefined));
}

/** Checks the calls of one file that run tasks. */
export class FlowPlanner {
  private readonly context: Context;
  private readonly checkedFor = new Map<Work, Set<string>>();

  constructor(context: Context) {
    this.context = context;
  }

  /** An argument's own edits come before the callback that may be added after it. */
  plan(flow: Flow): Plan[] {
    const { context } = this;
    const { source } = context;
    const work = workOf(context, flow);
    const limit = planLimit(source, flow);
    // On async 1, such a use has a finding of its own.
    if (!flow.isDirect && isOnAsync1(source.project) && changesItsCallbacks(flow.name)) return limit;
    // In the form of async 1, `callback(false)` is an answer and no error.
    const oldForm = PREDICATES.has(flow.name) && flow.isDirect ? planPredicate(context, flow, work) : [];
    if (oldForm.length > 0) return [...limit, ...oldForm];
    const specifics = planSpecifics(context, flow, work);
    // A loop gets its callback with its new test, and the `retry` of async 1 means something else without one.
    const skipsCallback =
      isLoopName(flow.name) || specifics.some((plan) => 'reason' in plan && plan.reason === 'retry-as-task');
    return [
      ...limit,
      ...specifics,
      ...this.planTasks(flow, work),
      ...(skipsCallback ? [] : planMissingCallback(context, flow, work)),
    ];
  }

  /** The findings inside the tasks. Many calls may share a list, which is then checked once for each kind of call. */
  private planTasks(flow: Flow, work: Work): Plan[] {
    const { context } = this;
    const { source } = context;
    const kind = `${flow.name} ${comparesWithFalse(source, flow.callback)}`;
    const kinds = cached(this.checkedFor, work, () => new Set<string>());
    if (kinds.has(kind)) return [];
    kinds.add(kind);
    const allowedTwo = isOnAsync1(source.project) && (flow.name === 'waterfall' || flow.name === 'auto');
    return [
      ...(flow.name === 'auto' ? planAuto(context, flow) : []),
      ...(allowedTwo ? planRepeatedCallback(source, work) : []),
      ...planFalseErrors(context, flow, work),
    ];
  }
}
