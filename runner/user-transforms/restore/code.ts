import { parse, type ParseResult } from '@babel/parser';
import { walk } from '../../../lib/ast/nodes';
import { styleOf } from '../../../lib/ast/style';
import { FileError } from '../../../lib/errors';
import { dialectsOf, parserOptionsOf } from '../../../lib/parse/dialect';
import { parseAs, syntaxError } from '../../../lib/parse/parse';
import { endOf, startOf, type Span } from '../../../lib/text/span';

export interface Token extends Span {
  /** Equal for two tokens that mean the same, such as `'a'` and `"a"`. */
  key: string;
  kind: 'string' | 'comment' | 'other';
  /** How many brackets are open around it. */
  depth: number;
  /** Punctuation that recast adds or drops as it likes: a final `;`, a trailing comma, or parentheses that only group. */
  optional?: 'separator' | 'parenthesis';
}

/** A text that parses. */
export interface Code {
  text: string;
  tokens: Token[];
  /** One level of its indentation. */
  indent: string;
  /** Equal for two texts that have the same tree. */
  tree: string;
}

interface BabelToken extends Span {
  type: string | { label: string };
  value?: unknown;
}

const NOT_MEANING = new Set(['start', 'end', 'loc', 'range', 'extra', 'comments', 'errors', 'tokens']);
const OPENERS = new Set(['(', '[', '{', '${']);
const CLOSERS = new Set([')', ']', '}']);

const labelOf = (token?: BabelToken): string =>
  typeof token?.type === 'object' ? token.type.label : (token?.type ?? '');

function groupingParentheses({ program }: ParseResult): Set<number> {
  const offsets = new Set<number>();
  walk(program, (node) => {
    if (node.type === 'ParenthesizedExpression') offsets.add(startOf(node)).add(endOf(node) - 1);
    return true;
  });
  return offsets;
}

function tokensOf(text: string, result: ParseResult): Token[] {
  const all: BabelToken[] = result.tokens ?? [];
  const code = all.filter((token) => typeof token.type === 'object');
  const following = new Map(code.map((token, index) => [token, code[index + 1]]));
  const grouping = groupingParentheses(result);
  let depth = 0;
  return all.flatMap((token, index): Token[] => {
    const { start, end } = token;
    if (start === end) return [];
    const [label, written, next] = [labelOf(token), text.slice(start, end), following.get(token)];
    if (label.startsWith('Comment'))
      return [{ start, end, depth, kind: 'comment', key: written.replace(/\s+/g, ' ').trim() }];
    // The value of a JSX attribute has no escapes, so its quotes are not ours to change.
    if (label === 'string' && labelOf(all[index - 2]) !== 'jsxName') {
      return [{ start, end, depth, kind: 'string', key: JSON.stringify(token.value) }];
    }
    if (CLOSERS.has(label)) depth--;
    const isLast = CLOSERS.has(labelOf(next)) || labelOf(next) === 'eof';
    const isSeparator =
      label === ',' ? isLast : label === ';' && (isLast || /[\r\n]/.test(text.slice(end, next?.start)));
    const optional = isSeparator
      ? 'separator'
      : grouping.has(start) && /^[()]$/.test(label)
        ? 'parenthesis'
        : undefined;
    const own: Token = { start, end, depth, kind: 'other', key: written.replace(/\r\n?/g, '\n'), optional };
    if (OPENERS.has(label)) depth++;
    return [own];
  });
}

function treeOf({ program }: ParseResult): string {
  const withoutGrouping = (value: unknown): unknown =>
    typeof value === 'object' &&
    value !== null &&
    'type' in value &&
    'expression' in value &&
    value.type === 'ParenthesizedExpression'
      ? withoutGrouping(value.expression)
      : value;
  return JSON.stringify(program, (key, value) => (NOT_MEANING.has(key) ? undefined : withoutGrouping(value)));
}

/** The tokens and the tree of a text, or else the syntax error of the dialect that got furthest. */
export function readCode(text: string, path: string): Code | FileError {
  const errors: FileError[] = [];
  for (const dialect of dialectsOf(path, text)) {
    try {
      const result = parse(text, { ...parserOptionsOf(dialect), tokens: true, createParenthesizedExpressions: true });
      // Babel recovers from some errors. Our own parse knows which of those are no errors to TypeScript.
      const checked = result.errors?.length ? parseAs(text, dialect) : undefined;
      if (checked instanceof FileError) errors.push(checked);
      else
        return {
          text,
          tokens: tokensOf(text, result),
          indent: styleOf(result.program, text).indent,
          tree: treeOf(result),
        };
    } catch (error) {
      errors.push(syntaxError(error));
    }
  }
  return errors.reduce((best, error) => ((error.offset ?? 0) > (best.offset ?? 0) ? error : best));
}
