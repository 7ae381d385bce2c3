import { cached } from '../../lib/collections';
import type { Objection } from '../../lib/pipeline/job';

/** The rewrites to drop, by key. */
export type Objections = Map<string, Objection>;

export interface Suspect {
  /** Rewrites that stand or fall together. Nearly always it is one. */
  keys: readonly string[];
  /** No other rewrite can be the cause, as when an error is in the rewritten text itself. */
  isCertain: boolean;
}

/** An added error, or a changed type. */
export interface Problem {
  /** The same in every trial that has this problem. */
  identity: string;
  objection: Objection;
  likeliestCause(): Suspect | undefined;
}

export interface Trial {
  /** The keys of the rewrites that were made. */
  made: string[];
  problems: Problem[];
}

/** Compiles the project with the rewrites that `allows` lets through. */
export type Compile = (allows: (key: string) => boolean) => Promise<Trial>;

/** After this many wrong guesses at a problem's cause, it is searched for instead. */
const MAX_GUESSES = 3;

/** The rewrite whose addition first brings the problem about. */
async function bisect(compile: Compile, made: readonly string[], problem: Problem): Promise<string | undefined> {
  let [clean, failing] = [0, made.length];
  while (failing - clean > 1) {
    const middle = (clean + failing) >>> 1;
    const allowed = new Set(made.slice(0, middle));
    const { problems } = await compile((key) => allowed.has(key));
    if (problems.some(({ identity }) => identity === problem.identity)) failing = middle;
    else clean = middle;
  }
  return made[failing - 1];
}

/**
 * Finds the rewrites that cause problems. Each round drops the likeliest cause of every problem at once,
 * so the number of compilations depends on the problems, not on how many rewrites are fine.
 * The rewrites that remain have been compiled together, with no problem.
 */
export async function findObjections(compile: Compile): Promise<Objections> {
  const objections: Objections = new Map();
  const guesses = new Map<string, Suspect[]>();
  /** Dropped rewrites that may be innocent. Each gets another trial at the end. */
  const toRetry = new Map<string, readonly string[]>();
  const retry = ({ keys }: Suspect): unknown => toRetry.set(keys.join('\n'), keys);
  const notDropped = (key: string): boolean => !objections.has(key);

  for (;;) {
    const { made, problems } = await compile(notDropped);
    if (!problems[0] || made.length === 0) break;
    const droppedBefore = objections.size;
    for (const problem of problems) {
      const earlier = cached(guesses, problem.identity, (): Suspect[] => []);
      // The problem is still there, so these guesses were wrong.
      earlier.forEach(retry);
      const suspect = earlier.length < MAX_GUESSES ? problem.likeliestCause() : undefined;
      if (!suspect) continue;
      earlier.push(suspect);
      for (const key of suspect.keys) cached(objections, key, () => problem.objection);
      // If the problem goes now, that may be thanks to another drop.
      if (!suspect.isCertain && problems.length > 1) retry(suspect);
    }
    if (objections.size > droppedBefore) continue;
    const culprit = await bisect(compile, made, problems[0]);
    if (culprit !== undefined) objections.set(culprit, problems[0].objection);
  }

  for (const keys of toRetry.values()) {
    const back = new Set(keys);
    const [problem] = (await compile((key) => notDropped(key) || back.has(key))).problems;
    for (const key of keys) {
      if (problem) objections.set(key, problem.objection);
      else objections.delete(key);
    }
  }
  return objections;
}
