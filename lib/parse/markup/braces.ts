// Svelte and Astro are HTML with JavaScript in braces. Their own compilers are large, and Svelte's refuses a file
// until it has been preprocessed (`<style lang="scss">`). So an HTML parser reads the file, with the braces blanked.
import { Parser } from 'htmlparser2';
import { FileError } from '../../errors';
import type { Span } from '../../text/span';
import type { Attributes } from './block';

export interface ScriptElement {
  content: Span;
  attributes: Attributes;
  isTopLevel: boolean;
}

const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
/** Where a value starts, `/` opens a regular expression and `<` a tag. In `a / b` and `a < b` they are operators. */
const VALUE_STARTS = String.raw`(?<=(?:[{(,=:[!&|?;*%~>]|[^+]\+|[^-]-|\b(?:if|each|await|key|html|return|typeof))\s*)`;
/** `{/if}` ends a block, and `/>` a tag. */
const REGEXP = String.raw`(?=/)${VALUE_STARTS}/(?!>|\w+\s*\})(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+/`;
const SCRIPT_TAG = String.raw`(?=<)${VALUE_STARTS}<script(?=[\s>])`;
const CODE_TOKEN = new RegExp([STRING, COMMENT, REGEXP, SCRIPT_TAG, '[{}`]'].join('|'), 'g');
const TEMPLATE_TOKEN = /\\[^]|\$\{|`/g;

/** The offset after the brace that closes the one at `start`, as in `{f("}")}`. Nothing if none does. */
function endOfBraces(text: string, start: number): number | undefined {
  const open = ['{'];
  let offset = start + 1;
  while (open.length > 0) {
    const inTemplate = open.at(-1) === '`';
    const pattern = inTemplate ? TEMPLATE_TOKEN : CODE_TOKEN;
    pattern.lastIndex = offset;
    const [token] = pattern.exec(text) ?? [];
    if (token === undefined) return undefined;
    offset = pattern.lastIndex;
    // In Astro, markup may start again inside braces: `{isOn && <script>...</script>}`.
    if (token === '<script') return offset - token.length;
    if (token === (inTemplate ? '`' : '}')) open.pop();
    else if (token === '`' || token === '{' || token === '${') open.push(token);
  }
  return offset;
}

/** Collects the scripts, and knows whether the parser is at a place where a brace is only text. */
class ScriptCollector {
  readonly scripts: ScriptElement[] = [];
  readonly parser: Parser = new Parser(this, {
    recognizeSelfClosing: true,
    lowerCaseTags: false,
    decodeEntities: false,
  });
  private readonly open: { name: string; attributes: Attributes; start: number }[] = [];
  private readonly text: string;
  private readUpTo = 0;

  constructor(text: string) {
    this.text = text;
  }

  get isInRawText(): boolean {
    const name = this.open.at(-1)?.name;
    return name === 'script' || name === 'style' || this.text.startsWith('<!--', this.readUpTo);
  }

  onopentag(name: string, attributes: Attributes): void {
    this.advance();
    this.open.push({ name, attributes, start: this.readUpTo });
  }

  onclosetag(name: string, isImplied: boolean): void {
    const { attributes = {}, start = 0 } = this.open.pop() ?? {};
    const end = this.parser.startIndex;
    this.advance();
    if (name !== 'script' || this.text[start - 2] === '/') return;
    if (isImplied) throw new FileError('syntax error: <script> has no end tag', start);
    this.scripts.push({ content: { start, end }, attributes, isTopLevel: this.open.length === 0 });
  }

  ontext(): void {
    this.advance();
  }

  oncomment(): void {
    this.advance();
  }

  onprocessinginstruction(): void {
    this.advance();
  }

  private advance(): void {
    this.readUpTo = this.parser.endIndex + 1;
  }
}

/** `<A b=c/>` closes itself in Svelte, but in HTML the slash is part of the value. With no `=`, HTML agrees. */
const EQUALS_BEFORE_CLOSE = /=(?=[^\s"'<>={}]+\/>)/g;

/** The `<script>` elements from an offset on. One in a string, such as `{'<script>'}`, is not among them. */
export function findScriptElements(text: string, from = 0): ScriptElement[] {
  const collector = new ScriptCollector(text);
  const { parser } = collector;
  const markup = text.replace(EQUALS_BEFORE_CLOSE, '_');
  parser.write(' '.repeat(from));
  let offset = from;
  for (let brace = text.indexOf('{', offset); brace >= 0; brace = text.indexOf('{', offset)) {
    parser.write(markup.slice(offset, brace + 1));
    offset = (collector.isInRawText ? undefined : endOfBraces(text, brace)) ?? brace + 1;
    // Spaces end an unquoted value, so `<A b={c}/>` closes itself too.
    parser.write(' '.repeat(offset - brace - 1));
  }
  parser.end(markup.slice(offset));
  return collector.scripts;
}
