import { setFlagsFromString } from 'node:v8';

/** Node 20 has no quick optimising compiler, and most runs end before its slow one pays off. So it waits longer and inlines less. */
const OPTIMISE_LESS =
  '--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=200 --interrupt-budget=400000';

/** A file's tree is garbage once the file is done. By default a heap would double before it is collected. */
const COLLECT_SOONER = '--heap-growing-percent=30';

/**
 * Tunes V8 for the command. docs/benchmark.md says what each flag gains, on the only version of Node that was measured.
 * These flags are numbers that V8 reads as it goes. Those that switch its parser or collector crash it when set this late.
 */
export function tuneEngine({ holdsProject }: { holdsProject: boolean }): void {
  if (!process.versions.node.startsWith('20.')) return;
  setFlagsFromString(OPTIMISE_LESS);
  // The compiler of `--typecheck` keeps what it builds, so there an early collection would free little.
  if (!holdsProject) setFlagsFromString(COLLECT_SOONER);
}
