import type { Settings } from '../lib/options';
import { mayChange } from '../lib/pipeline/pipeline';
import { loadCodemod } from './registry';

/** What to do to each file. It is plain data, which can go to a worker. */
export interface Task {
  transforms: readonly string[];
  settings: Settings;
  wantsDiff: boolean;
  wantsDetail: boolean;
}

/** A cheap test of the text. A file that fails it is not parsed. */
export function mayChangeText({ transforms, settings }: Task, path: string, text: string): boolean {
  return transforms.some((id) => mayChange(loadCodemod(id), path, text, settings));
}
