import type { Run, Wants } from '../../runner/run';
import { coloursFor } from '../colours';
import { printDiff } from './diff';
import { describeReport } from './text';

export const REPORTERS = ['text', 'json'] as const;

export interface Presentation {
  reporter: (typeof REPORTERS)[number];
  /** `--dry`: nothing was written, and the text reporter prints the diff. */
  dry: boolean;
  /** `--check`: nothing was written. */
  check: boolean;
  verbose: boolean;
}

/** What a run must keep for this reporter. */
export function wantsOf({ reporter, dry }: Presentation): Wants {
  return { wantsDiff: dry || reporter === 'json', wantsDetail: false };
}

/** The reporter's output goes to stdout, and the account for a person to stderr. */
export async function present(run: Run, { reporter, dry, check, verbose }: Presentation): Promise<void> {
  if (reporter === 'json') process.stdout.write(`${JSON.stringify(run.report, undefined, 2)}\n`);
  else if (dry) printDiff(run);
  process.stderr.write(describeReport(run.report, { dry: dry || check, verbose, colours: coloursFor(process.stderr) }));
}
