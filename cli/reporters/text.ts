import { groupBy } from '../../lib/collections';
import type { Finding, Outcome } from '../../lib/findings';
import { printable } from '../../lib/text/printable';
import type { Report } from '../../runner/report';
import type { Colours } from '../colours';
import { count, explanationOf, isFineAsWritten, ruleIdOf } from './wording';

const SITES_PER_GROUP = 3;
/** Longer lines of prose are hard to read, however wide the terminal is. */
const MAX_WIDTH = 110;

interface LocatedFinding extends Finding {
  /** `path:line:column`, which terminals and editors turn into a link. */
  place: string;
}

interface TextOptions {
  isWritten: boolean;
  check: boolean;
  verbose: boolean;
  colours: Colours;
  /** The terminal's width. It is infinite for a pipe, where a message stays on one line so that grep finds it. */
  width: number;
}

/**
 * File names and messages may hold anything. A terminal would act on control characters in them, and GitHub Actions on
 * `::` at the start of a line or `##[` anywhere, on stderr too.
 */
const asText = (text: string): string =>
  printable(text)
    .replace(/^(\s*):(?=:)/, '$1\\u003a')
    .replaceAll('##[', '##\\u005b');

function wrapped(text: string, indent: string, width: number): string[] {
  if (width === Infinity) return [indent + asText(text)];
  const room = Math.max(20, Math.min(width, MAX_WIDTH) - indent.length - 1);
  const lines = text.match(new RegExp(`\\S.{0,${room}}(?= |$)|\\S+`, 'gs')) ?? [];
  return lines.map((line) => indent + asText(line));
}

function painted(outcome: Outcome, colours: Colours): string {
  return { proven: colours.green, assumed: colours.cyan, left: colours.yellow }[outcome](outcome);
}

/** The findings of one reason: what it means, once if it is the same for all, and the first few places. */
function groupLines(group: readonly LocatedFinding[], { colours, width }: TextOptions): string[] {
  const [first] = group;
  if (!first) return [];
  const heading = `  ${colours.bold(asText(ruleIdOf(first)))}: ${count(group.length, 'site')}`;
  if (first.outcome === 'proven') return [heading];
  if (isFineAsWritten(first)) return [`${heading}, fine as written`];
  const shown = groupBy(group.slice(0, SITES_PER_GROUP), explanationOf);
  const more = group.length - SITES_PER_GROUP;
  return [
    heading,
    ...[...shown].flatMap(([message, findings]) => [
      ...wrapped(message, '    ', width),
      ...findings.map(({ place }) => `      ${place}`),
    ]),
    ...(more > 0 ? [colours.dim(`      and ${more} more (--verbose lists them)`)] : []),
  ];
}

function findingBlocks({ files }: Report, options: TextOptions): string[][] {
  const { colours, isWritten, verbose } = options;
  const findings = files.flatMap(({ path, findings: own }) =>
    own.map((finding): LocatedFinding => ({ ...finding, place: asText(`${path}:${finding.line}:${finding.column}`) })),
  );
  if (verbose) {
    const lineOf = (finding: LocatedFinding): string =>
      `${finding.place}  ${painted(finding.outcome, colours)} ${asText(`${ruleIdOf(finding)}  ${finding.message}`)}`;
    return [findings.map(lineOf)];
  }
  const rewritten = isWritten ? 'rewritten' : 'would be rewritten';
  const meanings: [Outcome, string][] = [
    ['proven', `${rewritten}, with the same behaviour. These need no review.`],
    ['assumed', `${rewritten}. Check each assumption, or run with --proven-only.`],
    ['left', 'not rewritten, for these reasons.'],
  ];
  const byOutcome = groupBy(findings, ({ outcome }) => outcome);
  return meanings.map(([outcome, meaning]) => {
    const groups = [...groupBy(byOutcome.get(outcome) ?? [], ruleIdOf).values()];
    if (groups.length === 0) return [];
    const isFine = (group: Finding[]): number => Number(group.slice(0, 1).some(isFineAsWritten));
    groups.sort((a, b) => isFine(a) - isFine(b) || b.length - a.length);
    return [`${painted(outcome, colours)}: ${meaning}`, ...groups.flatMap((group) => groupLines(group, options))];
  });
}

function summaryLine({ summary }: Report, isWritten: boolean): string {
  const { files, changed, failed, proven, assumed, left } = summary;
  const ofFiles = `${count(files, 'file')}: ${changed} ${isWritten ? 'changed' : 'would change'}, ${failed} failed.`;
  return `${ofFiles} ${count(proven + assumed + left, 'site')}: ${proven} proven, ${assumed} assumed, ${left} left.`;
}

/** The report for a person. What matters most comes last, because that is what a terminal still shows. */
export function describeReport(report: Report, options: TextOptions): string {
  const { colours, check, isWritten } = options;
  const labels = { failed: colours.red('error:'), skipped: 'skipped:', changed: 'note:', unchanged: 'note:' };
  const wouldChange = check ? report.files.filter(({ status }) => status === 'changed') : [];
  const blocks = [
    ...findingBlocks(report, options),
    (report.notices ?? []).map((notice) => `${colours.yellow('note:')} ${asText(notice)}`),
    report.files.flatMap(({ status, message }) => (message ? [`${labels[status]} ${asText(message)}`] : [])),
    wouldChange.map(({ path }) => `would change: ${asText(path)}`),
    [colours.bold(summaryLine(report, isWritten))],
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
