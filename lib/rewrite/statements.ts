import type * as t from '@babel/types';
import type { Source } from '../source';
import { guardFor } from '../ast/nodes';
import { endOf, startOf, type Located, type Span } from '../text/span';

export const isStatementList = guardFor('Program', 'BlockStatement', 'StaticBlock', 'SwitchCase', 'TSModuleBlock');

/** Characters that continue the line before, where that has no semicolon. */
const CONTINUES_A_LINE = /^[([`+\-/<]/;

export function previousSibling(source: Source, statement: t.Node): t.Node | undefined {
  const parent = source.tree.parentOf(statement);
  if (!isStatementList(parent)) return undefined;
  const [leaf] = source.tree.leavesAt(source.tokens.endOfPrevious(startOf(statement)) - 1, parent);
  if (!leaf || leaf === parent) return undefined;
  return source.tree.parentOf(leaf) === parent
    ? leaf
    : source.tree.closest(leaf, (up) => source.tree.parentOf(up) === parent);
}

const endsWithBlock = guardFor(
  'BlockStatement',
  'FunctionDeclaration',
  'ClassDeclaration',
  'TryStatement',
  'SwitchStatement',
);

/** Whether the code before `statement` would run on into `text`, were `text` to stand in its place. */
export function needsSemicolonBefore(source: Source, statement: t.Node, text: string): boolean {
  if (!CONTINUES_A_LINE.test(text) || source.tokens.characterBefore(startOf(statement)) === ';') return false;
  const previous = previousSibling(source, statement);
  if (!previous) return false;
  const [last] = source.tree.leavesAt(endOf(previous) - 1, previous);
  const owner = last?.type === 'BlockStatement' ? source.tree.parentOf(last) : undefined;
  return !endsWithBlock(previous) && (!owner || owner.type.endsWith('Expression'));
}

/** The statement that `node` is the first thing in, if there is one. */
export function statementStartedBy(source: Source, node: t.Node): t.ExpressionStatement | undefined {
  const above = source.tree.closest(node, (up) => up.type === 'ExpressionStatement' || startOf(up) !== startOf(node));
  return above?.type === 'ExpressionStatement' && startOf(above) === startOf(node) ? above : undefined;
}

/** A range with its whole lines if it has them to itself, and otherwise with the blanks on one side. */
export function withOwnLines(source: Source, range: Located): Span {
  const blanks = /[ \t]*(\r\n?|\n|$)?/y;
  blanks.lastIndex = endOf(range);
  const [after = '', lineEnd] = blanks.exec(source.text) ?? [];
  if (lineEnd === undefined) return { start: startOf(range), end: endOf(range) + after.length };
  if (source.lines.isFirstOnLine(startOf(range))) {
    return { start: source.lines.startAt(startOf(range)), end: endOf(range) + after.length };
  }
  let start = startOf(range);
  while (/[ \t]/.test(source.text.charAt(start - 1))) start--;
  return { start, end: endOf(range) };
}
