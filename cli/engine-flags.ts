import { setFlagsFromString } from 'node:v8';

/** Node 20 has no quick optimising compiler, and most runs end before its slow one pays off. So it waits longer and inlines less. */
const OPTIMISE_LESS = '--max-inlined-bytecode-size-cumulative=100 --interrupt-budget=400000';

/** A file's tree is garbage once the file is done. By default a heap would double before it is collected. */
const COLLECT_SOONER = '--heap-growing-percent=30';

/**
 * Tunes V8 for the command. docs/benchmark.md says what each flag gains, on the only version of Node that was measured.
 *
 * V8 is running by now, and may be compiling on another thread, so most flags are not safe to set. Those that switch its
 * parser or collector crash it. So does `--max-inlined-bytecode-size`, though seldom: the compiler reads that limit when
 * it picks a function to inline and again when it inlines it, and aborts if the function no longer fits.
 * engine-flags.test.ts tries each flag here against a busy compiler.
 */
export function tuneEngine({ holdsProject }: { holdsProject: boolean }): void {
  if (!process.versions.node.startsWith('20.')) return;
  setFlagsFromString(OPTIMISE_LESS);
  // The compiler of `--typecheck` keeps what it builds, so there an early collection would free little.
  if (!holdsProject) setFlagsFromString(COLLECT_SOONER);
}
