import type { FoundFile } from '../files/discover';
import { planFile, type Plan } from '../plan';
import type { Task } from '../task';

export default function work({ file, task }: { file: FoundFile; task: Task }): Plan {
  return planFile(file, task);
}
