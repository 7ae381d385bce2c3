import { cached } from '../../lib/collections';

/** The rewrites to drop, by key, each with the error that it adds. */
export type Objections = Map<string, string>;

export interface Suspect {
  /** Rewrites that stand or fall together. Nearly always it is one. */
  keys: readonly string[];
  /** The error is in the rewritten text itself. */
  holdsError: boolean;
}

export interface AddedError {
  identity: string;
  message: string;
  likeliestCause(): Suspect | undefined;
}

export interface Trial {
  /** The keys of the rewrites that were made. */
  made: string[];
  errors: AddedError[];
}

/** Compiles the project with the rewrites that `allows` lets through. */
export type Compile = (allows: (key: string) => boolean) => Trial;

/** After this many wrong guesses at an error's cause, it is searched for instead. */
const MAX_GUESSES = 3;

/** The rewrite whose addition first brings the error about. */
function bisect(compile: Compile, made: readonly string[], error: AddedError): string | undefined {
  let [clean, failing] = [0, made.length];
  while (failing - clean > 1) {
    const middle = (clean + failing) >>> 1;
    const allowed = new Set(made.slice(0, middle));
    if (compile((key) => allowed.has(key)).errors.some(({ identity }) => identity === error.identity)) failing = middle;
    else clean = middle;
  }
  return made[failing - 1];
}

/**
 * Finds the rewrites that add errors. Each round drops the likeliest cause of every error at once,
 * so the number of compilations depends on the errors, not on how many rewrites are fine.
 */
export function findObjections(compile: Compile): Objections {
  const objections: Objections = new Map();
  const guesses = new Map<string, Suspect[]>();
  const doubtful = new Map<string, readonly string[]>();
  const doubt = ({ keys }: Suspect): unknown => doubtful.set(keys.join('\n'), keys);
  const notDropped = (key: string): boolean => !objections.has(key);

  for (let trial = compile(notDropped); trial.errors[0] && trial.made.length > 0; trial = compile(notDropped)) {
    const droppedBefore = objections.size;
    for (const error of trial.errors) {
      const earlier = cached(guesses, error.identity, (): Suspect[] => []);
      // The error outlived these.
      earlier.forEach(doubt);
      const suspect = earlier.length < MAX_GUESSES ? error.likeliestCause() : undefined;
      if (!suspect) continue;
      earlier.push(suspect);
      for (const key of suspect.keys) cached(objections, key, () => error.message);
      // If the error goes now, that may be thanks to another drop.
      if (!suspect.holdsError && trial.errors.length > 1) doubt(suspect);
    }
    if (objections.size > droppedBefore) continue;
    const culprit = bisect(compile, trial.made, trial.errors[0]);
    if (culprit !== undefined) objections.set(culprit, trial.errors[0].message);
  }

  for (const keys of doubtful.values()) {
    const back = new Set(keys);
    const [error] = compile((key) => notDropped(key) || back.has(key)).errors;
    for (const key of keys) {
      if (error) objections.set(key, error.message);
      else objections.delete(key);
    }
  }
  return objections;
}
