// In async 1, the iteratee of `filter`, `reject`, `some`, `every` and `detect` calls back with its answer alone, and the
// final callback gets the result alone. Later versions put an error before both.
import type * as t from '@babel/types';
import { callOf, isOnlyTested } from '../../../../lib/analysis/export-uses';
import { mayUseOwn } from '../../../../lib/analysis/this-and-arguments';
import { inputsOf, isCall, lastNameOf } from '../../../../lib/ast/nodes';
import { functionOf, isErrorName } from '../../../../lib/async-library/callbacks';
import { consumerOf } from '../../../../lib/async-library/consumers';
import type { Context } from '../../../../lib/async-library/modules';
import { isOnAsync1 } from '../../../../lib/async-library/version';
import type { Source } from '../../../../lib/source';
import { contains } from '../../../../lib/text/span';
import type { Flow } from '../../find';
import type { Plan } from '../../reasons';
import { answerAfterError, resultAfterError, wrapIteratee } from '../../rewrite/async-1';
import { bindingOfParameter } from '../callback-uses';
import { mayBeFalse } from '../false-errors';
import type { Work } from '../tasks';

/** `either` works on every version, as `() => {}` does. `undefined` is a function that the file does not show. */
type Form = 'async-1' | 'error-first' | 'either' | undefined;

function formOfIteratee(source: Source, { tasks, isComplete }: Work): Form {
  const calls = tasks.flatMap((task) => task.calls);
  if (calls.some(({ args }) => args.length > 1)) return 'error-first';
  const answers = calls.flatMap(({ args: [first] }) => (first && !source.scope.isNullish(first) ? first : []));
  if (answers.length > 0) return 'async-1';
  return isComplete && tasks.every(({ escapes }) => escapes.length === 0) ? 'either' : undefined;
}

function formOfCallback(source: Source, fn: t.Function | undefined): Form {
  if (!fn || mayUseOwn(source, fn, 'arguments') || fn.params.some(({ type }) => type === 'RestElement'))
    return undefined;
  const [first, second] = inputsOf(fn);
  if (!first) return 'either';
  return second || isErrorName(lastNameOf(first)) ? 'error-first' : 'async-1';
}

/** Where an inline iteratee calls its callback or hands it to another function, if that is all that it does with it. */
function directUsesOf(context: Context, fn: t.Function): t.Node[] | undefined {
  const { source } = context;
  const callback = bindingOfParameter(source, inputsOf(fn)[1]);
  if (!callback || !source.scope.isConstant(callback) || mayUseOwn(source, fn, 'arguments')) return undefined;
  // An annotation such as `(keep: boolean) => void` would no longer fit.
  if ('typeAnnotation' in callback.declarations[0].id && callback.declarations[0].id.typeAnnotation) return undefined;
  const uses = source.scope.referencesOf(callback).filter((use) => !isOnlyTested(source, use));
  const isPlain = (use: t.Node): boolean =>
    callOf(source, use)?.arguments.every(({ type }) => type !== 'SpreadElement') ?? isCall(source.tree.parentOf(use));
  return uses.every(isPlain) ? uses : undefined;
}

/** Whether an iteratee calls back with a lone boolean and never with an error and an answer, which async 2 cannot use. */
function answersAsInAsync1(source: Source, { tasks }: Work): boolean {
  const isAnswer = (node: t.Node | null | undefined): boolean =>
    !!node && (node.type === 'BooleanLiteral' ? node.value : mayBeFalse(source, node));
  return tasks.some(({ calls }) => calls.some(({ args }) => isAnswer(args[0])));
}

/** Returns no plan for a call that is error-first already, also on a second run where the project still says async 1. */
export function planPredicate(context: Context, { name, call, work, callback }: Flow, found: Work): Plan[] {
  const { source } = context;
  const iteratee = functionOf(source, work);
  const final = callback && functionOf(source, callback);
  const iterateeForm = iteratee?.async ? 'error-first' : formOfIteratee(source, found);
  const finalForm = formOfCallback(source, final);
  if (!isOnAsync1(source.project)) {
    const cause = `The iteratee of \`${name}\` calls back with its answer alone, as only async 1 takes it.`;
    return iterateeForm === 'async-1' && answersAsInAsync1(source, found)
      ? [{ at: call, reason: 'async-1-form', cause }]
      : [];
  }
  const forms = [iterateeForm, finalForm];
  if (!forms.includes('async-1') && (forms.includes('error-first') || !forms.includes(undefined))) return [];
  // `(item, cb) => async.some(others, test, cb)` depends on how that inner call is changed.
  const isNested = found.tasks.some(({ escapes }) => escapes.some((node) => consumerOf(context, node)));
  if (!iteratee || !final || !finalForm || forms.includes('error-first') || !forms.includes('async-1') || isNested) {
    return [{ at: call, reason: 'error-first' }];
  }
  const uses = contains(work, iteratee) && iterateeForm !== 'either' ? directUsesOf(context, iteratee) : undefined;
  const iterateeEdits =
    iterateeForm === 'either'
      ? []
      : uses
        ? uses.flatMap((use) => answerAfterError(source, use))
        : wrapIteratee(source, work);
  const finalEdits = finalForm === 'either' ? [] : resultAfterError(source, callback, final);
  return [{ at: call, edits: [...iterateeEdits, ...finalEdits] }];
}
