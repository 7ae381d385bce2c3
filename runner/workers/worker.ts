import type { FoundFile } from '../files/discover';
import { planFile, type Plan, type Task } from '../plan';

export default function work({ file, task }: { file: FoundFile; task: Task }): Plan {
  return planFile(file, task);
}
