import { APPLY_EACH_NAMES, mentionsAsync, specifiersOfAsync, type Context } from '../../../lib/async-library/modules';
import { PREDICATES } from '../../../lib/async-library/signatures';
import type { Use } from '../../../lib/async-library/uses';
import { asyncMajorOf, isOnAsync1 } from '../../../lib/async-library/version';
import { groupBy } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { findAsyncUses, flowsOf, type Flow } from '../find';
import type { Plan, Site } from '../reasons';
import { mayHaveQueueEvent, showsAsync } from '../trigger';
import { planApplyEach } from './apply-each';
import { planAuto } from './async-1/auto';
import { planMapOverObject, planRepeatedCallback, planRetryAsTask } from './async-1/others';
import { planPredicate } from './async-1/predicates';
import { planEnsureAsync, planForever, planSetImmediate } from './deferral';
import { planFalseErrors } from './false-errors';
import { planConcurrency, planCount, planLimit } from './limits';
import { LOOPS, planLoop, RENAMED_LOOPS } from './loops';
import { isAwaited, planMissingCallback } from './missing-callback';
import { planQueues } from './queues';
import { workIn, workOf, type Work } from './tasks';
import { TestReader } from './test-form';
import { planComposition, planMemoize, planReflect, planRetryableCalls, planRetryInterval } from './wrappers';

const isOneOf = (name: string, family: string): boolean => [family, `${family}Series`, `${family}Limit`].includes(name);

const isLoopName = (name: string): boolean => LOOPS.includes(name) || RENAMED_LOOPS.has(name);

/** The functions whose tasks and callbacks take other parameters in async 1. */
const changesItsCallbacks = (name: string): boolean => PREDICATES.has(name) || name === 'auto';

/** The changes from async 1 to 2 that only the project's version shows. */
function planAsync1(source: Source, flow: Flow, work: Work): Plan[] {
  if (isOneOf(flow.name, 'map')) return planMapOverObject(source, flow);
  if (flow.name === 'retry') return planRetryAsTask(source, flow);
  return flow.name === 'waterfall' || flow.name === 'auto' ? planRepeatedCallback(source, work) : [];
}

/** What only one function needs. */
function planSpecifics(context: Context, flow: Flow, work: Work): Plan[] {
  const { source } = context;
  switch (flow.name) {
    case 'auto':
      return [...planAuto(context, flow), ...planConcurrency(source, flow)];
    case 'forever':
      return planForever(context, flow, work);
    case 'retry':
      return planRetryInterval(source, flow);
    case 'retryable':
      return [...planRetryInterval(source, flow), ...planRetryableCalls(source, flow)];
    case 'during':
    case 'doDuring': {
      // Their test calls back too.
      const test = flow.args.slice(0, 2).filter((each) => each !== flow.work);
      return planFalseErrors(context, flow, workIn(context, test, undefined));
    }
    default:
      return isOneOf(flow.name, 'times') && !isOnAsync1(source.project) ? planCount(source, flow) : [];
  }
}

/** The checks for a function that runs tasks. An argument's own edits come before the callback that may follow it. */
function planFlow(context: Context, flow: Flow): Plan[] {
  const { source } = context;
  const work = workOf(context, flow);
  const limit = planLimit(source, flow);
  // In the form of async 1, `callback(false)` is an answer and no error.
  const oldForm = PREDICATES.has(flow.name) && flow.isDirect ? planPredicate(context, flow, work) : [];
  // A use that is no direct call has a finding of its own on async 1.
  if (!flow.isDirect && isOnAsync1(source.project) && changesItsCallbacks(flow.name)) return limit;
  if (oldForm.length > 0) return [...limit, ...oldForm];
  const fromAsync1 = isOnAsync1(source.project) ? planAsync1(source, flow, work) : [];
  const hasOwnCallbackCheck = isLoopName(flow.name) || (flow.name === 'retry' && fromAsync1.length > 0);
  return [
    ...limit,
    ...fromAsync1,
    ...planSpecifics(context, flow, work),
    ...planFalseErrors(context, flow, work),
    ...(hasOwnCallbackCheck ? [] : planMissingCallback(context, flow, work)),
  ];
}

/** The checks for a function whose call itself changes, or that runs no tasks. */
function planCall(context: Context, tests: TestReader, use: Use): Plan[] {
  if (APPLY_EACH_NAMES.includes(use.name)) return [planApplyEach(context, use)];
  if (isLoopName(use.name)) return [planLoop(context, tests, use)];
  switch (use.name) {
    case 'seq':
    case 'compose':
      return planComposition(context, use);
    case 'memoize':
      return planMemoize(context, use);
    case 'reflect':
    case 'reflectAll':
      return planReflect(context, use);
    case 'setImmediate':
      return planSetImmediate(context, use);
    case 'ensureAsync':
      return planEnsureAsync(context, use);
    case 'iterator':
    case 'noConflict':
      return [{ at: use.node, reason: 'removed', cause: `\`${use.name}\` is gone since async 2.` }];
    default:
      // `promisify(async.filter)` or `async.auto.apply(...)` hides the functions that must change.
      return !use.call && isOnAsync1(context.source.project) && changesItsCallbacks(use.name)
        ? [{ at: use.node, reason: 'indirect-use' }]
        : [];
  }
}

function planUse(context: Context, tests: TestReader, use: Use): Site[] {
  const { source } = context;
  const own = planCall(context, tests, use);
  const flows = flowsOf(context, use);
  const isVersion3 = own.some((plan) => 'reason' in plan && plan.reason === 'version-3-form');
  const mayBeForAsync3 =
    isVersion3 || (asyncMajorOf(source.project) ?? 0) >= 3 || (use.call !== undefined && isAwaited(source, use.call));
  const renames = RENAMED_LOOPS.has(use.name) ? use : undefined;
  return [
    ...own.map((plan) => ({ plan, from: use, mayBeForAsync3, renames })),
    ...flows.flatMap((flow) => planFlow(context, flow)).map((plan) => ({ plan, from: use, mayBeForAsync3 })),
  ];
}

/** `async/lib/async` of async 1, and the private files of async 2. */
function planRemovedFiles(context: Context): Site[] {
  return specifiersOfAsync(context)
    .filter(({ library, file }) => library === 'async' && /^(?:lib|internal)\//.test(file))
    .map(({ node, file }) => ({
      plan: { at: node, reason: 'removed', cause: `async 3 has no public file \`${file}\`.` },
    }));
}

/** Two calls may share a task. Its finding is made once, in the more cautious form. */
function withoutRepeats(sites: readonly Site[]): Site[] {
  const caution = ({ plan, from, mayBeForAsync3 }: Site): number =>
    Number('edits' in plan && plan.assumption !== undefined) +
    Number(mayBeForAsync3 === true) +
    (from?.isCertain ? 0 : 4);
  return [...groupBy(sites, ({ plan }) => plan.at).values()].flatMap((atOneNode) =>
    [...groupBy(atOneNode, ({ plan }) => ('reason' in plan ? plan.reason : undefined)).values()].map((same) =>
      same.reduce((kept, site) => (caution(site) > caution(kept) ? site : kept)),
    ),
  );
}

/** Everything in a file that may behave differently on async 3. Of two edits at one place, the earlier comes first. */
export function planSites(context: Context): Site[] {
  const tests = new TestReader(context);
  const isShown = showsAsync(context);
  const calls = findAsyncUses(context, isShown).flatMap((use) => planUse(context, tests, use));
  return withoutRepeats([
    ...(isShown || (mayHaveQueueEvent(context.source.text) && mentionsAsync(context))
      ? planQueues(context, isShown)
      : []),
    ...calls,
    ...planRemovedFiles(context),
  ]);
}
