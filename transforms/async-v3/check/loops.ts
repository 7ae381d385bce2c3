import type * as t from '@babel/types';
import { mayUseOwn } from '../../../lib/analysis/this-and-arguments';
import { inputsOf, isMember } from '../../../lib/ast/nodes';
import { functionOf } from '../../../lib/async-library/callbacks';
import { fateOf } from '../../../lib/async-library/consumers';
import type { Context } from '../../../lib/async-library/modules';
import type { Use } from '../../../lib/async-library/uses';
import { isOnAsync1 } from '../../../lib/async-library/version';
import { withoutResults } from '../../../lib/async-library/wrap';
import type { Source } from '../../../lib/source';
import type { Plan } from '../reasons';
import { callBackFromTest } from '../rewrite/loop-test';
import { supplyCallback } from './missing-callback';
import { resultCountOf, type TestReader } from './test-form';

const LOOPS = ['whilst', 'until', 'doWhilst', 'doUntil'];

/** The loops whose test called back in async 2 already, with their names in async 3. */
export const RENAMED_LOOPS = new Map([
  ['during', 'whilst'],
  ['doDuring', 'doWhilst'],
]);

export const isLoopName = (name: string): boolean => LOOPS.includes(name) || RENAMED_LOOPS.has(name);

/** async 1 hands the test of `during` the step's results before its callback, except on the first turn. */
function readsResults(source: Source, test: t.Node): boolean {
  const fn = functionOf(source, test);
  const [first, second] = fn ? inputsOf(fn) : [];
  return (
    fn !== undefined && (second !== undefined || first?.type === 'RestElement' || mayUseOwn(source, fn, 'arguments'))
  );
}

export function planLoop(context: Context, tests: TestReader, { name, call, node, via }: Use): Plan {
  const { source } = context;
  if (!call) return { at: node, reason: 'indirect-use' };
  const [first, second, callback] = call.arguments;
  const spread = call.arguments.slice(0, 2).find(({ type }) => type === 'SpreadElement');
  if (spread) return { at: spread, reason: 'spread-argument', cause: 'A spread hides which argument is the test.' };
  if (!first || !second) return { at: call, reason: 'unclear-test', cause: 'The call lacks its test or its step.' };
  const getsResults = name.startsWith('do');
  const [test, step] = getsResults ? [second, first] : [first, second];
  const form = tests.formOf(test, getsResults ? step : undefined);

  if (RENAMED_LOOPS.has(name)) {
    if (form === 'returns') return { at: test, reason: 'unclear-test', cause: `The test of ${name} never calls back.` };
    if (callback?.type === 'SpreadElement') return { at: callback, reason: 'spread-argument' };
    // async 3 keeps the old names as aliases, so a call that waits for their promise is written for it.
    if (!callback && fateOf(source, call) !== 'dropped') return { at: call, edits: [] };
    if (name === 'during' && isOnAsync1(source.project) && readsResults(source, test)) {
      return { at: test, reason: 'test-reads-results' };
    }
    // `during` calls back with the error alone. `whilst` adds the step's results.
    const getsMore = callback && !source.scope.isNullish(callback) && resultCountOf(source, step) !== 0;
    const narrowed = getsMore ? withoutResults(source, callback) : undefined;
    return { at: call, edits: narrowed ?? supplyCallback(context, second, callback) };
  }

  if (form === 'calls-back') return { at: call, reason: 'version-3-form' };
  if (form === 'reads-results') return { at: test, reason: 'test-reads-results' };
  if (form === 'unclear') {
    const cause = `This file does not show whether ${source.excerpt(test)} returns its answer or calls back with it.`;
    return { at: test, reason: 'unclear-test', cause };
  }
  // `require` and a cast may both give `any`, which leaves the new parameter without a type.
  const isUncast = (isMember(node) ? node.object : node).type === 'Identifier';
  const hasTypes = isUncast && via.at(-1)?.declarations[0].kind === 'import';
  return {
    at: call,
    edits: [...callBackFromTest(source, test, getsResults, hasTypes), ...supplyCallback(context, second, callback)],
    assumption: !functionOf(source, test) && tests.methodOf(test) ? 'same-property' : undefined,
  };
}
