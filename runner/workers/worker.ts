import { writeSync } from 'node:fs';
import type { FoundFile } from '../files/discover';
import { planFile, type Plan } from '../plan';
import { runsUserCode, type Task } from '../task';

/** A `console.log` in a user's transform must not land in the diff or the JSON, nor be lost when the thread ends. */
function sendOutputToStderr(): void {
  process.stdout.write = process.stderr.write = (chunk: string | Uint8Array): boolean => {
    try {
      writeSync(2, Buffer.from(chunk));
    } catch {
      // Nobody is reading, or not fast enough. That is no fault of the file.
    }
    return true;
  };
}

export default function work({ file, task }: { file: FoundFile; task: Task }): Plan | Promise<Plan> {
  if (runsUserCode(task)) sendOutputToStderr();
  return planFile(file, task);
}
