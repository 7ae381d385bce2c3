import type * as t from '@babel/types';
import type { Call } from '../ast/nodes';
import type { Source } from '../source';
import { insert, type Edit } from '../text/edits';
import { endOf } from '../text/span';

/**
 * Puts a run of a call's arguments in an array: `f(x, a, b, cb)` becomes `f(x, [a, b], cb)`.
 * `next` is the argument after the run, if there is one. It says where the `[]` of an empty run goes.
 */
export function gatherArguments(
  { tokens, text }: Source,
  call: Call | t.NewExpression,
  run: readonly t.Node[],
  next: t.Node | undefined,
): Edit[] {
  const [first] = run;
  const last = run.at(-1);
  const list = tokens.argumentList(call);
  if (first && last) {
    const { start } = tokens.outer(first);
    // Where the whole list starts on a new line, `f([` and `])` keep each argument's line as it is.
    const fillsLines = list && run.length === call.arguments.length && text.slice(list.start, start).includes('\n');
    return fillsLines
      ? [insert(list.start + 1, '['), insert(list.end - 1, ']')]
      : [insert(start, '['), insert(tokens.outer(last).end, ']')];
  }
  if (next) return [insert(tokens.outer(next).start, '[], ')];
  const previous = call.arguments.at(-1);
  if (previous) return [insert(tokens.outer(previous).end, ', []')];
  return [list ? insert(list.start + 1, '[]') : insert(endOf(call), '([])')];
}
