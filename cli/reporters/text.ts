import { groupBy } from '../../lib/collections';
import type { Finding } from '../../lib/findings';
import { printable } from '../../lib/text/printable';
import { loadCodemod } from '../../runner/registry';
import type { Report } from '../../runner/report';
import type { Colours } from '../colours';

const SITES_PER_GROUP = 3;

interface Placed extends Finding {
  place: string;
}

export interface Manner {
  verbose: boolean;
  /** Nothing was written. */
  dry: boolean;
  colours: Colours;
}

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

function labelOf({ outcome, transform, reason }: Finding, colours: Colours): string {
  const paint = { proven: colours.green, assumed: colours.cyan, left: colours.yellow }[outcome];
  return `${paint(outcome)} ${transform}${reason ? `/${reason}` : ''}`;
}

function groupLines(group: readonly Placed[], colours: Colours): string[] {
  const [first] = group;
  if (!first) return [];
  const heading = `${labelOf(first, colours)}: ${count(group.length, 'site')}`;
  if (loadCodemod(first.transform).reasons[first.reason ?? '']?.quiet) return [`${heading}, fine as written`];
  const shown = group.slice(0, SITES_PER_GROUP);
  const isOneMessage = shown.every(({ message }) => message === first.message);
  return [
    heading,
    ...(isOneMessage ? [`  ${first.message}`] : []),
    ...shown.map(({ place, message }) => `  ${place}${isOneMessage ? '' : `  ${message}`}`),
    ...(group.length > shown.length
      ? [colours.dim(`  and ${group.length - shown.length} more (--verbose lists them)`)]
      : []),
  ];
}

function findingLines({ files }: Report, { verbose, colours }: Manner): string[] {
  const findings = files.flatMap(({ path, findings: own }) =>
    own.map((each): Placed => ({
      ...each,
      place: printable(`${path}:${each.line}:${each.column}`),
      message: printable(each.message),
    })),
  );
  if (verbose) return findings.map((each) => `${each.place}  ${labelOf(each, colours)}  ${each.message}`);
  return ['assumed', 'left'].flatMap((outcome) => {
    const groups = groupBy(
      findings.filter((each) => each.outcome === outcome),
      ({ transform, reason }) => `${transform}/${reason}`,
    );
    return [...groups.values()].sort((a, b) => b.length - a.length).flatMap((group) => groupLines(group, colours));
  });
}

function summaryLine({ summary }: Report, dry: boolean): string {
  const { files, changed, failed, proven, assumed, left } = summary;
  const ofFiles = `${count(files, 'file')}: ${changed} ${dry ? 'would change' : 'changed'}, ${failed} failed.`;
  return `${ofFiles} ${count(proven + assumed + left, 'site')}: ${proven} proven, ${assumed} assumed, ${left} left.`;
}

/** The report for a person, with what matters most at the end, where the eye lands. */
export function describeReport(report: Report, manner: Manner): string {
  const { colours } = manner;
  const labels = { failed: colours.red('error:'), skipped: 'skipped:', changed: 'note:', unchanged: 'note:' };
  const blocks = [
    findingLines(report, manner),
    (report.notices ?? []).map((notice) => `${colours.yellow('warning:')} ${printable(notice)}`),
    report.files.flatMap(({ status, message }) => (message ? [`${labels[status]} ${printable(message)}`] : [])),
    [colours.bold(summaryLine(report, manner.dry))],
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
