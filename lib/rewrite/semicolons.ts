import type * as t from '@babel/types';
import { guardFor, isFunction } from '../ast/nodes';
import type { Source } from '../source';
import { endOf, startOf } from '../text/span';
import { previousSibling } from './statements';

/** Whether a line that starts with this text continues the line before, where that has no semicolon. */
function continuesLine(text: string): boolean {
  return /^[([`+\-/<]/.test(text);
}

const endsWithBlock = guardFor(
  'BlockStatement',
  'FunctionDeclaration',
  'ClassDeclaration',
  'TryStatement',
  'SwitchStatement',
);

/** Whether the code before `statement` would run on into `text`, if `text` stood in its place. */
export function needsSemicolonBefore(source: Source, statement: t.Node, text: string): boolean {
  if (!continuesLine(text) || source.tokens.characterBefore(startOf(statement)) === ';') return false;
  const previous = previousSibling(source, statement);
  if (!previous) return false;
  const [last] = source.tree.leavesAt(endOf(previous) - 1, previous);
  const owner = last?.type === 'BlockStatement' ? source.tree.parentOf(last) : undefined;
  return !endsWithBlock(previous) && (!owner || owner.type.endsWith('Expression'));
}

/** What ends a new statement that `following` comes after: the file's usual ending, or `;` where it would run on. */
export function terminatorBefore(source: Source, following: string): string {
  return continuesLine(following) ? ';' : source.style.semicolon;
}

/**
 * The `;` or nothing to write after a `)` that is added at the end of an expression.
 * `return n++` and `q.drain = () => {}` end at the line break even if `[` follows. `return f(n++)` does not.
 */
export function semicolonAfter({ tokens, tree }: Source, expression: t.Node): string {
  const { end } = tokens.outer(expression);
  const holder = tree.closest(
    expression,
    (above) =>
      endOf(above) > end || /Statement$|^(?:Variable|Export\w+)Declaration$|^Class\w*Property$/.test(above.type),
  );
  return holder && endOf(holder) === end && continuesLine(tokens.characterAfter(end)) ? ';' : '';
}

/** Whether only directives come before this statement, in a body that can have directives. */
function endsPrologue({ tree }: Source, statement: t.Node): boolean {
  const body = tree.parentOf(statement);
  const takesDirectives =
    body?.type === 'Program' ||
    body?.type === 'TSModuleBlock' ||
    (body?.type === 'BlockStatement' && isFunction(tree.parentOf(body)));
  return takesDirectives && body.body[0] === statement;
}

/**
 * What must stay where the statements from `first` up to the offset `end` are removed. Usually that is nothing.
 * In `var a; 'use strict';` the string has no effect, and an empty statement keeps it from becoming a directive.
 */
export function semicolonsInPlaceOf(source: Source, first: t.Node, end: number): string {
  const { tokens } = source;
  const next = tokens.characterAfter(end);
  const opening = next === ';' ? tokens.characterAfter(tokens.startOfNext(end) + 1) : next;
  if (!/['"]/.test(opening) || !endsPrologue(source, first))
    return needsSemicolonBefore(source, first, next) ? ';' : '';
  // After a directive with no semicolon of its own, the first `;` only ends that directive.
  const followsOpenDirective = /['"]/.test(tokens.characterBefore(startOf(first)));
  return followsOpenDirective ? ';;' : ';';
}
