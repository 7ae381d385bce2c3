import { createContext, runInContext, type Context } from 'node:vm';
import { codeOf, FileError } from '../../lib/errors';
import type { FoundFile } from '../files/discover';
import { planFile, type Plan } from '../plan';
import { failure } from '../screen';
import type { Task } from '../task';

let context: Context | undefined;

export function timeoutError(seconds: number): FileError {
  return new FileError(`it took more than ${seconds} s. Pass a larger --timeout to wait longer.`);
}

/** Plans a file on this thread. Only `vm` can stop code that never yields, and so keep the time limit of a worker. */
export async function planInProcess(file: FoundFile, task: Task, timeout: number): Promise<Plan> {
  const milliseconds = Math.ceil(timeout * 1000);
  let timer: NodeJS.Timeout | undefined;
  context ??= createContext();
  context.plan = (): ReturnType<typeof planFile> => planFile(file, task);
  try {
    const late = new Promise<never>(
      (_, reject) => (timer = setTimeout(() => reject(timeoutError(timeout)), milliseconds)),
    );
    return await Promise.race([runInContext('plan()', context, { timeout: milliseconds }), late]);
  } catch (error) {
    return failure(file, codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? timeoutError(timeout) : error);
  } finally {
    clearTimeout(timer);
  }
}
