import type { Code, Token } from './code';

/** A line of code. A token that spans lines, such as a template literal, keeps them together as one. */
export interface CodeLine {
  /** Where its blank lines start, which is where the line before ended. */
  start: number;
  /** The blank lines above it. */
  blanks: string;
  indent: string;
  tokens: [Token, ...Token[]];
  /** The tokens that count when lines are compared. */
  significant: Token[];
  /** From its first token to its last. */
  body: string;
  /** Trailing spaces and the line end. */
  ending: string;
  /** Equal for two lines that differ only in what recast disturbs. */
  key: string;
}

const NEWLINE = /\r\n?|\n/g;

export const countLineEnds = (text: string): number => text.match(NEWLINE)?.length ?? 0;
export const withLineEnds = (text: string, newline: string): string => text.replace(NEWLINE, newline);
export const textOf = ({ blanks, indent, body, ending }: CodeLine): string => blanks + indent + body + ending;

export function linesOf({ text, tokens }: Code, isSignificant: (token: Token) => boolean): CodeLine[] {
  const groups: CodeLine['tokens'][] = [];
  for (const [index, token] of tokens.entries()) {
    const group = groups.at(-1);
    if (group && countLineEnds(text.slice(tokens[index - 1]?.end, token.start)) === 0) group.push(token);
    else groups.push([token]);
  }
  let reached = 0;
  return groups.map((group) => {
    const [start, from, to] = [reached, group[0].start, group.at(-1)?.end ?? 0];
    const [, blanks = '', indent = ''] = /^([^]*[\r\n])?([^]*)$/.exec(text.slice(start, from)) ?? [];
    const endings = /[^\S\r\n]*(?:\r\n?|\n|$)/y;
    endings.lastIndex = to;
    const ending = endings.exec(text)?.[0] ?? '';
    reached = to + ending.length;
    const significant = group.filter(isSignificant);
    const key = (significant.length > 0 ? significant : group).map((token) => token.key).join('\0');
    return { start, blanks, indent, tokens: group, significant, body: text.slice(from, to), ending, key };
  });
}
