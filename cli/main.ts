#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { CommanderError } from 'commander';
import { codeOf, messageOf, UsageError } from '../lib/errors';
import { printable } from '../lib/text/printable';
import { run } from '../runner/run';
import { parseArguments, transformList } from './arguments';
import { Progress } from './progress';
import { present, wantsOf, type Presentation } from './reporters';

const EXIT = { done: 0, wouldChange: 1, failed: 2 };
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Holds interrupts back, so that no write stops half way. The signal's reason is the one that came. */
function deferInterrupts(): AbortSignal {
  const controller = new AbortController();
  for (const name of INTERRUPTS) process.on(name, () => controller.abort(name));
  return controller.signal;
}

function resumeInterrupts(signal: AbortSignal | undefined): void {
  for (const name of INTERRUPTS) process.removeAllListeners(name);
  if (!signal?.aborted) return;
  process.stderr.write('interrupted: each file is whole, either old or new.\n');
  process.kill(process.pid, signal.reason);
}

/**
 * Node 20 has no quick optimising compiler, and most runs end before its slow one pays off. These only make it wait longer
 * and inline less. Flags that change how V8 parses or collects crash it when they are set this late.
 */
function tuneCompiler(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--no-turbo-inlining --interrupt-budget=600000');
}

async function main(argv: readonly string[]): Promise<number> {
  const { transforms = [], paths, flags } = parseArguments(argv);
  if (flags.list) {
    process.stdout.write(transformList());
    return EXIT.done;
  }
  const dry = Boolean(flags.dry || flags.check);
  const presentation: Presentation = {
    reporter: flags.json ? 'json' : (flags.reporter ?? 'text'),
    dry: Boolean(flags.dry),
    check: Boolean(flags.check),
    verbose: Boolean(flags.verbose),
  };
  tuneCompiler();
  const progress = new Progress();
  let interrupts: AbortSignal | undefined;
  const result = await run(
    transforms,
    paths,
    { ...flags, dry },
    {
      ...wantsOf(presentation),
      onProgress: (done, total) => progress.update(done, total),
      onWriting: () => (interrupts = deferInterrupts()),
    },
  ).finally(() => progress.clear());
  resumeInterrupts(interrupts);

  const { report } = result;
  await present(result, presentation);
  if (report.summary.failed > 0) return EXIT.failed;
  return flags.check && report.summary.changed > 0 ? EXIT.wouldChange : EXIT.done;
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.failed;
  const detail = error instanceof Error && !(error instanceof UsageError) ? error.stack : undefined;
  process.stderr.write(`error: ${detail ? printable(detail, '\n') : printable(messageOf(error))}\n`);
  return EXIT.failed;
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    // `| head` has seen enough. Any other fault means that the diff or report is cut short.
    if (codeOf(error) === 'EPIPE') return;
    if (stream === process.stdout) process.stderr.write(`error: cannot print: ${messageOf(error)}\n`);
    process.exit(EXIT.failed);
  });
}

void main(process.argv.slice(2))
  .catch(exitCodeOf)
  .then((code) => (process.exitCode = code));
