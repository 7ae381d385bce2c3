import { setImmediate as nextTurn } from 'node:timers/promises';
import { firstIndexWhere } from '../../lib/collections';
import type { FoundFile } from '../files/discover';
import type { Plan } from '../plan';
import { screen } from '../screen';
import { canGoToWorker, parsesPartly, runsUserCode, type Task } from '../task';
import type { Capacity } from '../request';
import { planInProcess } from './in-process';
import type { Pool } from './pool';

/** With less text than this to parse, starting workers costs more than it saves. */
const TEXT_WORTH_WORKERS = 1_000_000;
const PARTLY_PARSED_TEXT_WORTH_WORKERS = 4_000_000;

/** How many files are screened between two looks at the workers. */
const SCREENING_BATCH = 32;

/** Hands files to workers, largest first, so that no large one is left to run alone at the end. */
class Dispatcher {
  /** Smallest first. */
  readonly waiting: { file: FoundFile; size: number }[] = [];
  private readonly lanes = new Set<Promise<void>>();
  private readonly done: (plan: Plan) => void;
  private pool: Pool | undefined;
  private width = 0;

  constructor(done: (plan: Plan) => void) {
    this.done = done;
  }

  get isStarted(): boolean {
    return this.pool !== undefined;
  }

  add(file: FoundFile, size: number): void {
    this.waiting.splice(
      firstIndexWhere(this.waiting, (other) => other.size > size),
      0,
      { file, size },
    );
    this.fillLanes();
  }

  async start(width: number, task: Task, timeout: number): Promise<void> {
    const { Pool } = await import('./pool');
    this.pool = new Pool(width, task, timeout);
    this.width = width;
    this.fillLanes();
  }

  private fillLanes(): void {
    while (this.pool && this.lanes.size < this.width) {
      const next = this.waiting.pop();
      if (!next) return;
      const lane: Promise<void> = this.pool.plan(next.file).then((plan) => {
        this.lanes.delete(lane);
        this.fillLanes();
        this.done(plan);
      });
      this.lanes.add(lane);
    }
  }

  async finish(): Promise<void> {
    try {
      while (this.lanes.size > 0) await Promise.race(this.lanes);
    } finally {
      // The writes need not wait for the threads to wind down.
      this.pool?.close();
    }
  }
}

/** How much text there must be to parse before workers start. */
function thresholdFor(task: Task): number {
  if (!canGoToWorker(task)) return Infinity;
  // Only a worker can be stopped wherever a user's async code hangs, or can die without ending the run.
  if (runsUserCode(task)) return -1;
  return parsesPartly(task) ? PARTLY_PARSED_TEXT_WORTH_WORKERS : TEXT_WORTH_WORKERS;
}

/** Plans every file, and calls `done` with each plan, in no set order. */
export async function planAll(
  files: readonly FoundFile[],
  task: Task,
  capacity: Capacity,
  done: (plan: Plan) => void,
): Promise<void> {
  const dispatcher = new Dispatcher(done);
  let textToParse = 0;
  const threshold = thresholdFor(task);
  for (const [index, file] of files.entries()) {
    const screened = screen(file, task);
    if (typeof screened !== 'number') done(screened);
    else {
      dispatcher.add(file, screened);
      textToParse += screened;
    }
    if (!dispatcher.isStarted && dispatcher.waiting.length > 0 && textToParse > threshold) {
      const atMost = dispatcher.waiting.length + files.length - index - 1;
      await dispatcher.start(Math.min(capacity.cpus, atMost), task, capacity.timeout);
    }
    if (dispatcher.isStarted && index % SCREENING_BATCH === 0) await nextTurn();
  }

  if (!dispatcher.isStarted) {
    for (const { file, size } of dispatcher.waiting.splice(0)) {
      const plan = await planInProcess(file, task, capacity.timeout);
      // Workers have the larger stack, and the result must not depend on who does the work.
      if (plan.overflowed && canGoToWorker(task)) dispatcher.add(file, size);
      else done(plan);
    }
    if (dispatcher.waiting.length > 0) await dispatcher.start(1, task, capacity.timeout);
  }
  await dispatcher.finish();
}
