/** How to break a line that is too long. The rules are Prettier's, for the types that we write. */
export interface Layout {
  width: number;
  /** One level of indentation. */
  step: string;
  trailingComma: boolean;
  semicolon: string;
}

/** Brackets whose items may each get a line. */
interface Brackets {
  open: string;
  items: string[];
  close: string;
  /** All of it, on one line. */
  text: string;
}

type Piece = string | Brackets;

const TOKEN = /=>|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|\/\*[^]*?\*\/|\/\/.*|[^]/g;
const TAB_WIDTH = 4;

const widthOf = (text: string): number => text.replaceAll('\t', ' '.repeat(TAB_WIDTH)).length;

/** The tokens of a type, each with the number of brackets around it. Brackets count as outside themselves. */
function tokensOf(text: string): { token: string; depth: number }[] {
  let depth = 0;
  return (text.match(TOKEN) ?? []).map((token) => {
    if (/^[)\]}>]$/.test(token)) return { token, depth: --depth };
    return { token, depth: /^[([{<]$/.test(token) ? depth++ : depth };
  });
}

function splitAt(separators: string, text: string): string[] {
  const parts = [''];
  for (const { token, depth } of tokensOf(text)) {
    if (depth === 0 && separators.includes(token)) parts.push('');
    else parts.push(`${parts.pop()}${token}`);
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** What becomes of one pair of brackets, given the text on both sides. */
function bracketsOf(before: string, open: string, inside: string, close: string, after: string): Piece[] {
  const items = splitAt(open === '{' ? ';,' : ',', inside);
  const isIndex = open === '[' && /[\w$\])}>]$/.test(before);
  const isGrouping = open === '(' && !/^(?: =>|:)/.test(after) && !/[\w$>]$/.test(before);
  // A lone `Ts` or `{ ... }` stays between its angle brackets.
  const isHugged = open === '<' && items.length === 1 && /^(?:[\w$.]+|\{.*\})$/.test(inside);
  if (isHugged || isGrouping) return [open, ...piecesOf(inside), close];
  return items.length === 0 || isIndex || (open === '{' && (inside.includes('\n') || /^\??:/.test(after)))
    ? [open + inside + close]
    : [{ open, items, close, text: open + inside + close }];
}

function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let [offset, opened] = [0, -1];
  for (const { token, depth } of tokensOf(text)) {
    if (depth === 0 && /^[([{<]$/.test(token)) opened = offset;
    else if (depth === 0 && opened !== -1) {
      const [before, inside, after] = [text.slice(0, opened), text.slice(opened + 1, offset), text.slice(offset + 1)];
      pieces.push(...bracketsOf(before, text.charAt(opened), inside, token, after));
      opened = -1;
    } else if (depth === 0) pieces.push(token);
    offset += token.length;
  }
  return pieces;
}

function flat(piece: Piece): string {
  return typeof piece === 'string' ? piece : piece.text;
}

/** The text up to the next place where a line may end. */
function untilBreak(pieces: readonly Piece[]): string {
  const next = pieces.findIndex((piece) => typeof piece !== 'string');
  return next === -1 ? pieces.map(flat).join('') : `${pieces.slice(0, next).map(flat).join('')}(`;
}

/** `name: A | B`, with a line for each member. */
function unionLines(text: string, margin: number, layout: Layout): string[] | undefined {
  const [, label, type = ''] = /^([.\w$]+\??:) (.*)$/.exec(text) ?? [];
  const members = splitAt('|', type);
  const isFunction = tokensOf(type).some(({ token, depth }) => token === '=>' && depth === 0);
  if (!label || members.length < 2 || isFunction) return undefined;
  const inner = margin + widthOf(layout.step) + 2;
  const lines = members.flatMap((member) =>
    breakLines(member, inner, layout).map((line, place) => `${layout.step}${place === 0 ? '| ' : '  '}${line}`),
  );
  return [label, ...lines];
}

/** The lines of a signature, parameter or type that starts at column `margin`. They are indented from there. */
export function breakLines(text: string, margin: number, layout: Layout): string[] {
  const fits = (line: string): boolean => margin + widthOf(line) <= layout.width;
  if (fits(text)) return [text];
  const union = unionLines(text, margin, layout);
  if (union) return union;
  const lines: string[] = [];
  let line = '';
  const pieces = piecesOf(text);
  for (const [place, piece] of pieces.entries()) {
    const rest = pieces.slice(place + 1);
    // Parameters break before the result type does.
    const following = (): string => (flat(piece).startsWith('(') ? rest.map(flat).join('') : untilBreak(rest));
    if (typeof piece === 'string' || fits(line + flat(piece) + following())) {
      line += flat(piece);
      continue;
    }
    const { open, items, close } = piece;
    const isTypeArguments = open === '<' && flat(rest[0] ?? '').charAt(0) !== '(' && !untilBreak(rest).startsWith(' =');
    // No comma may follow the rest element of parameters or of a pattern, and none follows type arguments.
    const endsInRest = items.at(-1)?.startsWith('...') && (open === '(' || rest[0] === ':');
    const takesComma = layout.trailingComma && !isTypeArguments && !endsInRest;
    const inner = items.flatMap((item, index) => {
      const separator = open === '{' ? layout.semicolon : index < items.length - 1 || takesComma ? ',' : '';
      return breakLines(item + separator, margin + widthOf(layout.step), layout);
    });
    lines.push(line + open, ...inner.map((each) => layout.step + each));
    line = close;
  }
  return [...lines, line];
}
