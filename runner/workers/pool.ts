import { join } from 'node:path';
import { Piscina } from 'piscina';
import { messageOf } from '../../lib/errors';
import type { FoundFile } from '../files/discover';
import type { Plan } from '../plan';
import { failure } from '../screen';
import type { Task } from '../task';
import { timeoutError } from './in-process';

const RESOURCE_LIMITS = {
  // Room for MAX_DEPTH levels in a recursive parser.
  stackSizeMb: 96,
  // A larger one costs more in page faults than it saves in collections.
  maxYoungGenerationSizeMb: 24,
  // From 2048 up, V8 lets a heap grow fourfold between collections. Below that, at most twofold.
  maxOldGenerationSizeMb: 2000,
};

/** Worker threads that each take one file at a time, so that one which dies or hangs takes only that file with it. */
export class Pool {
  private readonly threads: Piscina;
  private readonly task: Task;
  private readonly timeout: number;

  constructor(size: number, task: Task, timeout: number) {
    this.task = task;
    this.timeout = timeout;
    this.threads = new Piscina({
      filename: join(__dirname, 'worker.js'),
      minThreads: size,
      maxThreads: size,
      resourceLimits: RESOURCE_LIMITS,
      recordTiming: false,
    });
    // A thread that dies while idle is replaced, and has no file to fail.
    this.threads.on('error', () => undefined);
  }

  /** The clock starts at once, so ask for no more files at a time than there are threads. */
  async plan(file: FoundFile): Promise<Plan> {
    const signal = AbortSignal.timeout(Math.ceil(this.timeout * 1000));
    try {
      return await this.threads.run({ file, task: this.task }, { signal });
    } catch (error) {
      return failure(file, signal.aborted ? timeoutError(this.timeout) : `its worker died (${messageOf(error)})`);
    }
  }

  close(): void {
    this.threads.destroy().catch(() => undefined);
  }
}
