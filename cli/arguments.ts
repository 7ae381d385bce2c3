import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { COMMON_OPTIONS, flagName, type OptionSpec } from '../lib/options';
import { loadCodemod, optionsDeclaredBy, TRANSFORM_OPTIONS, transformIds } from '../runner/registry';
import type { MigrateOptions } from '../runner/request';
import { operandsOf, type Operands } from './operands';
import { REPORTERS, type Presentation } from './reporters';

export interface Flags extends MigrateOptions {
  interactive?: boolean;
  transform?: string[];
  json?: boolean;
  reporter?: Presentation['reporter'];
  verbose?: boolean;
  list?: boolean;
}

export interface Invocation extends Operands {
  flags: Flags;
}

export function transformList(indent = ''): string {
  const width = Math.max(...transformIds.map((id) => id.length));
  return transformIds.map((id) => `${indent}${id.padEnd(width)}  ${loadCodemod(id).summary}\n`).join('');
}

const USAGE = `<path>...                          survey: what would each transform do?
       variadic-codemods <id>[,<id>...] <path>...           run transforms
       variadic-codemods -t <id|module> [-t ...] <path>...  run your own jscodeshift transforms too`;

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function flagFor(name: string, spec: OptionSpec, help = spec.help): Option {
  const option = new Option(`${flagName(name)}${spec.valueName ? ` <${spec.valueName}>` : ''}`, help);
  return spec.repeatable ? option.argParser(repeatable) : option;
}

function commandLine(): Command {
  const { version }: { version: string } = JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8'));
  const command = new Command('variadic-codemods')
    .usage(USAGE)
    .description('Removes the workarounds for variadic functions. A path is a file, a folder or a glob.')
    .argument('[operands...]')
    .option(
      '-t, --transform <id|module>',
      'one of ours, or the path of a jscodeshift transform (repeatable)',
      repeatable,
    )
    .option('--option <name=value>', 'an option for your jscodeshift transforms (repeatable)', repeatable)
    .option('-d, --dry', 'write nothing; print a unified diff (also --dry-run)')
    .addOption(new Option('--dry-run').hideHelp().implies({ dry: true }))
    .option('--check', 'write nothing; exit 1 if a file would change')
    .option('-i, --interactive', 'ask about each rewrite that assumes something')
    .option('--json', 'print the report as JSON, and nothing else, on stdout')
    .addOption(new Option('--reporter <name>', 'what to print on stdout (default: text)').choices(REPORTERS))
    .addOption(flagFor('provenOnly', COMMON_OPTIONS.provenOnly))
    .addOption(flagFor('todo', COMMON_OPTIONS.todo))
    .option(
      '--typecheck [tsconfig]',
      "use the project's types, and drop any rewrite that adds a compiler error; give a path as --typecheck=PATH",
    )
    .option('--prettier', "format changed files that were Prettier-clean, with the project's Prettier")
    .option('-f, --force', 'write even to files with uncommitted changes')
    .option('--verbose', 'list every finding')
    .option('--ignore-pattern <glob>', 'leave out the files that match (repeatable)', repeatable)
    .option('--include-generated', 'also take vendored, minified and generated files')
    .option('-c, --cpus <n>', 'use at most n worker threads', Number)
    .option('--timeout <seconds>', 'fail a file that takes longer (default: 120)', Number)
    .option('--list', 'list the transforms')
    .version(version)
    .helpOption('-h, --help', 'print this help')
    .optionsGroup('Options of single transforms:');
  for (const [name, spec] of Object.entries(TRANSFORM_OPTIONS)) {
    const ids = transformIds.filter((id) => name in optionsDeclaredBy(id));
    command.addOption(flagFor(name, spec, `${ids.join(', ')}: ${spec.help}`));
  }
  return command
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
  if (command.args.length === 0 && !flags.list && !flags.transform) command.help({ error: true });
  const operands = operandsOf(flags.list ? [] : command.args, flags.transform ?? []);
  return { ...operands, flags: { ...flags, typecheck: flags.typecheck === '' || flags.typecheck } };
}
