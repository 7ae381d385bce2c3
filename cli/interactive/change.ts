import type { Edit } from '../../lib/text/edits';
import { Lines } from '../../lib/text/lines';
import { printable } from '../../lib/text/printable';
import { hunksOf } from '../../runner/diff';
import type { Question } from '../../runner/review';
import type { Colours } from '../colours';

/** A user's transform may change a whole file as one site. */
const MAX_LINES = 200;

/** Of a minified line, this much is shown around the change. */
const MAX_COLUMNS = 200;

function editsOf({ detail, site }: Question): Edit[] {
  const ranges = site.edited?.length ? site.edited : [{ start: site.offset, end: site.end }];
  return detail.edits.filter((edit) => ranges.some(({ start, end }) => edit.start <= end && start <= edit.end));
}

function firstDifference(first: string, second: string): number {
  let index = 1;
  while (index < first.length && first[index] === second[index]) index++;
  return index;
}

/** The line with its `+` or `-`, cut down to the part where it differs from its counterpart. */
function clipped(line: string, counterpart: string | undefined): string {
  if (line.length <= MAX_COLUMNS) return line;
  const from = counterpart === undefined ? 1 : Math.max(1, firstDifference(line, counterpart) - MAX_COLUMNS / 3);
  return `${line[0]}${from > 1 ? '…' : ''}${line.slice(from, from + MAX_COLUMNS)}${from + MAX_COLUMNS < line.length ? '…' : ''}`;
}

function diffLines(question: Question, colours: Colours): string[] {
  const lines = hunksOf(question.detail.text, editsOf(question))
    .split(/\r?\n/)
    .filter((line) => /^[-+ @]/.test(line));
  const shown = lines.slice(0, MAX_LINES).flatMap((line, index) => {
    if (line.startsWith('@')) return index === 0 ? [] : [colours.dim('  ⋮')];
    const counterpart = line.startsWith('-')
      ? lines.slice(index).find((each) => each.startsWith('+'))
      : line.startsWith('+')
        ? lines.slice(0, index).findLast((each) => each.startsWith('-'))
        : undefined;
    const text = printable(clipped(line, counterpart), '\t');
    const paint = line.startsWith('-') ? colours.red : line.startsWith('+') ? colours.green : colours.dim;
    return [paint(`${text[0]} ${text.slice(1)}`)];
  });
  return lines.length > MAX_LINES ? [...shown, colours.dim(`  and ${lines.length - MAX_LINES} more lines`)] : shown;
}

/** One rewrite as a diff, with its place above it and its assumption below. */
export function describeChange(question: Question, progress: string, colours: Colours): string {
  const { path, detail, site } = question;
  const { line, column } = new Lines(detail.text.slice(0, site.offset + 1)).positionAt(site.offset);
  return [
    '',
    `${colours.dim(progress)} ${colours.bold(printable(`${path}:${line}:${column}`))}  ${colours.cyan(printable(`${site.transform}/${site.reason}`))}`,
    ...diffLines(question, colours),
    '',
    colours.yellow(printable(site.message.replace(/^Rewritten\. It/, 'This'))),
    '',
  ].join('\n');
}
