import { diffArrays } from 'diff';
import { FileError } from '../../../lib/errors';
import { applyEdits, type Edit } from '../../../lib/text/edits';
import { Lines } from '../../../lib/text/lines';
import { countChangedLines, editsBetween } from '../../edits-between';
import { readCode, type Code, type Token } from './code';
import { countLineEnds, linesOf, textOf, withLineEnds, type CodeLine } from './lines';
import { patchTokens } from './patch';
import { FileStyle } from './style';

/** Past this many changed lines, finding the lines in common takes too long. */
const MAX_CHANGED_LINES = 4000;

/** Old lines and the new ones in their place. Where `isSame`, there is one of each, and they mean the same. */
interface Pair {
  old: CodeLine[];
  fresh: CodeLine[];
  isSame: boolean;
}

function pairsOf(old: CodeLine[], fresh: CodeLine[]): Pair[] {
  const parts = diffArrays(
    old.map(({ key }) => key),
    fresh.map(({ key }) => key),
    { maxEditLength: MAX_CHANGED_LINES },
  );
  if (!parts) return [{ old, fresh, isSame: false }];
  const pairs: Pair[] = [];
  let [inOld, inNew] = [0, 0];
  const take = (oldCount: number, newCount: number, isSame: boolean): Pair => ({
    old: old.slice(inOld, (inOld += oldCount)),
    fresh: fresh.slice(inNew, (inNew += newCount)),
    isSame,
  });
  for (const [index, { added, removed, count }] of parts.entries()) {
    const [previous, next] = [parts[index - 1], parts[index + 1]];
    if (removed) pairs.push(take(count, next?.added ? next.count : 0, false));
    else if (!added) for (let line = 0; line < count; line++) pairs.push(take(1, 1, true));
    else if (!previous?.removed) pairs.push(take(0, count, false));
  }
  return pairs;
}

interface Attempt {
  isSignificant(token: Token): boolean;
  restoresBlanks: boolean;
}

/** Builds the output from the old file's lines wherever they mean the same as recast's. */
class Restorer {
  private text = '';
  private readonly before: Code;
  private readonly after: Code;
  private readonly style: FileStyle;
  private readonly attempt: Attempt;

  constructor(before: Code, after: Code, attempt: Attempt) {
    this.attempt = attempt;
    this.before = before;
    this.after = after;
    this.style = new FileStyle(before, after);
  }

  restore(): string {
    const { isSignificant } = this.attempt;
    const old = linesOf(this.before, isSignificant);
    const pairs = pairsOf(old, linesOf(this.after, isSignificant));
    for (const [index, pair] of pairs.entries()) {
      const blanks = this.blanksAbove(pair, pairs[index - 1]);
      const [[was], [is]] = [pair.old, pair.fresh];
      if (pair.isSame && was && is) this.keepLine(was, is, blanks);
      else if (!this.patchLines(pair, blanks)) this.writeNewLines(pair, blanks);
    }
    const last = old.at(-1);
    if (!last) return withLineEnds(this.after.text, this.style.newline);
    const tail = this.before.text.slice(last.start + textOf(last).length);
    return countLineEnds(last.ending) > 0 ? this.text + tail : this.text.replace(/(?:\r\n?|\n)$/, '');
  }

  /** recast adds blank lines around a statement that spans lines. Its own count only beside lines that come or go. */
  private blanksAbove({ old, fresh }: Pair, previous: Pair | undefined): string {
    const [[was], [is]] = [old, fresh];
    const printed = withLineEnds(is?.blanks ?? '', this.style.newline);
    if (!was || countLineEnds(was.blanks) === countLineEnds(printed)) return was?.blanks ?? printed;
    if (!this.attempt.restoresBlanks || previous?.old.length === 0) return printed;
    // If lines are gone, the blank lines that were above one of them may be the ones that stay.
    const gone =
      previous?.fresh.length === 0
        ? previous.old.slice(0, 1)
        : old.slice(1, 1 + Math.max(0, old.length - fresh.length));
    return (gone.find(({ blanks }) => countLineEnds(blanks) === countLineEnds(printed)) ?? was).blanks;
  }

  private append(line: string, ending: string): void {
    // The old last line may have had no line end, and is the last no more.
    if (this.text !== '' && !/[\r\n]/.test(this.text.slice(-1))) this.text += this.style.newline;
    this.text += line + ending;
    this.style.newline = /\r\n?|\n/.exec(ending)?.[0] ?? this.style.newline;
  }

  /** A line that has gone into a new block, or come out of one, is indented anew. */
  private keepsIndent(was: CodeLine, is: CodeLine): boolean {
    return was.tokens[0].depth === is.tokens[0].depth || was.indent === is.indent;
  }

  private keepLine(was: CodeLine, is: CodeLine, blanks: string): void {
    const indent = this.style.indentFor(is, this.keepsIndent(was, is) ? was.indent : undefined);
    this.append(blanks + indent + movedBody(was, was.body, indent), was.ending);
  }

  private patchLines({ old, fresh }: Pair, blanks: string): boolean {
    const [[was], [is], last] = [old, fresh, old.at(-1)];
    if (!was || !is || !last || !this.keepsIndent(was, is)) return false;
    const edits = patchTokens(this.before, this.after, [old, fresh], this.style);
    if (!edits) return false;
    for (const line of fresh) this.style.indentFor(line, line === is ? was.indent : undefined);
    const range = { start: was.start + was.blanks.length, end: last.tokens.at(-1)?.end ?? 0 };
    this.append(blanks + applyEdits(this.before.text, edits, range), last.ending);
    return true;
  }

  private writeNewLines({ old, fresh }: Pair, blanks: string): void {
    for (const [index, line] of fresh.entries()) {
      const twin = old.length === fresh.length ? old[index] : undefined;
      // A line that is changed in place may be aligned with the one above, and not indented by levels.
      const indent = this.style.indentFor(line, twin?.indent === line.indent ? twin.indent : undefined);
      const above = index === 0 ? blanks : (twin?.blanks ?? withLineEnds(line.blanks, this.style.newline));
      const ending = /\r\n?|\n/.exec(twin?.ending ?? '')?.[0] ?? this.style.newline;
      this.append(above + indent + movedBody(line, this.style.textOf(line.tokens), indent), ending);
    }
  }
}

/** The later lines of a block comment move with its first. Those of a template literal must not. */
function movedBody(line: CodeLine, body: string, indent: string): string {
  const isComment = line.tokens.every(({ kind }) => kind === 'comment');
  return isComment && indent !== line.indent ? body.replaceAll(`\n${line.indent}`, `\n${indent}`) : body;
}

/** From the most that can be restored to the least. Where `(` and `;` matter after all, a later one takes over. */
const ATTEMPTS: Attempt[] = [
  { isSignificant: ({ optional }) => !optional, restoresBlanks: true },
  { isSignificant: ({ optional }) => optional !== 'separator', restoresBlanks: true },
  { isSignificant: () => true, restoresBlanks: true },
  // Where code has moved, lines that only look alike are paired, and their old blank lines are out of place.
  { isSignificant: () => true, restoresBlanks: false },
];

function* candidates(source: string, after: Code, path: string): Generator<string> {
  const before = readCode(source, path);
  if (!(before instanceof FileError)) {
    for (const attempt of ATTEMPTS) yield new Restorer(before, after, attempt).restore();
  }
  yield withLineEnds(after.text, new Lines(source).newlineAt(0));
}

/**
 * The edits from a file to what a transform made of it, less what recast disturbed on the way: line ends, tabs, quotes,
 * blank lines and the layout of code that did not change. The result has the tree of the transform's output, and
 * touches no more lines than that does.
 */
export function restoringEdits(source: string, after: Code, path: string): Edit[] {
  const limit = countChangedLines(source, after.text);
  for (const text of candidates(source, after, path)) {
    if (text === after.text) break;
    if (countChangedLines(source, text) > limit) continue;
    const restored = readCode(text, path);
    if (!(restored instanceof FileError) && restored.tree === after.tree) return editsBetween(source, text);
  }
  return editsBetween(source, after.text);
}
