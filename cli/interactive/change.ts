import { cached } from '../../lib/collections';
import { printable } from '../../lib/text/printable';
import type { FileDetail } from '../../runner/report';
import type { Question } from '../../runner/review';
import type { Colours } from '../colours';
import { changesIn, type FileChanges } from '../reporters/changes';
import { changeExcerpt, type Row } from '../reporters/excerpt';
import { explanationOf, ruleIdOf } from '../reporters/wording';

/** A user's transform may change a whole file as one site. */
const MAX_ROWS = 200;

const changesByDetail = new WeakMap<FileDetail, FileChanges>();

function describeRow({ kind, line, segments }: Row, colours: Colours): string {
  if (kind === 'gap') return colours.dim('     ⋮');
  const code = segments
    .map(({ text, isMarked }) => (isMarked ? colours.inverse : String)(printable(text, '\t')))
    .join('');
  const number = colours.dim(String(line ?? '').padStart(6));
  if (kind === 'removed') return `${number} ${colours.red(`- ${code}`)}`;
  return kind === 'added' ? `${number} ${colours.green(`+ ${code}`)}` : `${number}   ${code}`;
}

/** One rewrite as a diff, with its place above it and its assumption below. */
export function describeChange({ report, detail, site }: Question, progress: string, colours: Colours): string {
  const file = cached(changesByDetail, detail, () => changesIn(report.path, report.findings, detail));
  const change = file.sites[detail.sites.indexOf(site)];
  if (!change) throw new Error(`${report.path} has no finding for the site at offset ${site.offset}`);
  const rows = changeExcerpt(file, change.edits);
  const place = printable(`${report.path}:${change.line}:${change.column}`);
  return [
    '',
    `${colours.dim(progress)} ${colours.bold(place)}  ${colours.cyan(printable(ruleIdOf(change)))}`,
    ...rows.slice(0, MAX_ROWS).map((row) => describeRow(row, colours)),
    ...(rows.length > MAX_ROWS ? [colours.dim(`       and ${rows.length - MAX_ROWS} more lines`)] : []),
    '',
    colours.yellow(printable(explanationOf(change))),
    '',
  ].join('\n');
}
