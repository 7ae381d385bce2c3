import { diffArrays } from 'diff';
import { applyEdits, type Edit } from '../../lib/text/edits';
import type { Span } from '../../lib/text/span';
import type { FileChanges } from './changes';
import { byLine, markChangedWords, type Segment } from './words';

/** One line of an excerpt. A `gap` stands for the code between two parts of it. */
export interface Row {
  kind: 'context' | 'removed' | 'added' | 'site' | 'gap';
  /** In the file as it was read, so an added line has none. */
  line?: number;
  segments: Segment[];
}

const CONTEXT_LINES = 2;
/** How many lines of a site that was left are shown. It may be a whole function. */
const MAX_SITE_LINES = 8;
/** Past this many changed lines in one place, finding the lines in common takes too long to be worth it. */
const MAX_CHANGED_LINES = 1000;
/** A minified line may be a whole library. Of a stretch longer than LONG, only the MARGIN beside the site is shown. */
const LONG = 200;
const MARGIN = 40;

const GAP: Row = { kind: 'gap', segments: [] };
const plain = (text: string): Segment => ({ text, isMarked: false });
const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

/** The part of the file that an excerpt shows around a span, and whether it starts or ends inside a long line. */
interface View extends Span {
  before: '' | '…';
  after: '' | '…';
}

function lineEndAt({ text, lines }: FileChanges, offset: number): number {
  let end = lines.nextStartAt(offset);
  while (end > offset && /[\r\n]/.test(text.charAt(end - 1))) end--;
  return end;
}

function viewAround(file: FileChanges, span: Span): View {
  const { text, lines } = file;
  const view: View = {
    start: Math.min(span.start, lines.startAt(span.start)),
    end: lineEndAt(file, span.end),
    before: '',
    after: '',
  };
  if (span.start - view.start > LONG) Object.assign(view, { start: span.start - MARGIN, before: '…' });
  if (view.end - span.end > LONG) Object.assign(view, { end: span.end + MARGIN, after: '…' });
  if (view.before || view.after) return view;
  // A long line is no help as context, so the context stops there.
  for (let added = 0; added < CONTEXT_LINES; added++) {
    const previous = lines.startAt(view.start - 1);
    if (view.start - previous <= LONG) view.start = Math.min(view.start, previous);
    const next = lines.nextStartAt(view.end);
    if (next < text.length && lineEndAt(file, next) - next <= LONG) view.end = lineEndAt(file, next);
  }
  return view;
}

/** Edits whose views meet are shown in one view. */
function viewsOf(file: FileChanges, edits: readonly Edit[]): (View & { edits: Edit[] })[] {
  const views: (View & { edits: Edit[] })[] = [];
  for (const edit of edits) {
    const [view, last] = [viewAround(file, edit), views.at(-1)];
    if (last && view.start <= last.end + '\r\n'.length) {
      if (view.end >= last.end) Object.assign(last, { end: view.end, after: view.after });
      last.edits.push(edit);
    } else views.push({ ...view, edits: [edit] });
  }
  return views;
}

function diffRows(before: string[], after: string[], firstLine: number): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  let [removed, added]: [string[], string[]] = [[], []];
  const flush = (): void => {
    const [oldLines, newLines] = markChangedWords(removed, added);
    for (const segments of oldLines) rows.push({ kind: 'removed', line: line++, segments });
    for (const segments of newLines) rows.push({ kind: 'added', segments });
    [removed, added] = [[], []];
  };
  const parts = diffArrays(before, after, { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) [removed, added] = [before, after];
  for (const part of parts ?? []) {
    if (part.removed) removed = part.value;
    else if (part.added) added = part.value;
    else {
      flush();
      for (const text of part.value) rows.push({ kind: 'context', line: line++, segments: [plain(text)] });
    }
  }
  flush();
  return rows;
}

/** One edit may replace a whole file. Of the lines in it that stay the same, only those near a change are shown. */
function withoutFarContext(rows: readonly Row[]): Row[] {
  const isNearChange = (index: number): boolean =>
    rows.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1).some(({ kind }) => kind !== 'context');
  return rows.map((row, index) => (isNearChange(index) ? row : GAP));
}

function shortened({ text, isMarked }: Segment): Segment {
  // A change is never shortened: the reader has come to check it.
  if (isMarked || text.length <= 2 * LONG) return { text, isMarked };
  return plain(`${text.slice(0, MARGIN)} … ${text.slice(-MARGIN)}`);
}

/** Drops blank lines at both ends, repeated gaps, and the indentation that all rows share. */
function tidied(all: readonly Row[]): Row[] {
  const textOf = (row: Row): string => row.segments.map(({ text }) => text).join('');
  // A blank line above added lines stays, since its number tells where they go.
  const hasContent = (row: Row, index: number): boolean =>
    row.kind === 'context' ? /\S/.test(textOf(row)) || all[index + 1]?.kind === 'added' : row.kind !== 'gap';
  const rows = all
    .slice(all.findIndex(hasContent), all.findLastIndex(hasContent) + 1)
    .filter((row, index, list) => row !== GAP || list[index - 1] !== GAP);
  const indents = rows.map((row) => textOf(row).search(/\S/)).filter((indent) => indent >= 0);
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return rows.map((row) => {
    let toDrop = shared;
    const segments = row.segments.map((segment) => {
      const text = segment.text.slice(toDrop);
      toDrop = Math.max(0, toDrop - segment.text.length);
      return { ...segment, text };
    });
    const isWholeChange = (row.kind === 'added' || row.kind === 'removed') && segments.length === 1;
    return { ...row, segments: (isWholeChange ? segments : segments.map(shortened)).filter(({ text }) => text) };
  });
}

/** A diff of some of a file's edits, with the changed words marked. */
export function changeExcerpt(file: FileChanges, edits: readonly Edit[]): Row[] {
  const rows = viewsOf(file, edits).flatMap((view) => {
    const linesIn = (code: string): string[] => (code ? linesOf(view.before + code + view.after) : []);
    const before = linesIn(file.text.slice(view.start, view.end));
    const after = linesIn(applyEdits(file.text, view.edits, view));
    return [GAP, ...withoutFarContext(diffRows(before, after, file.lines.positionAt(view.start).line))];
  });
  return tidied(rows);
}

/** The code around a site that was left, with the site marked. */
export function siteExcerpt(file: FileChanges, site: Span): Row[] {
  const { text, lines } = file;
  let lastLineStart = site.start;
  for (let shown = 1; shown < MAX_SITE_LINES; shown++) lastLineStart = lines.nextStartAt(lastLineStart);
  const end = Math.max(site.start, Math.min(site.end, lineEndAt(file, lastLineStart), site.start + 3 * LONG));
  const view = viewAround(file, { start: site.start, end });
  const segments = [
    plain(view.before + text.slice(view.start, site.start)),
    { text: text.slice(site.start, end), isMarked: true },
    plain(end < site.end ? ' …' : text.slice(end, view.end) + view.after),
  ];
  const firstLine = lines.positionAt(view.start).line;
  return tidied(
    byLine(segments).map((own, index) => ({
      kind: own.some(({ isMarked }) => isMarked) ? 'site' : 'context',
      line: firstLine + index,
      segments: own,
    })),
  );
}
