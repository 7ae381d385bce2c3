import { APPLY_EACH_NAMES, mentionsAsync, specifiersOfAsync, type Context } from '../../../lib/async-library/modules';
import type { Use } from '../../../lib/async-library/uses';
import { asyncMajorOf, isOnAsync1 } from '../../../lib/async-library/version';
import { groupBy } from '../../../lib/collections';
import { findAsyncUses, flowsOf } from '../find';
import type { Plan, Site } from '../reasons';
import { mayHaveQueueEvent, showsAsync } from '../trigger';
import { planApplyEach } from './apply-each';
import { planEnsureAsync, planSetImmediate } from './deferral';
import { changesItsCallbacks, FlowPlanner } from './flows';
import { isLoopName, planLoop, RENAMED_LOOPS } from './loops';
import { isAwaited } from './missing-callback';
import { planQueues } from './queues';
import { TestReader } from './test-form';
import { planComposition, planMemoize, planReflect } from './wrappers';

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

function planUse(context: Context, tests: TestReader, flows: FlowPlanner, use: Use): Site[] {
  const { source } = context;
  const own = planCall(context, tests, use);
  const isVersion3 = own.some((plan) => 'reason' in plan && plan.reason === 'version-3-form');
  const mayBeForAsync3 =
    isVersion3 || (asyncMajorOf(source.project) ?? 0) >= 3 || (use.call !== undefined && isAwaited(source, use.call));
  const renames = RENAMED_LOOPS.has(use.name) ? use : undefined;
  return [
    ...own.map((plan) => ({ plan, from: use, mayBeForAsync3, renames })),
    ...flowsOf(context, use)
      .flatMap((flow) => flows.plan(flow))
      .map((plan) => ({ plan, from: use, mayBeForAsync3 })),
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
  const flows = new FlowPlanner(context);
  const isShown = showsAsync(context);
  const calls = findAsyncUses(context, isShown).flatMap((use) => planUse(context, tests, flows, use));
  return withoutRepeats([
    ...(isShown || (mayHaveQueueEvent(context.source.text) && mentionsAsync(context))
      ? planQueues(context, isShown)
      : []),
    ...calls,
    ...planRemovedFiles(context),
  ]);
}
