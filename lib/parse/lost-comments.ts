import type * as t from '@babel/types';
import { endOf, startOf } from '../text/span';
import { guardFor, walk } from '../ast/nodes';

const isText = guardFor(
  'StringLiteral',
  'DirectiveLiteral',
  'TemplateElement',
  'RegExpLiteral',
  'JSXText',
  'InterpreterDirective',
);

/**
 * Babel parses `<T>(...xs, y) => 1` twice, as an arrow function and as a cast. It keeps the first result, but the second
 * try has left holes in its list of comments. This finds the comments again, by a search outside the literals.
 */
export function withLostComments(comments: t.Comment[], program: t.Program, text: string): t.Comment[] {
  if (!(comments as unknown[]).includes(undefined)) return comments;
  const literals: t.Node[] = [];
  walk(program, (node) => void (isText(node) && literals.push(node)));
  literals.sort((a, b) => startOf(a) - startOf(b));

  const found: t.Comment[] = [];
  let from = 0;
  for (const literal of [...literals, { start: text.length, end: text.length }]) {
    for (const match of text.slice(from, startOf(literal)).matchAll(/\/\/(.*)|\/\*([^]*?)\*\//g)) {
      const start = from + match.index;
      const type = match[1] === undefined ? 'CommentBlock' : 'CommentLine';
      found.push({ type, value: match[1] ?? match[2] ?? '', start, end: start + match[0].length });
    }
    from = endOf(literal);
  }
  return found;
}
