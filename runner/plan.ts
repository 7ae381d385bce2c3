import type { TypeAdvice } from '../lib/pipeline/job';
import type { Surroundings } from '../lib/pipeline/migration';
import { findingsOf, surveyText, transformText, transformTextAsync, type Transformed } from '../lib/pipeline/pipeline';
import { composeEdits, type Edit } from '../lib/text/edits';
import { headerOf, hunksOf } from './diff';
import { displayPath, type FoundFile } from './files/discover';
import { inBytes, type ByteEdit, type Encoding } from './files/encoding';
import { loadCodemod } from './registry';
import type { FileDetail, FileReport } from './report';
import { failure, hasTrigger, load, unchanged, type Loaded } from './screen';
import { isOurs, runsUserCode, type Task } from './task';
import { withUnreadCode } from './unread';
import type { Remarks } from './user-transforms/step';

/** What is to become of one file. It holds edits, not the new text, so that a large run stays small in memory. */
export interface Plan {
  file: FoundFile;
  report: FileReport;
  change?: Pick<Transformed, 'companions'> & { edits: ByteEdit[]; digest: string; encoding: Encoding };
  detail?: FileDetail;
  notices?: string[];
  stats?: Remarks['stats'];
  /** The thread ran out of stack. One with more may get through. */
  overflowed?: boolean;
}

function diffOf({ file, text, encoding }: Loaded, edits: Edit[]): Pick<FileReport, 'diff' | 'message'> {
  if (encoding.startsWith('utf16')) {
    return { message: `${file.path}: it changes, but a diff cannot show UTF-16, which git treats as binary` };
  }
  // git apply does not write through a link.
  const real = displayPath(file.realPath);
  return { diff: headerOf(real.startsWith('/') ? file.path : real) + hunksOf(text, edits) };
}

function surroundingsOf({ project, realPath }: FoundFile, task: Task, types?: TypeAdvice): Surroundings {
  return { project, types, refusals: task.refusals.get(realPath) };
}

/** For a task that runs none of the user's code. */
function transformLoaded({ file, text }: Loaded, task: Task, types?: TypeAdvice): Transformed {
  const codemods = task.transforms.filter(isOurs).map(loadCodemod);
  const transform = task.isSurvey ? surveyText : transformText;
  return transform(codemods, file.path, text, task.settings, surroundingsOf(file, task, types));
}

export async function transformLoadedAsync(
  loaded: Loaded,
  task: Task,
  types?: TypeAdvice,
  remarks: Remarks = { reports: [], stats: [] },
): Promise<Transformed> {
  const { file, text } = loaded;
  const steps = await Promise.all(
    task.transforms.map(async (each) => {
      if (isOurs(each)) return loadCodemod(each);
      const { userStep } = await import('./user-transforms/step');
      return userStep(each, loaded, task.userOptions, remarks);
    }),
  );
  return transformTextAsync(steps, file.path, text, task.settings, surroundingsOf(file, task, types));
}

async function formatted({ file, text }: Loaded, result: Transformed): Promise<Transformed> {
  if (result.text === text) return result;
  const [{ keptFormatted }, { editsBetween }] = await Promise.all([import('./prettier'), import('./edits-between')]);
  const pretty = await keptFormatted(file.realPath, text, result.text);
  return { ...result, text: pretty, edits: composeEdits(result.edits, editsBetween(result.text, pretty), result.text) };
}

function planOf(loaded: Loaded, task: Task, { edits, sites, notices, companions }: Transformed): Plan {
  const { file, text, digest, encoding } = loaded;
  const findings = findingsOf(sites, text);
  const detail = task.wantsDetail && sites.length + edits.length > 0 ? { text, edits, sites } : undefined;
  if (edits.every((edit) => edit.text === text.slice(edit.start, edit.end))) {
    return { file, notices, detail, report: { path: file.path, status: 'unchanged', findings } };
  }
  return {
    file,
    notices,
    detail,
    report: { path: file.path, status: 'changed', ...(task.wantsDiff && diffOf(loaded, edits)), findings },
    change: { edits: inBytes(loaded, edits), digest, encoding, companions },
  };
}

/** For a task that runs none of the user's code. */
function planLoaded(loaded: Loaded, task: Task, types?: TypeAdvice): Plan {
  const { file, text } = loaded;
  try {
    return hasTrigger(file.path, text, task)
      ? withUnreadCode(planOf(loaded, task, transformLoaded(loaded, task, types)), text, task)
      : unchanged(file);
  } catch (error) {
    return failure(file, error, text);
  }
}

export async function planLoadedAsync(loaded: Loaded, task: Task, types?: TypeAdvice): Promise<Plan> {
  const { file, text } = loaded;
  const remarks: Remarks = { reports: [], stats: [] };
  try {
    if (!hasTrigger(file.path, text, task)) return unchanged(file);
    const result = await transformLoadedAsync(loaded, task, types, remarks);
    const plan = planOf(loaded, task, task.prettier ? await formatted(loaded, result) : result);
    const remarked = { ...plan, notices: [...result.notices, ...remarks.reports], stats: remarks.stats };
    return withUnreadCode(remarked, text, task);
  } catch (error) {
    return { ...failure(file, error, text), notices: remarks.reports };
  }
}

/** It gives a promise only if the task runs the user's code. */
export function planFile(file: FoundFile, task: Task): Plan | Promise<Plan> {
  try {
    return (runsUserCode(task) ? planLoadedAsync : planLoaded)(load(file), task);
  } catch (error) {
    return failure(file, error);
  }
}
