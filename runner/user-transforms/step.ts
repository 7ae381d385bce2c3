import type { JSCodeshift } from 'jscodeshift';
import { cached } from '../../lib/collections';
import { FileError, isStackOverflow, messageOf } from '../../lib/errors';
import type { UserStep } from '../../lib/pipeline/migration';
import type { Script } from '../../lib/pipeline/scripts';
import { shifted, type Edit } from '../../lib/text/edits';
import { BOM, Lines } from '../../lib/text/lines';
import { editsBetween } from '../edits-between';
import type { Loaded } from '../screen';
import { loadUserTransform } from './load';
import type { UserTransformSource } from './module';
import { jscodeshiftFor } from './parsers';
import { withLineEnds } from './restore/lines';
import { restoringEdits } from './restore/restore';
import { readCode } from './restore/code';

/** What transforms said of one file through `api.report` and `api.stats`. */
export interface Remarks {
  reports: string[];
  stats: [name: string, count: number][];
}

function editsToOutput(id: string, script: Script, source: string, output: string, usedRecast: boolean): Edit[] {
  const after = readCode(output, script.languagePath);
  if (after instanceof FileError) {
    // If the file was broken before, that is the fault to report.
    script.parse();
    const { line } = new Lines(output).positionAt(after.offset ?? 0);
    throw new FileError(`${id} failed: the result would not parse (${after.message}, in line ${line} of its output)`);
  }
  const edits = restoringEdits(source, after, script.languagePath);
  // If a transform works on the text and changes only its layout, such as the quotes, then that is its purpose.
  return edits.length > 0 || usedRecast
    ? edits
    : editsBetween(source, withLineEnds(output, new Lines(source).newlineAt(0)));
}

interface Outcome extends Remarks {
  edits: Edit[];
}

async function runOn(script: Script, path: string, from: UserTransformSource, options: object): Promise<Outcome> {
  const { id } = from;
  const { run, parser } = await loadUserTransform(from);
  const outcome: Outcome = { edits: [], reports: [], stats: [] };
  // recast would drop a byte-order mark, or move it into the code.
  const skipped = script.text.startsWith(BOM) ? 1 : 0;
  const source = script.text.slice(skipped);
  let j: JSCodeshift | undefined;
  const api = {
    get j() {
      return (j ??= jscodeshiftFor(script, parser));
    },
    get jscodeshift() {
      return api.j;
    },
    report: (message: unknown) => void outcome.reports.push(`${id}: ${path}: ${String(message)}`),
    stats: (name: unknown, count?: unknown) =>
      void outcome.stats.push([`${id}: ${String(name)}`, typeof count === 'number' ? count : 1]),
  };
  let output: unknown;
  try {
    output = await run({ path, source }, api, { ...options });
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    // If the file does not parse, this throws the error that has its line and column.
    script.parse();
    throw new FileError(`${id} failed: ${messageOf(error)}`);
  }
  if (!output || output === source) return outcome;
  if (typeof output !== 'string') throw new FileError(`${id} failed: it must return a string, as \`toSource()\` does`);
  const edits = editsToOutput(id, script, source, output.startsWith(BOM) ? output.slice(1) : output, j !== undefined);
  return { ...outcome, edits: edits.map((edit) => shifted(edit, skipped)) };
}

/** `--typecheck` transforms a file many times. The transform need not see the same text twice. */
const outcomes = new WeakMap<Loaded, Map<string, Promise<Outcome>>>();

/** Makes a step of the pipeline out of a jscodeshift transform. What it says goes into `remarks`. */
export function userStep(from: UserTransformSource, loaded: Loaded, options: object, remarks: Remarks): UserStep {
  const known = cached(outcomes, loaded, () => new Map<string, Promise<Outcome>>());
  return {
    id: from.id,
    async editsFor(script) {
      const key = `${from.id} ${script.languagePath} ${script.text}`;
      const { edits, reports, stats } = await cached(known, key, () => runOn(script, loaded.file.path, from, options));
      remarks.reports = remarks.reports.concat(reports);
      remarks.stats = remarks.stats.concat(stats);
      return edits;
    },
  };
}
