import type * as t from '@babel/types';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import { separatorBefore } from '../../../lib/rewrite/spacing';
import type { Source } from '../../../lib/source';
import { guardFor } from '../../../lib/ast/nodes';
import { isParenthesized } from '../../../lib/ast/tokens';
import { replace, type Edit } from '../../../lib/text/edits';
import { endOf, startOf, type Span } from '../../../lib/text/span';
import { argumentPieces, type Piece } from './argument-text';
import type { Plan } from '../check/plan';

const bindsTightly = guardFor(
  'Identifier',
  'ThisExpression',
  'MemberExpression',
  'CallExpression',
  'ArrayExpression',
  'StringLiteral',
  'TemplateLiteral',
  'TaggedTemplateExpression',
);

/** What a statement or an arrow's body would read as something else. */
const AMBIGUOUS_START = /^(?:\{|(?:function|class|async|let)\b)/;

function canTakeSuffix(node: t.Node, source: Source): boolean {
  if (node.type === 'NewExpression') return source.tokens.argumentList(node) !== undefined;
  if (node.type === 'TSNonNullExpression') return canTakeSuffix(node.expression, source);
  return bindsTightly(node) && !AMBIGUOUS_START.test(source.text.slice(startOf(node), startOf(node) + 9));
}

/** `new a.b()` constructs `a.b`, but `new a().b()` constructs `a`. */
function canFollowNew(node: t.Node): boolean {
  if (isParenthesized(node) || node.type === 'Identifier' || node.type === 'ThisExpression' || node.type === 'Super')
    return true;
  return node.type === 'MemberExpression' && canFollowNew(node.object);
}

function wrapped(node: t.Node, isSafe: boolean, { tokens }: Source): Piece[] {
  return isSafe || isParenthesized(node) ? [tokens.outer(node)] : ['(', tokens.outer(node), ')'];
}

/** All that stands before the opening parenthesis. */
function headOf({ target, site }: Plan, source: Source): Piece[] {
  const { tokens } = source;
  const operand = (node: t.Node): Piece[] => wrapped(node, canTakeSuffix(node, source), source);
  if (target.form === 'new') return ['new ', ...wrapped(target.callee, canFollowNew(target.callee), source)];
  if (target.form === 'method') return [...operand(target.receiver), `.${target.method}`];

  const callee = tokens.outer(target.callee);
  const link = site.member?.optional ? '?.' : '';
  if (target.form === 'detached') return ['(0, ', callee, `)${link}`];
  if (target.form === 'direct' && target.temporary) {
    const assignment = tokens.outer(target.temporary);
    const before = { start: callee.start, end: assignment.start };
    return [before, ...operand(target.temporary.right), { start: assignment.end, end: callee.end }, link];
  }
  // A helper's argument may be any expression; what stands before `.apply` can take a call as it is.
  const pieces = site.member && !isParenthesized(site.member) ? [callee] : operand(target.callee);
  return [...pieces, target.form === 'call' ? `${link || '.'}call` : link];
}

/** The ranges between those that stay, each with the text that takes its place. */
function editsFor(pieces: readonly Piece[], range: Span): Edit[] {
  const edits: Edit[] = [];
  let start = range.start;
  let text = '';
  for (const piece of [...pieces, { start: range.end, end: range.end }]) {
    if (typeof piece === 'string') text += piece;
    else {
      edits.push(replace({ start, end: piece.start }, text));
      start = piece.end;
      text = '';
    }
  }
  return edits;
}

/** Writes the plans of one file, inner sites first. */
export class Layout {
  private readonly source: Source;
  /** The character that now stands first where a rewritten site starts. */
  private readonly openings = new Map<number, string>();

  constructor(source: Source) {
    this.source = source;
  }

  /** Gives the edits to `commit`, which says whether they are made. */
  write(plan: Plan, commit: (edits: Edit[]) => boolean): boolean {
    const { source } = this;
    const range = { start: startOf(plan.replaced), end: endOf(plan.replaced) };
    const head = headOf(plan, source).filter((piece) =>
      typeof piece === 'string' ? piece !== '' : piece.start < piece.end,
    );
    const headEnd = head.findLast((piece) => typeof piece !== 'string')?.end ?? range.start;
    const moved = editsFor(head, { ...range, end: headEnd })
      .map((gap) => commentsTextOf(source, gap))
      .join('');

    const [first = ''] = head;
    const opening =
      typeof first === 'string' ? first.charAt(0) : (this.openings.get(first.start) ?? source.text.charAt(first.start));
    const isInPlace = typeof first !== 'string' && first.start === range.start;
    const pieces = [
      isInPlace ? '' : separatorBefore(source, plan.replaced, opening),
      ...head,
      ...argumentPieces(plan, headEnd, moved, source),
    ];
    const isMade = commit(editsFor(pieces, range).filter((edit) => edit.text !== source.textOf(edit)));
    if (isMade) this.openings.set(range.start, opening);
    return isMade;
  }
}
