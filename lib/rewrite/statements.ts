import type * as t from '@babel/types';
import type { Source } from '../source';
import { guardFor } from '../ast/nodes';
import { endOf, startOf, type Located, type Span } from '../text/span';

export const isStatementList = guardFor('Program', 'BlockStatement', 'StaticBlock', 'SwitchCase', 'TSModuleBlock');

/** The statement or directive just before this one in its block. */
export function previousSibling(source: Source, statement: t.Node): t.Node | undefined {
  const parent = source.tree.parentOf(statement);
  if (!isStatementList(parent)) return undefined;
  const [leaf] = source.tree.leavesAt(source.tokens.endOfPrevious(startOf(statement)) - 1, parent);
  if (!leaf || leaf === parent) return undefined;
  return source.tree.parentOf(leaf) === parent
    ? leaf
    : source.tree.closest(leaf, (up) => source.tree.parentOf(up) === parent);
}

/** The statement that `node` is the first thing in, if there is one. */
export function statementStartedBy(source: Source, node: t.Node): t.ExpressionStatement | undefined {
  const above = source.tree.closest(node, (up) => up.type === 'ExpressionStatement' || startOf(up) !== startOf(node));
  return above?.type === 'ExpressionStatement' && startOf(above) === startOf(node) ? above : undefined;
}

/** Widens a range that is to be removed: to whole lines if nothing else is on them, or else by the blanks on one side. */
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
