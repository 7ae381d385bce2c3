import { applyEdits, replace } from '../../../lib/text/edits';
import type { Code, Token } from './code';
import { withLineEnds, type CodeLine } from './lines';

/** recast reads a tab as four columns, and prints spaces. */
const widthOf = (indent: string): number => indent.replaceAll('\t', '    ').length;

/** `"it's"` stays as it is, since the other quote would need an escape. */
function requoted(literal: string, quote: string): string {
  const inside = literal.slice(1, -1);
  if (inside.includes(quote)) return literal;
  return (
    quote + inside.replace(/\\([^])/g, (escape, character) => (character === literal[0] ? character : escape)) + quote
  );
}

/** Writes recast's new code the way that the old file is written. */
export class FileStyle {
  /** The line end of the last old line that was passed, since a file may have both kinds. */
  newline: string;
  private readonly after: Code;
  private readonly unit: string;
  private readonly quote: string | undefined;
  private readonly oldStrings: Set<string>;
  /** The lines that enclose this one: how far recast indented each, and how we did. */
  private readonly enclosing: { width: number; indent: string }[] = [];

  constructor(before: Code, after: Code) {
    this.after = after;
    this.newline = /\r\n?|\n/.exec(before.text)?.[0] ?? '\n';
    this.unit = (/[{([][ \t]*\r?\n[ \t]+\S/.test(before.text) ? before : after).indent;
    const strings = before.tokens
      .filter(({ kind }) => kind === 'string')
      .map(({ start, end }) => before.text.slice(start, end));
    const doubles = strings.filter((literal) => literal.startsWith('"')).length;
    this.quote = strings.length === 0 ? undefined : 2 * doubles > strings.length ? '"' : "'";
    this.oldStrings = new Set(strings);
  }

  /**
   * The indentation for the next line of the output: `kept` if the line keeps its old one. Otherwise it is that of the
   * sibling above it, or one level more than the line that encloses it.
   */
  indentFor(line: CodeLine, kept?: string): string {
    const width = widthOf(line.indent);
    while ((this.enclosing.at(-1)?.width ?? 0) > width) this.enclosing.pop();
    const outer = this.enclosing.at(-1);
    const computed = outer ? outer.indent + (outer.width < width ? this.unit : '') : line.indent;
    if (outer?.width === width) this.enclosing.pop();
    this.enclosing.push({ width, indent: kept ?? computed });
    return kept ?? computed;
  }

  /** The new text from one token to another. A string that the old file has keeps its quotes: it may only have moved. */
  textOf(tokens: readonly Token[]): string {
    const { text } = this.after;
    const edits = tokens.flatMap((token) => {
      const literal = text.slice(token.start, token.end);
      const isNew = token.kind === 'string' && !this.oldStrings.has(literal);
      return isNew && this.quote ? [replace(token, requoted(literal, this.quote))] : [];
    });
    const range = { start: tokens[0]?.start ?? 0, end: tokens.at(-1)?.end ?? 0 };
    return withLineEnds(applyEdits(text, edits, range), this.newline);
  }
}
