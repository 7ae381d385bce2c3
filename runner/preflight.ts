import { groupBy } from '../lib/collections';
import { UsageError } from '../lib/errors';
import type { FoundFile } from './files/discover';
import { loadCodemod } from './registry';
import { screen } from './screen';
import { isOurs, type Task } from './task';

function heedRefusals(files: readonly FoundFile[], task: Task, isTypechecked: boolean): void {
  for (const codemod of task.transforms.filter(isOurs).map(loadCodemod)) {
    if (!codemod.refusal) continue;
    const alone = { ...task, transforms: [codemod.id] };
    for (const [project, own] of groupBy(files, (file) => file.project)) {
      const refusal = project && codemod.refusal({ project, isTypechecked });
      if (refusal && own.some((file) => typeof screen(file, alone) === 'number')) throw new UsageError(refusal);
    }
  }
}

/** Throws a `UsageError` for what would fail every file alike, before any work is done. */
export async function preflight(files: readonly FoundFile[], task: Task, isTypechecked: boolean): Promise<void> {
  for (const transform of task.transforms) {
    if (!isOurs(transform)) await (await import('./user-transforms/load')).loadUserTransform(transform);
  }
  if (task.prettier) (await import('./prettier')).requirePrettierFor(files.map(({ realPath }) => realPath));
  if (!task.isSurvey) heedRefusals(files, task, isTypechecked);
}
