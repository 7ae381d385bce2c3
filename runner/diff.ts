import { realpathSync } from 'node:fs';
import { isAbsolute, relative as relativePath, resolve, sep } from 'node:path';
// The package's index would load twenty modules into every thread.
import { diffArrays } from 'diff/lib/diff/array.js';
import { firstIndexWhere } from '../lib/collections';
import { applyEdits, type Edit } from '../lib/text/edits';
import type { FileReport } from './report';

const CONTEXT = 3;

/** Past this many changed lines in one place, finding the lines in common takes too long to be worth it. */
const MAX_EDIT_LENGTH = 200;

/** Lines as git counts them: only a line feed ends one. */
const splitLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Old lines from `from` up to `to` become `added`. */
interface Change {
  from: number;
  to: number;
  added: string[];
}

/** The lines that the edits touch. Comparing only these keeps the time linear, where a diff of two whole files is not. */
function touchedLines(text: string, lines: readonly string[], edits: readonly Edit[]): Change[] {
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length);
  const lineAt = (offset: number): number =>
    Math.min(
      firstIndexWhere(starts, (start) => start > offset),
      lines.length,
    ) - 1;

  const regions: { from: number; to: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const [from, to] = [Math.max(0, lineAt(edit.start)), lineAt(edit.end) + 1];
    const last = regions.at(-1);
    if (last && (from < last.to || from === last.from)) {
      last.to = to;
      last.edits.push(edit);
    } else regions.push({ from, to, edits: [edit] });
  }
  return regions.map(({ from, to, edits: own }) => {
    const range = { start: starts[from] ?? 0, end: starts[to] ?? text.length };
    return { from, to, added: splitLines(applyEdits(text, own, range)) };
  });
}

/** Takes the lines that stay the same out of the changes, and joins changes that meet. */
function refine(changes: readonly Change[], lines: readonly string[]): Change[] {
  const refined: Change[] = [];
  const add = (change: Change): void => {
    const last = refined.at(-1);
    if (last?.to !== change.from) refined.push(change);
    else {
      last.to = change.to;
      for (const line of change.added) last.added.push(line);
    }
  };
  for (const change of changes) {
    const parts = diffArrays(lines.slice(change.from, change.to), change.added, { maxEditLength: MAX_EDIT_LENGTH });
    if (!parts) add(change);
    let at = change.from;
    for (const { added, removed, value } of parts ?? []) {
      const next = added ? at : at + value.length;
      if (added || removed) add({ from: at, to: next, added: added ? value : [] });
      at = next;
    }
  }
  return refined;
}

function signedLines(sign: string, lines: readonly string[]): string {
  return lines.map((line) => sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n')).join('');
}

const rangeOf = (from: number, count: number): string => `${count === 0 ? from : from + 1},${count}`;

/** The hunks of a unified diff for sorted edits. */
export function hunksOf(text: string, edits: readonly Edit[]): string {
  const lines = splitLines(text);
  const groups: Change[][] = [];
  for (const change of refine(touchedLines(text, lines, edits), lines)) {
    const group = groups.at(-1);
    if (group && change.from - (group.at(-1)?.to ?? 0) <= 2 * CONTEXT) group.push(change);
    else groups.push([change]);
  }
  let growth = 0;
  const hunks = groups.map((group) => {
    const from = Math.max(0, (group[0]?.from ?? 0) - CONTEXT);
    const newFrom = from + growth;
    let body = '';
    let at = from;
    for (const change of group) {
      body +=
        signedLines(' ', lines.slice(at, change.from)) +
        signedLines('-', lines.slice(change.from, change.to)) +
        signedLines('+', change.added);
      growth += change.added.length - (change.to - change.from);
      at = change.to;
    }
    const to = Math.min(lines.length, at + CONTEXT);
    return `@@ -${rangeOf(from, to - from)} +${rangeOf(newFrom, to + growth - newFrom)} @@\n${body}${signedLines(' ', lines.slice(at, to))}`;
  });
  return hunks.join('');
}

/** A name as git writes it: in quotes, with octal escapes, unless it is plain ASCII. */
function headerName(side: string, path: string): string {
  const name = `${side}/${path.replace(/^\//, '')}`;
  if (/^[ !#-[\]-~]*$/.test(name)) return name.includes(' ') ? `${name}\t` : name;
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${Buffer.from(name)
    .toString('latin1')
    .replace(/[^ !#-[\]-~]/g, octal)}"`;
}

/** There is no `diff --git` line, so `git apply` reads paths from the working directory, not the top of the repository. */
export function headerOf(path: string, isNew = false): string {
  return `--- ${isNew ? '/dev/null' : headerName('a', path)}\n+++ ${headerName('b', path)}\n`;
}

/**
 * Neither `git apply` nor `patch` takes a name such as `a/../src/a.js`. So where a path leads up from the working
 * directory, this rewrites the headers for the nearest folder that holds every file. It returns a notice of that folder.
 */
export function rootDiffs(reports: readonly FileReport[]): string[] {
  const relative = reports.filter(({ path, diff }) => diff !== undefined && !isAbsolute(path));
  const up = relative.reduce((longest, { path }) => {
    const [steps = ''] = /^(?:\.\.\/)*/.exec(path) ?? [];
    return steps.length > longest.length ? steps : longest;
  }, '');
  if (up === '') return [];
  for (const report of relative) {
    const { path, diff = '' } = report;
    const isNew = diff.startsWith('--- /dev/null');
    // git apply does not write through a link.
    const name = relativePath(resolve(up), isNew ? resolve(path) : realpathSync(path));
    report.diff = headerOf(name.replaceAll(sep, '/'), isNew) + diff.replace(/^.*\n.*\n/, '');
  }
  return [`Some files are outside this folder, so apply the diff from the folder "${up.slice(0, -1)}".`];
}
