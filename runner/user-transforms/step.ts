import { FileError, isStackOverflow, messageOf } from '../../lib/errors';
import type { UserStep } from '../../lib/pipeline/migration';
import type { Script } from '../../lib/pipeline/scripts';
import { shifted, type Edit } from '../../lib/text/edits';
import { BOM, Lines } from '../../lib/text/lines';
import { loadUserTransform } from './load';
import type { UserTransformSource } from './module';
import { jscodeshiftFor } from './parsers';
import { restoringEdits } from './restore/restore';
import { readCode } from './restore/code';

/** What transforms said of one file through `api.report` and `api.stats`. */
export interface Remarks {
  reports: string[];
  stats: [name: string, count: number][];
}

function editsToOutput(id: string, script: Script, source: string, output: string): Edit[] {
  const after = readCode(output, script.languagePath);
  if (after instanceof FileError) {
    // If the file was broken before, that is the fault to report.
    script.parse();
    const { line } = new Lines(output).positionAt(after.offset ?? 0);
    throw new FileError(`${id} failed: the result would not parse (${after.message}, in line ${line} of its output)`);
  }
  return restoringEdits(source, after, script.languagePath);
}

/** Makes a step of the pipeline out of a jscodeshift transform. */
export async function userStep(from: UserTransformSource, options: object, remarks: Remarks): Promise<UserStep> {
  const { id } = from;
  const transform = await loadUserTransform(from);
  return {
    id,
    async editsFor(script, path) {
      // recast would drop a byte-order mark, or move it into the code.
      const skipped = script.text.startsWith(BOM) ? 1 : 0;
      const source = script.text.slice(skipped);
      const j = jscodeshiftFor(script, transform.parser);
      const api = {
        j,
        jscodeshift: j,
        report: (message: unknown) => void remarks.reports.push(`${id}: ${path}: ${String(message)}`),
        stats: (name: unknown, count?: unknown) =>
          void remarks.stats.push([`${id}: ${String(name)}`, typeof count === 'number' ? count : 1]),
      };
      let output: unknown;
      try {
        output = await transform.run.call(undefined, { path, source }, api, { ...options });
      } catch (error) {
        if (isStackOverflow(error)) throw error;
        script.parse();
        throw new FileError(`${id} failed: ${messageOf(error)}`);
      }
      if (!output || output === source) return [];
      if (typeof output !== 'string')
        throw new FileError(`${id} failed: it must return a string, as \`toSource()\` does`);
      const edits = editsToOutput(id, script, source, output.startsWith(BOM) ? output.slice(1) : output);
      return edits.map((edit) => shifted(edit, skipped));
    },
  };
}
