import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { loadCodemod, transformIds } from '../runner/registry';
import type { MigrateOptions } from '../runner/request';

export interface Flags extends MigrateOptions {
  check?: boolean;
  json?: boolean;
  verbose?: boolean;
  list?: boolean;
}

export interface Invocation {
  transforms: string | undefined;
  paths: string[];
  flags: Flags;
}

export function transformList(indent = ''): string {
  const width = Math.max(...transformIds.map((id) => id.length));
  return transformIds.map((id) => `${indent}${id.padEnd(width)}  ${loadCodemod(id).summary}\n`).join('');
}

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function commandLine(): Command {
  const { version }: { version: string } = JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8'));
  return new Command('variadic-codemods')
    .usage('<id>[,<id>...] <file|folder|glob>... [options]')
    .description('Removes the workarounds for variadic functions. Transforms run in the order given.')
    .argument('[ids]')
    .argument('[paths...]')
    .option('-d, --dry', 'write nothing; print a unified diff (also --dry-run)')
    .addOption(new Option('--dry-run').hideHelp().implies({ dry: true }))
    .option('--check', 'write nothing; exit 1 if a file would change')
    .option('--json', 'print the report as JSON, and nothing else, on stdout')
    .option('--proven-only', 'make only the rewrites that assume nothing')
    .option('--todo', 'put a comment above each site that is left')
    .option(
      '--typecheck [tsconfig]',
      "use the project's types, and drop any rewrite that adds a compiler error; give a path as --typecheck=PATH",
    )
    .option('-f, --force', 'write even to files with uncommitted changes')
    .option('--verbose', 'list every finding')
    .option('--ignore-pattern <glob>', 'leave out the files that match (repeatable)', repeatable)
    .option('-c, --cpus <n>', 'use at most n worker threads', Number)
    .option('--timeout <seconds>', 'fail a file that takes longer (default: 120)', Number)
    .option('--list', 'list the transforms')
    .version(version)
    .helpOption('-h, --help', 'print this help')
    .optionsGroup('Options of single transforms:')
    .option('--allow-empty', 'overloads-to-variadic: let the run be empty')
    .option('--min-rungs <n>', 'overloads-to-variadic: the fewest rungs that make a ladder (default: 3)')
    .option(
      '--module <name>',
      'apply-each-array-args, async-v3: one more module that is async (repeatable)',
      repeatable,
    )
    .option('--adapter <path>', 'apply-each-array-args: send the calls to a module at this path, written if missing')
    .option('--call', 'apply-to-spread: rewrite f.apply(ctx, xs) to f.call(ctx, ...xs)')
    .addHelpText(
      'after',
      () =>
        `\nTransforms:\n${transformList('  ')}\nExit codes: 0 done, 1 --check found changes, 2 wrong usage or a failed file.`,
    )
    .exitOverride();
}

/** Throws a `CommanderError` once it has printed help, the version or a mistake. */
export function parseArguments(argv: readonly string[]): Invocation {
  // In `--typecheck src`, src is a folder to migrate. Only `=` gives a tsconfig.
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const command = commandLine().parse(
    argv.map((argument, index) => (argument === '--typecheck' && index < end ? '--typecheck=' : argument)),
    { from: 'user' },
  );
  const flags = command.opts<Flags>();
  const [transforms, ...paths] = command.args;
  if (transforms === undefined && !flags.list) command.help({ error: true });
  return { transforms, paths, flags: { ...flags, typecheck: flags.typecheck === '' || flags.typecheck } };
}
