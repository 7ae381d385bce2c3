import { firstIndexWhere } from '../collections';

export const BOM = '\uFEFF';

export interface Position {
  line: number;
  column: number;
}

/** The lines of a text, as an editor counts them. A byte-order mark is no part of the first. */
export class Lines {
  private readonly text: string;
  private readonly starts: number[];

  constructor(text: string) {
    this.text = text;
    this.starts = [text.startsWith(BOM) ? 1 : 0];
    if (text.includes('\r')) {
      for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
    } else {
      for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
    }
  }

  private indexAt(offset: number): number {
    return Math.max(0, firstIndexWhere(this.starts, (start) => start > offset) - 1);
  }

  /** Both count from 1. */
  positionAt(offset: number): Position {
    return { line: this.indexAt(offset) + 1, column: Math.max(0, offset - this.startAt(offset)) + 1 };
  }

  /** Where the line that holds `offset` starts. */
  startAt(offset: number): number {
    return this.starts[this.indexAt(offset)] ?? 0;
  }

  /** Where the next line starts, or the end of the text. */
  nextStartAt(offset: number): number {
    return this.starts[this.indexAt(offset) + 1] ?? this.text.length;
  }

  indentAt(offset: number): string {
    const blanks = /[ \t]*/y;
    blanks.lastIndex = this.startAt(offset);
    return blanks.exec(this.text)?.[0] ?? '';
  }

  /** The line end for a new line here: that of this line, or of the one before where this has none. */
  newlineAt(offset: number): string {
    const next = this.starts[this.indexAt(offset) + 1] ?? this.startAt(offset);
    return /\r\n$|[\r\n]$/.exec(this.text.slice(Math.max(0, next - 2), next))?.[0] ?? '\n';
  }

  isFirstOnLine(offset: number): boolean {
    return this.startAt(offset) + this.indentAt(offset).length >= offset;
  }

  onSameLine(first: number, second: number): boolean {
    return this.indexAt(first) === this.indexAt(second);
  }
}
