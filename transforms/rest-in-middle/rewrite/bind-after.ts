import type * as t from '@babel/types';
import { terminatorBefore } from '../../../lib/rewrite/semicolons';
import type { Source } from '../../../lib/source';
import { insert, replace, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';

/** `target = value`, to be bound just after the list that `target` has left. */
export interface Bound {
  text: string;
  names: readonly t.Identifier[];
}

/** `const`, unless the body assigns a name or declares it again. A loop keeps the keyword of its head. */
function keywordOf({ scope }: Source, binder: t.Node, { names }: Bound): string {
  if (binder.type === 'ForOfStatement' || binder.type === 'ForInStatement') {
    return binder.left.type === 'VariableDeclaration' ? `${binder.left.kind} ` : '';
  }
  const bindings = names.flatMap((id) => scope.bindingOf(id) ?? []);
  if (bindings.some(({ declarations }) => declarations.length > 1)) return 'var ';
  return bindings.every((binding) => scope.isConstant(binding)) ? 'const ' : 'let ';
}

/** Each statement on a line of its own. One keeps its semicolon in any style where the next would run on. */
function asLines(source: Source, statements: readonly string[], lineStart: string, following: string): string {
  return statements
    .map((statement, index) => lineStart + statement + terminatorBefore(source, statements[index + 1] ?? following))
    .join('');
}

function intoBlock(source: Source, block: t.BlockStatement, statements: readonly string[]): Edit[] {
  const { tokens, lines, text, style } = source;
  const directive = block.directives.at(-1);
  const from = directive ? endOf(directive) : startOf(block) + 1;
  const next = tokens.startOfNext(from);
  const guard = directive && text.charAt(from - 1) !== ';' && lines.onSameLine(from, next) ? ';' : '';
  if (lines.onSameLine(from, next)) {
    return [insert(from, `${guard} ${statements.join('; ')};${/\s/.test(text.charAt(from)) ? '' : ' '}`)];
  }
  const trailing = tokens
    .commentsIn({ start: from, end: next })
    .findLast((comment) => lines.onSameLine(from, startOf(comment)));
  const indent = block.body.length > 0 ? lines.indentAt(next) : lines.indentAt(next) + style.indent;
  const at = trailing && !lines.onSameLine(endOf(trailing), next) ? endOf(trailing) : from;
  const written = asLines(source, statements, lines.newlineAt(from) + indent, text.charAt(next));
  // A comment over several lines may end on the line of the first statement.
  return [insert(at, at === from && trailing ? written.replace(/;?$/, ';') : written)];
}

/** Puts braces around the expression of an arrow function, or the lone statement of a loop. */
function intoNewBlock(source: Source, binder: t.Node, body: t.Node, statements: readonly string[]): Edit[] {
  const { tokens, lines, style } = source;
  const isExpression = binder.type === 'ArrowFunctionExpression';
  const { start, end } = tokens.outer(body);
  const head = tokens.endOfPrevious(start);
  const outer = lines.newlineAt(head) + lines.indentAt(startOf(binder));
  const inner = outer + style.indent;
  const opening = ` {${asLines(source, statements, inner, isExpression ? '' : source.text.charAt(start))}`;
  const gap = { start: head, end: start };
  return [
    tokens.commentsIn(gap).length === 0 ? replace(gap, opening + inner) : insert(head, opening + inner),
    insert(start, isExpression ? 'return ' : ''),
    insert(end, `${isExpression ? style.semicolon : ''}${outer}}`),
  ];
}

/** The edits that bind names just after the head of `binder`. */
export function bindAfter(source: Source, binder: t.Node, bound: readonly Bound[]): Edit[] {
  const body = 'body' in binder && !Array.isArray(binder.body) ? binder.body : undefined;
  if (!body) return [insert(endOf(binder), bound.map(({ text }) => `, ${text}`).join(''))];
  const statements = bound.map((each) => keywordOf(source, binder, each) + each.text);
  return body.type === 'BlockStatement'
    ? intoBlock(source, body, statements)
    : intoNewBlock(source, binder, body, statements);
}
