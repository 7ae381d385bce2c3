// Splits JavaScript or TypeScript into tokens and pairs its brackets, many times faster than a parser.
// It does not need the text to be legal. It guesses where a regular expression starts, and reads JSX as code.

const STRING = /'(?:[^'\\\n]|\\\r?[^])*'|"(?:[^"\\\n]|\\\r?[^])*"/y;
const REGEXP = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const LINE_COMMENT = /.*/y;
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*(?:`|\$\{)?/y;
const BEFORE_REGEXP = /^(?:[,=:!&|?;+\-*%~^([{]|=>|return|typeof|case|in|of|void|yield|await|else|)$/;
const OPENER_OF: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

function isWordCode(code: number): boolean {
  if (code > 127) return /\S/.test(String.fromCharCode(code));
  const lower = code | 32;
  // Letters, digits, `_`, `$`, the `#` of a private name and the `\` of an escape.
  return (
    (lower >= 97 && lower <= 122) ||
    (code >= 48 && code <= 57) ||
    code === 95 ||
    code === 36 ||
    code === 35 ||
    code === 92
  );
}

/** The tokens of a text, by index. Comments are left out. `...` and `=>` are the only punctuation longer than one character. */
export class Scan {
  /** False where a guess may have been wrong, so that code was skipped as a literal or a comment. */
  isReliable = true;
  /** The index of every `(`, and of every `...`. */
  readonly parentheses: number[] = [];
  readonly dots: number[] = [];
  readonly text: string;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** For a closing bracket, its opening one. For any other token, the opening bracket that it is inside, or -1. */
  private readonly openers: number[] = [];
  /** For an opening bracket, its closing one. For any other token, itself. */
  private readonly closers: number[] = [];
  private open = -1;
  private hasJsx = false;
  private skippedBrace = false;

  constructor(text: string) {
    this.text = text;
    for (let at = text.startsWith('#!') ? this.match(LINE_COMMENT, 0) : 0; at < text.length;) at = this.read(at);
    // In `<p>it's {count} o'clock</p>`, what looks like a string holds code.
    if (this.open >= 0 || (this.hasJsx && this.skippedBrace)) this.isReliable = false;
  }

  /** The text of a token. It is empty before the first and after the last. */
  at(index: number): string {
    return index < 0 || index >= this.starts.length ? '' : this.text.slice(this.starts[index], this.ends[index]);
  }

  startOf(index: number): number {
    return this.starts[index] ?? this.text.length;
  }

  endOf(index: number): number {
    return this.ends[index] ?? this.text.length;
  }

  /** The opening bracket that a token is inside, or -1. */
  parentOf(index: number): number {
    return this.openers[index] ?? -1;
  }

  /** The token after this one, or after the bracket that closes this one. */
  next(index: number): number {
    return (this.closers[index] ?? index) + 1;
  }

  /** The token before this one. If that closes a bracket, it gives the opening one. */
  previous(index: number): number {
    const opener = index > 0 ? this.parentOf(index - 1) : -1;
    return opener >= 0 && this.closers[opener] === index - 1 ? opener : index - 1;
  }

  isFirstOnLine(index: number): boolean {
    return index === 0 || /[\n\r\u2028\u2029]/.test(this.text.slice(this.endOf(index - 1), this.startOf(index)));
  }

  /** The tokens directly inside a pair of brackets, split at commas, but not at the one in `Map<K, V>`. */
  itemsOf(opener: number): number[][] {
    let item: number[] = [];
    const items = [item];
    let angles = 0;
    for (let index = opener + 1, end = this.next(opener) - 1; index < end; index = this.next(index)) {
      const character = this.text.charAt(this.startOf(index));
      angles += character === '<' ? 1 : character === '>' ? -1 : 0;
      if (character === ',' && angles <= 0) items.push((item = []));
      else item.push(index);
    }
    return items;
  }

  private match(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : from;
  }

  private add(start: number, end: number): number {
    this.closers.push(this.starts.length);
    this.starts.push(start);
    this.ends.push(end);
    this.openers.push(this.open);
    return end;
  }

  private addOpener(start: number): number {
    this.add(start, start + 1);
    this.open = this.starts.length - 1;
    return start + 1;
  }

  private addLiteral(start: number, end: number): number {
    this.skippedBrace ||= this.text.slice(start, end).replace('${', '').includes('{');
    return this.add(start, end);
  }

  /** Reads what starts at an offset, and gives the offset after it. */
  private read(start: number): number {
    const { text } = this;
    const code = text.charCodeAt(start);
    if (code <= 32) return start + 1;
    if (isWordCode(code)) {
      let end = start + 1;
      while (isWordCode(text.charCodeAt(end))) end++;
      return this.add(start, end);
    }
    const character = text.charAt(start);
    switch (character) {
      case '(':
        this.parentheses.push(this.starts.length);
        return this.addOpener(start);
      case '[':
      case '{':
        return this.addOpener(start);
      case ')':
      case ']':
      case '}':
        return this.readCloser(start, character);
      case '/':
        return this.readSlash(start);
      case '`':
        return this.readTemplate(start);
      case '"':
      case "'": {
        const end = this.match(STRING, start);
        if (end === start) this.hasJsx = true;
        return this.addLiteral(start, Math.max(end, start + 1));
      }
      case '.':
        if (!text.startsWith('...', start)) return this.add(start, start + 1);
        this.dots.push(this.starts.length);
        return this.add(start, start + 3);
      default:
        return code > 127 ? start + 1 : this.add(start, start + (text.startsWith('=>', start) ? 2 : 1));
    }
  }

  private readCloser(start: number, character: string): number {
    const opener = this.open;
    const opening = opener < 0 ? '' : this.text.charAt(this.endOf(opener) - 1);
    this.add(start, start + 1);
    if (opening !== OPENER_OF[character]) {
      this.isReliable = false;
      return start + 1;
    }
    this.closers[opener] = this.starts.length - 1;
    this.open = this.parentOf(opener);
    return this.endOf(opener) - this.startOf(opener) > 1 ? this.readTemplate(start) : start + 1;
  }

  /** Reads from a backtick or a `}` to the end of the template. If `${` comes first, the token is an opening bracket. */
  private readTemplate(start: number): number {
    const end = this.addLiteral(start, this.match(TEMPLATE_TEXT, start + 1));
    if (this.text.charAt(end - 1) === '{') this.open = this.starts.length - 1;
    return end;
  }

  private readSlash(start: number): number {
    const { text } = this;
    const [before, after] = [text.charAt(start - 1), text.charAt(start + 1)];
    if (after === '*') {
      const close = text.indexOf('*/', start + 2);
      if (close < 0 || isWordCode(text.charCodeAt(start - 1))) this.skippedBrace = true;
      return close < 0 ? start + 2 : close + 2;
    }
    if (after === '/') {
      const end = this.match(LINE_COMMENT, start);
      // `<a>https://example.com/{path}</a>` has no comment.
      if (before === ':' && text.slice(start, end).includes('{')) this.isReliable = false;
      return end;
    }
    this.hasJsx ||= before === '<';
    const end = BEFORE_REGEXP.test(this.at(this.starts.length - 1)) ? this.match(REGEXP, start) : start;
    return this.addLiteral(start, Math.max(end, start + 1));
  }
}
