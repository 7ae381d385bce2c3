import type { Settings } from '../lib/options';
import type { Refusals } from '../lib/pipeline/job';
import { mayChange } from '../lib/pipeline/pipeline';
import { loadCodemod } from './registry';
import type { UserTransformSource } from './user-transforms/module';

/** What to do to each file. It is plain data that can go to a worker, unless it holds a module that is loaded already. */
export interface Task {
  /** A string is the id of one of ours. */
  transforms: readonly (string | UserTransformSource)[];
  settings: Settings;
  /** What users' transforms get as their `options`. */
  userOptions: Record<string, unknown>;
  /** Find each transform's sites in the file as it is, and change nothing. */
  isSurvey: boolean;
  prettier: boolean;
  /** The answers of `--interactive`, by the real path of the file. */
  refusals: ReadonlyMap<string, Refusals>;
  wantsDiff: boolean;
  wantsDetail: boolean;
}

export const isOurs = (transform: Task['transforms'][number]): transform is string => typeof transform === 'string';

/** Whether it runs code of the user's, which may be async: a transform, or the project's Prettier. */
export const runsUserCode = (task: Task): boolean => task.prettier || !task.transforms.every(isOurs);

/** Whether each of its transforms parses only the parts of a file that it needs. */
export const parsesPartly = (task: Task): boolean =>
  task.transforms.every((each) => isOurs(each) && loadCodemod(each).parsePartly !== undefined);

/** A function cannot be sent to another thread. */
export const canGoToWorker = (task: Task): boolean => task.transforms.every((each) => isOurs(each) || 'file' in each);

/** A cheap test of the text. A file that fails it is not parsed. */
export function mayChangeText({ transforms, settings }: Task, path: string, text: string): boolean {
  return transforms.some((each) => !isOurs(each) || mayChange(loadCodemod(each), path, text, settings));
}
