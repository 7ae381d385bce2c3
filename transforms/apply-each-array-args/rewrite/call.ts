import type { FullCall } from '../../../lib/async-library/apply-each';
import type { Completion, Inputs } from '../../../lib/async-library/partial';
import { replaceKeepingComments } from '../../../lib/rewrite/comments';
import type { Source } from '../../../lib/source';
import { insert, type Edit } from '../../../lib/text/edits';

/** `applyEach(fns, a, b, cb)` to `applyEach(fns, [a, b], cb)`. */
export function gatherArguments(source: Source, { args, callback, joint }: FullCall): Edit[] {
  const { tokens } = source;
  const [first] = args;
  const last = args.at(-1);
  const brackets =
    first && last
      ? [insert(tokens.outer(first).start, '['), insert(tokens.outer(last).end, ']')]
      : [insert(tokens.outer(callback).start, '[], ')];
  if (!joint) return brackets;
  const isSpaced = /\s/.test(source.text.charAt(joint.end));
  return [replaceKeepingComments(source, joint, isSpaced ? ',' : ', '), ...brackets];
}

/** The full call inside the wrapper of a partial application. */
export function arrayArgsCall(inputs: Inputs, hasAdapter: boolean): Completion {
  if ('item' in inputs) return { afterTasks: `, [${inputs.item}], ${inputs.next}` };
  const { list, passesThis } = inputs;
  // With no adapter, only an array literal tells the next run that the call is migrated.
  const args = hasAdapter ? `${list}.slice(0, -1)` : `[...${list}.slice(0, -1)]`;
  const afterTasks = `, ${args}, ${list}[${list}.length - 1]`;
  return passesThis ? { afterCallee: '.call', beforeTasks: 'this, ', afterTasks } : { afterTasks };
}
