import { UsageError } from '../lib/errors';
import { flagName } from '../lib/options';
import { printable } from '../lib/text/printable';
import type { Reviewer } from '../runner/review';
import { run, type Hooks, type Run } from '../runner/run';
import type { Flags, Invocation } from './arguments';
import { coloursFor } from './colours';
import { deferInterrupts, resumeInterrupts } from './interrupts';
import { Progress } from './progress';
import { present, wantsOf, type Presentation } from './reporters';

export const EXIT = { done: 0, wouldChange: 1, failed: 2, interrupted: 130 };

const reporterOf = ({ json, reporter = 'text' }: Flags): Presentation['reporter'] => (json ? 'json' : reporter);

/** A user's transform that prints on this thread, as it loads or under `--typecheck`, must not spoil the diff or the JSON. */
async function withStdoutAsStderr<Result>(work: () => Promise<Result>): Promise<Result> {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return work().finally(() => (process.stdout.write = write));
}

async function runWithProgress({ transforms, paths, flags }: Invocation, hooks: Hooks): Promise<Run> {
  const progress = new Progress();
  let interrupts: AbortSignal | undefined;
  const { reviewer } = hooks;
  const result = await withStdoutAsStderr(() =>
    run(transforms, paths, flags, {
      ...hooks,
      reviewer: reviewer && ((questions) => (progress.clear(), reviewer(questions))),
      onProgress: (done, total) => progress.update(done, total),
      onWriting: () => (interrupts = deferInterrupts()),
    }),
  ).finally(() => progress.clear());
  resumeInterrupts(interrupts);
  return result;
}

async function reviewerFor({ interactive, check }: Flags): Promise<Reviewer | undefined> {
  if (!interactive) return undefined;
  if (check) throw new UsageError('--interactive does not go with --check, which is for scripts');
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    throw new UsageError('--interactive needs a terminal. Without one, read the diff of --dry, or use --proven-only.');
  }
  return (await import('./interactive/reviewer')).terminalReviewer();
}

export async function migrateCommand(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const [dry, check, verbose] = [Boolean(flags.dry), Boolean(flags.check), Boolean(flags.verbose)];
  const presentation: Presentation = { reporter: reporterOf(flags), dry, check, verbose };
  const result = await runWithProgress(invocation, { ...wantsOf(presentation), reviewer: await reviewerFor(flags) });
  await present(result, presentation);
  const { failed, changed } = result.report.summary;
  if (failed > 0) return EXIT.failed;
  return check && changed > 0 ? EXIT.wouldChange : EXIT.done;
}

/** The flags that chose the files and the sites, as the next command must repeat them. */
function flagsToRepeat(flags: Flags): string[] {
  const printing = new Set(['dry', 'dryRun', 'check', 'json', 'reporter', 'verbose', 'transform']);
  return Object.entries(flags).flatMap(([name, value]: [string, unknown]) =>
    printing.has(name) || !value
      ? []
      : [value].flat().map((each) => flagName(name) + (each === true ? '' : `=${each}`)),
  );
}

export async function surveyCommand({ paths, flags }: Invocation): Promise<number> {
  const reporter = reporterOf(flags);
  const needsEdits = [
    flags.interactive && '--interactive',
    flags.typecheck && '--typecheck',
    reporter !== 'text' && reporter !== 'json' && `--reporter=${reporter}`,
  ].find(Boolean);
  if (needsEdits)
    throw new UsageError(
      `${needsEdits} needs a transform before the paths. Run without it to see which ones find something.`,
    );

  const { describeSurvey, surveyedTransforms } = await import('./survey');
  const { report } = await runWithProgress(
    { transforms: surveyedTransforms(), paths, flags: { ...flags, dry: true, todo: false } },
    { isSurvey: true, wantsDiff: false, wantsDetail: false },
  );
  process.stdout.write(
    reporter === 'json'
      ? `${JSON.stringify(report, undefined, 2)}\n`
      : describeSurvey(report, [...paths, ...flagsToRepeat(flags)], coloursFor(process.stdout)),
  );
  for (const { status, message } of report.files) {
    if (message) process.stderr.write(`${status === 'failed' ? 'error' : status}: ${printable(message)}\n`);
  }
  const { failed, proven, assumed } = report.summary;
  if (failed > 0) return EXIT.failed;
  return flags.check && proven + assumed > 0 ? EXIT.wouldChange : EXIT.done;
}
