/** The lexer cannot be sure how the parser reads the text, as in JSX or `if (a) /['"]/.test(b)`. */
export const UNSURE = -1;

export const LINE_BREAK = /[\r\n\u2028\u2029]/;

const STRING = /'(?:[^'\\\r\n]|\\\r\n|\\[^])*'|"(?:[^"\\\r\n]|\\\r\n|\\[^])*"/y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;
const LINE_COMMENT = /.*/y;
const REGEX = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\//y;
/** With none of these in it, a regular expression does no harm if it is read as two divisions. */
const MISLEADING = /['"`\\[\]{};]/;
const KEYWORD_BEFORE_VALUE = /(?:^|[^\w$.])(?:return|typeof|case|in|of|do|else|void|throw|yield|await|delete|default)$/;

export const isWordCharacter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95 || code === 36;

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : UNSURE;
}

/** Skips the comments and literals of one text. Each method gives the offset after the token, or `UNSURE`. */
export class Lexer {
  private readonly text: string;
  private nextClosingTag = -1;

  constructor(text: string) {
    this.text = text;
  }

  afterString(start: number): number {
    return this.outsideJsx(start, endOfMatch(STRING, this.text, start));
  }

  /** From a backtick or the `}` of a substitution, to the next backtick or `${`. */
  afterTemplateText(start: number): number {
    return this.outsideJsx(start, endOfMatch(TEMPLATE_TEXT, this.text, start + 1));
  }

  afterLineComment(start: number): number {
    return this.outsideJsx(start, endOfMatch(LINE_COMMENT, this.text, start));
  }

  afterBlockComment(start: number): number {
    const close = this.text.indexOf('*/', start + 2);
    if (close === -1) return UNSURE;
    const isDoc = this.text.charAt(start + 2) === '*' && this.text.charAt(start + 3) <= ' ';
    return isDoc ? close + 2 : this.outsideJsx(start, close + 2);
  }

  /** After a regular expression, or after a `/` that divides. `previousEnd` is where the token before it ends. */
  afterSlash(start: number, previousEnd: number): number {
    const { text } = this;
    const end = endOfMatch(REGEX, text, start);
    if (end === UNSURE) return start + 1;
    const previous = text.slice(Math.max(0, previousEnd - 8), previousEnd);
    if (/[(,=:[&|?{;]$|=>$|[ (]!+$|^$/.test(previous) || KEYWORD_BEFORE_VALUE.test(previous)) return end;
    return MISLEADING.test(text.slice(start, end)) ? UNSURE : start + 1;
  }

  /** In `<p>it's src/*</p>`, what looks like a string or a comment is text. It would then hold the closing tag. */
  private outsideJsx(start: number, end: number): number {
    if (this.nextClosingTag < start) {
      const found = this.text.indexOf('</', start);
      this.nextClosingTag = found === -1 ? this.text.length : found;
    }
    return this.nextClosingTag < end ? UNSURE : end;
  }
}
