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
export function planInProcess(file: FoundFile, task: Task, timeout: number): Plan {
  context ??= createContext();
  context.plan = (): Plan => planFile(file, task);
  try {
    return runInContext('plan()', context, { timeout: Math.ceil(timeout * 1000) });
  } catch (error) {
    return failure(file, codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? timeoutError(timeout) : error);
  }
}
