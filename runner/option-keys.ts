import { distance } from 'fastest-levenshtein';
import { UsageError } from '../lib/errors';
import { COMMON_OPTIONS } from '../lib/options';
import { TRANSFORM_OPTIONS } from './registry';

const RUN_OPTIONS = [
  'dry',
  'dryRun',
  'check',
  'force',
  'typecheck',
  'ignorePattern',
  'includeGenerated',
  'cpus',
  'timeout',
  'prettier',
  'option',
];

/** Flags that only shape what the command prints. A script that hands its own flags on may pass them. */
const PRINTING_FLAGS = ['json', 'verbose', 'reporter'];

const KNOWN = [...RUN_OPTIONS, ...Object.keys(COMMON_OPTIONS), ...Object.keys(TRANSFORM_OPTIONS)];

const camelCase = (key: string): string => key.replace(/(?<=\w)-([a-z])/g, (_, letter: string) => letter.toUpperCase());
const lettersOf = (key: string): string => key.toLowerCase().replace(/[^a-z]/g, '');
const sorted = (letters: string): string => [...letters].sort().join('');

/** `dryrun`, `dry_run`, `drry` and `dyr` are near misses of `dryRun` and `dry`. `to` and `from` are near nothing. */
function isNearMiss(key: string, known: string): boolean {
  const [typed, meant] = [lettersOf(key), lettersOf(known)];
  const steps = distance(typed, meant);
  return steps <= (meant.length >= 8 ? 2 : 1) || (steps === 2 && sorted(typed) === sorted(meant));
}

export interface CheckedKeys<Options> {
  /** With `dry-run` also as `dryRun`. */
  options: Options;
  /** What we have no use for. Users' own transforms get these. */
  unknown: Record<string, unknown>;
}

/** A misspelt `dryRun` would write files, so a near miss is refused. Other keys pass: released scripts may have some. */
export function checkKeys<Options extends object>(
  options: Options,
  alsoKnown: readonly string[] = [],
): CheckedKeys<Options> {
  const known = [...KNOWN, ...alsoKnown];
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  const unknown = entries.filter(([key]) => ![...known, ...PRINTING_FLAGS].includes(camelCase(key)));
  for (const [key, value] of unknown) {
    if (key === 'interactive' && value)
      throw new UsageError('`interactive` needs a terminal, so only the command has it');
    const meant = known.find((each) => isNearMiss(key, each));
    if (meant) throw new UsageError(`unknown option '${key}'. Did you mean ${meant}?`);
  }
  const spelled = Object.fromEntries(entries.map(([key, value]) => [camelCase(key), value]));
  return { options: { ...options, ...spelled }, unknown: Object.fromEntries(unknown) };
}

export function unknownKeyNotices({ unknown }: CheckedKeys<object>): string[] {
  return Object.keys(unknown).map(
    (key) => `Unknown option '${key}'. It has no effect on the transforms of variadic-codemods.`,
  );
}
