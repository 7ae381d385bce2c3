import type * as t from '@babel/types';
import type { Span } from '../../text/span';

/** Braces that seem to be a function body or an object literal, with those directly inside them. */
export interface Braces extends Span {
  inner: Braces[];
}

export interface Outline {
  braces: Braces[];
  comments: t.Comment[];
}

/** Shorter ones are quicker to parse at once than to put off. */
const MIN_BRACES_LENGTH = 20;

/** Room for the made-up head that braces are parsed behind, so that no offset is below zero. */
const MIN_START = 32;

const BEFORE_A_REGEX = new Set(
  'case default delete do else extends in instanceof new return throw typeof void'.split(' '),
);
const BEFORE_A_CONDITION = new Set(['for', 'if', 'while', 'with']);
const BEFORE_A_BLOCK = new Set([...BEFORE_A_CONDITION, 'await', 'catch', 'switch']);
/** Words that are a keyword or a name, depending on more than a scan can tell. */
const AMBIGUOUS_WORDS = new Set(['await', 'of', 'yield']);

/** The last three are HTML-like comments and escapes in names, which end the scan. */
const MARK = /[/'"`(){}]|<!--|-->|\\/g;
const REGEX_LITERAL = /\/(?:[^\\/[]|\\.|\[(?:[^\\\]]|\\.)*\])+\//y;
const STRING_STOP = { '"': /["\\]/g, "'": /['\\]/g, '`': /[`\\]|\$\{/g };
const LINE_END = /[\n\r\u2028\u2029]|$/g;

/** Beyond ASCII, a character may be a letter or a space. */
const isAmbiguous = (word: string): boolean => AMBIGUOUS_WORDS.has(word) || /[^\w$]/.test(word);

function isWordCode(code: number): boolean {
  const lower = code | 0x20;
  return (
    (lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f || code === 0x24 || code > 0x7f
  );
}

/** Finds comments and braces with no parse. What it finds holds only if the code is valid. */
class Scanner {
  readonly root: Braces;
  readonly comments: t.Comment[] = [];
  private readonly text: string;
  private at = 0;
  private readonly parentheses: number[] = [];
  /** Where the parenthesis that closed last had opened. */
  private lastOpening = 0;
  private readonly open: ('block' | 'template' | Braces)[] = [];
  private current: Braces;
  private readonly outer: Braces[] = [];
  /** From the end of each comment to its start. */
  private readonly commentStarts = new Map<number, number>();
  private regexEnd = -1;

  constructor(text: string) {
    this.text = text;
    this.root = this.current = { start: 0, end: text.length, inner: [] };
  }

  /** False where only a parser can tell a regular expression from a division. */
  scan(): boolean {
    const { text } = this;
    if (text.startsWith('#!')) this.commentStarts.set((this.at = this.lineEnd(0)), 0);
    for (MARK.lastIndex = this.at; MARK.test(text); MARK.lastIndex = this.at) {
      const start = MARK.lastIndex - 1;
      const mark = text.charAt(start);
      this.at = start + 1;
      if (mark === '(') this.parentheses.push(start);
      else if (mark === ')') this.lastOpening = this.parentheses.pop() ?? 0;
      else if (mark === '{') this.openBrace(start);
      else if (mark === '}') this.closeBrace();
      else if (mark === '"' || mark === "'" || mark === '`') this.skipString(mark);
      else if (mark !== '/' || !this.skipSlash(start)) return false;
    }
    return this.open.length + this.parentheses.length === 0;
  }

  private lineEnd(from: number): number {
    LINE_END.lastIndex = from;
    return LINE_END.exec(this.text)?.index ?? from;
  }

  /** Where the token before `offset` ends. */
  private previousEnd(offset: number): number {
    for (let at = offset; ;) {
      const commentStart = this.commentStarts.get(at);
      if (commentStart === undefined && (at === 0 || this.text.charCodeAt(at - 1) > 0x20)) return at;
      at = commentStart ?? at - 1;
    }
  }

  private wordStart(end: number): number {
    let start = end;
    while (isWordCode(this.text.charCodeAt(start - 1))) start--;
    return start;
  }

  /** The word that ends at `end`, unless it is the name of a property. */
  private wordEndingAt(end: number): string {
    const start = this.wordStart(end);
    const before = this.previousEnd(start);
    const isProperty = /[.#]/.test(this.text.charAt(before - 1)) && !this.text.endsWith('...', before);
    return isProperty ? '' : this.text.slice(start, end);
  }

  /** A wrong guess costs only time, since the parser has the last word. */
  private opensBodyOrObject(brace: number): boolean {
    const end = this.previousEnd(brace);
    const last = this.text.charAt(end - 1);
    if (last === ')') return !BEFORE_A_BLOCK.has(this.wordEndingAt(this.previousEnd(this.lastOpening)));
    return '(,=:[?|>'.includes(last) || this.text.endsWith('return', end);
  }

  private openBrace(start: number): void {
    if (start < MIN_START || !this.opensBodyOrObject(start)) return void this.open.push('block');
    this.outer.push(this.current);
    this.open.push((this.current = { start, end: start, inner: [] }));
  }

  private closeBrace(): void {
    const opened = this.open.pop();
    if (opened === 'template') this.skipString('`');
    if (typeof opened !== 'object') return;
    opened.end = this.at;
    this.current = this.outer.pop() ?? this.root;
    if (opened.end - opened.start >= MIN_BRACES_LENGTH) this.current.inner.push(opened);
  }

  private skipString(quote: keyof typeof STRING_STOP): void {
    const stop = STRING_STOP[quote];
    for (stop.lastIndex = this.at; stop.test(this.text) && this.text.charAt(stop.lastIndex - 1) === '\\';)
      stop.lastIndex++;
    this.at = stop.lastIndex || this.text.length;
    if (this.text.charAt(this.at - 1) === '{') this.open.push('template');
  }

  private skipSlash(start: number): boolean {
    const { text } = this;
    const next = text.charAt(start + 1);
    if (next === '/' || next === '*') {
      const end = next === '/' ? this.lineEnd(start) : text.indexOf('*/', start + 2) + 2;
      const value = text.slice(start + 2, next === '/' ? end : end - 2);
      this.comments.push({ type: next === '/' ? 'CommentLine' : 'CommentBlock', value, start, end });
      this.commentStarts.set(end, start);
      this.at = end;
      return end > start;
    }
    const startsRegex = this.startsRegex(start);
    if (!startsRegex) return startsRegex === false;
    REGEX_LITERAL.lastIndex = start;
    if (!REGEX_LITERAL.test(text)) return false;
    this.at = this.regexEnd = REGEX_LITERAL.lastIndex;
    return true;
  }

  private startsRegex(slash: number): boolean | undefined {
    const end = this.previousEnd(slash);
    const last = this.text.charAt(end - 1);
    if (last === ')') {
      const word = this.wordEndingAt(this.previousEnd(this.lastOpening));
      return isAmbiguous(word) ? undefined : BEFORE_A_CONDITION.has(word);
    }
    if (last === '' || /[(,=:[!&|?{;*%<>~^]/.test(last)) return true;
    if (last === '+' || last === '-') return this.text.charAt(end - 2) === last ? undefined : true;
    if (last === '/') return end !== this.regexEnd;
    // A line break may end the statement: `var a \n /x/.test(b)`.
    if (/[\r\n]/.test(this.text.slice(end, slash))) return undefined;
    if (/[\]'"`]/.test(last)) return false;
    const word = this.wordEndingAt(end);
    return !isWordCode(last.charCodeAt(0)) || isAmbiguous(word) ? undefined : BEFORE_A_REGEX.has(word);
  }
}

/** Nothing, where a scan is not enough to be sure. */
export function outlineOf(text: string): Outline | undefined {
  const scanner = new Scanner(text);
  return scanner.scan() ? { braces: scanner.root.inner, comments: scanner.comments } : undefined;
}
