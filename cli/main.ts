#!/usr/bin/env node
import { CommanderError } from 'commander';
import { codeOf, Interrupted, messageOf, UsageError } from '../lib/errors';
import { printable } from '../lib/text/printable';
import { parseArguments, transformList } from './arguments';
import { EXIT, migrateCommand, surveyCommand } from './commands';
import { tuneEngine } from './engine-flags';

async function main(argv: readonly string[]): Promise<number> {
  const invocation = parseArguments(argv);
  if (invocation.flags.list) {
    process.stdout.write(transformList());
    return EXIT.done;
  }
  tuneEngine({ holdsProject: Boolean(invocation.flags.typecheck) });
  return invocation.transforms.length > 0 ? migrateCommand(invocation) : surveyCommand(invocation);
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.failed;
  if (error instanceof Interrupted) {
    process.stderr.write('interrupted: nothing was written.\n');
    return EXIT.interrupted;
  }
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
