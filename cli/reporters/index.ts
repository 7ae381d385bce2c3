import type { Run, Wants } from '../../runner/run';
import { coloursFor } from '../colours';
import { printDiff } from './diff';
import { describeReport } from './text';

export const REPORTERS = ['text', 'json', 'sarif', 'github', 'html'] as const;

export interface Presentation {
  reporter: (typeof REPORTERS)[number];
  /** `--dry`: nothing was written, and the text reporter prints the diff. */
  dry: boolean;
  /** `--check`: nothing was written. */
  check: boolean;
  verbose: boolean;
}

/** The reporters that show findings in their code. Each is loaded only when it is chosen, to keep start-up quick. */
const DETAILED = {
  sarif: async () => (await import('./sarif/log')).sarifLog,
  github: async () => (await import('./github')).githubAnnotations,
  html: async () => (await import('./html/page')).htmlPage,
};

/** What a run must keep for this reporter. */
export function wantsOf({ reporter, dry }: Presentation): Wants {
  return { wantsDiff: reporter === 'json' || (reporter === 'text' && dry), wantsDetail: reporter in DETAILED };
}

/** The reporter's output goes to stdout, and the account for a person to stderr. */
export async function present(run: Run, { reporter, dry, check, verbose }: Presentation): Promise<void> {
  const isWritten = !dry && !check;
  if (reporter === 'json') process.stdout.write(`${JSON.stringify(run.report, undefined, 2)}\n`);
  else if (reporter !== 'text') process.stdout.write((await DETAILED[reporter]())(run, isWritten));
  else if (dry) printDiff(run);
  const { isTTY, columns } = process.stderr;
  const layout = { colours: coloursFor(process.stderr), width: isTTY && columns ? columns : Infinity };
  process.stderr.write(describeReport(run.report, { isWritten, check, verbose, ...layout }));
}
