import type * as t from '@babel/types';
import { fateOf } from '../../../lib/async-library/flow';
import type { Context } from '../../../lib/async-library/modules';
import type { Use } from '../../../lib/async-library/uses';
import { functionOf, isNullish } from '../../../lib/analysis/values';
import { replaceKeepingComments } from '../../../lib/rewrite/comments';
import type { Source } from '../../../lib/source';
import { isMember } from '../../../lib/ast/nodes';
import { insert, type Edit } from '../../../lib/text/edits';
import { cancelObstacle, defaultToNoop, NOOP, withoutResults } from './callbacks';
import type { Plan } from '../reasons';
import type { TestReader } from './test-form';
import { callBackFromTest } from '../rewrite/loop-test';

export const LOOPS = ['whilst', 'until', 'doWhilst', 'doUntil'];

/** The loops whose test called back in async 2 already, with their names in async 3. */
export const RENAMED_LOOPS = new Map([
  ['during', 'whilst'],
  ['doDuring', 'doWhilst'],
]);

/** async 2 drops the error of a loop with no callback. async 3 would reject a promise that nobody holds. */
function supplyCallback(source: Source, second: t.Node, callback: t.Node | undefined): Edit[] {
  if (!callback) return [insert(source.tokens.outer(second).end, `, ${NOOP}`)];
  return isNullish(source, callback)
    ? [replaceKeepingComments(source, callback, NOOP)]
    : defaultToNoop(source, callback);
}

export function planLoop({ source }: Context, tests: TestReader, { name, call, node, via }: Use): Plan {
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
    const cancel = cancelObstacle(source, call, step) ?? cancelObstacle(source, call, test);
    if (cancel) return cancel;
    const narrowed = callback && !isNullish(source, callback) ? withoutResults(source, step, callback) : undefined;
    return { at: call, edits: narrowed ?? supplyCallback(source, second, callback) };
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
  return (
    cancelObstacle(source, call, step) ?? {
      at: call,
      edits: [...callBackFromTest(source, test, getsResults, hasTypes), ...supplyCallback(source, second, callback)],
      assumption: !functionOf(source, test) && tests.methodOf(test) ? 'same-property' : undefined,
    }
  );
}
