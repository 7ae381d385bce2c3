/** For `mayMatch`: a look at the text of a list, where a pattern or a signature may be told from an expression. */

/** White space and comments. A comment cannot end early or late, so a failed match never tries it twice. */
export const GAP = String.raw`(?:\s|//.*(?!.)|/\*(?:[^*]|\*(?!/))*\*/)*`;

const STRING = String.raw`'(?:[^'\\\n]|\\[^])*'|"(?:[^"\\\n]|\\[^])*"`;
const SIMPLE_TEMPLATE = String.raw`\x60(?:[^\x60\\$]|\\[^]|\$(?!\{)|\$\{[^\x60{}]*\})*\x60`;
const TOKEN = new RegExp(String.raw`//.*|/\*[^]*?\*/|${STRING}|${SIMPLE_TEMPLATE}|=>|[()[\]{}<>,=/'"\x60]`, 'g');
const NEXT = new RegExp(String.raw`${GAP}([\w$]+|=[=>]?|[^]?)`, 'y');

export interface ListEnd {
  /** The bracket that closes the list. */
  closer: string;
  /** The offset after it. */
  end: number;
  /** Where the item that the look started in ends: at a comma, or at the closer. */
  itemEnd: number;
}

export class Lookahead {
  private readonly text: string;
  /** Looks overlap, so they share one allowance. Past it, parsing is cheaper. */
  private allowance: number;

  constructor(text: string) {
    this.text = text;
    this.allowance = 4 * text.length;
  }

  /** The end of the list that `from` is in. Nothing means that only a parser can tell, as after `=` or `/`. */
  listEnd(from: number): ListEnd | undefined {
    let depth = 0;
    let angles = 0;
    let comma: number | undefined;
    TOKEN.lastIndex = from;
    for (
      let match = TOKEN.exec(this.text);
      match && match.index - from < this.allowance;
      match = TOKEN.exec(this.text)
    ) {
      const [token] = match;
      if (token.length > 1) continue;
      if ('=/\'"`'.includes(token)) return undefined;
      if (token === '<' || token === '>') angles += token === '<' ? 1 : -1;
      else if (token === ',') comma ??= depth === 0 && angles <= 0 ? match.index : undefined;
      else if ('([{'.includes(token)) depth++;
      else if (depth-- === 0) {
        this.allowance -= match.index - from;
        return { closer: token, end: match.index + 1, itemEnd: comma ?? match.index };
      }
    }
    return undefined;
  }

  /** The next word, `=>`, `==` or single character. */
  tokenAfter(offset: number): string {
    NEXT.lastIndex = offset;
    return NEXT.exec(this.text)?.[1] ?? '';
  }
}
