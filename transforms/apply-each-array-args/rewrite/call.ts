import { callbackAsInAsync1, joinLists, type FullCall } from '../../../lib/async-library/apply-each';
import type { Completion, Inputs } from '../../../lib/async-library/partial';
import { gatherArguments } from '../../../lib/rewrite/gather-arguments';
import type { Source } from '../../../lib/source';
import type { Edit } from '../../../lib/text/edits';

/** `applyEach(fns, a, b, cb)` to `applyEach(fns, [a, b], cb)`. */
export function toArrayForm(source: Source, site: FullCall): Edit[] {
  const { call, args, callback } = site;
  return [
    ...joinLists(source, site),
    ...gatherArguments(source, call, args, callback),
    ...(callbackAsInAsync1(source, callback) ?? []),
  ];
}

/** The full call inside the wrapper of a partial application. */
export function arrayArgsCall(inputs: Inputs, hasAdapter: boolean): Completion {
  if ('item' in inputs) return { afterTasks: `, [${inputs.item}], ${inputs.callback}` };
  const { list, passesThis } = inputs;
  // With no adapter, only an array literal tells the next run that the call is migrated.
  const args = hasAdapter ? `${list}.slice(0, -1)` : `[...${list}.slice(0, -1)]`;
  const afterTasks = `, ${args}, ${inputs.callback}`;
  return passesThis ? { afterCallee: '.call', beforeTasks: 'this, ', afterTasks } : { afterTasks };
}
