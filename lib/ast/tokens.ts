import type * as t from '@babel/types';
import { firstIndexWhere } from '../collections';
import { endOf, startOf, type Located, type Span } from '../text/span';

const WHITESPACE = /\s/;

/** What the tree leaves out: comments, punctuation and parentheses. */
export class Tokens {
  private readonly text: string;
  private readonly comments: readonly t.Comment[];

  constructor(text: string, comments: readonly t.Comment[]) {
    this.text = text;
    this.comments = comments;
  }

  commentsIn(range: Located): t.Comment[] {
    return this.comments.slice(
      firstIndexWhere(this.comments, (comment) => startOf(comment) >= startOf(range)),
      firstIndexWhere(this.comments, (comment) => endOf(comment) > endOf(range)),
    );
  }

  commentAt(offset: number): t.Comment | undefined {
    const comment = this.comments[firstIndexWhere(this.comments, (each) => endOf(each) > offset)];
    return comment && startOf(comment) <= offset ? comment : undefined;
  }

  /** The comments between the token before `node` and `node`. The first may trail the line of that token. */
  commentsBefore(node: Located): t.Comment[] {
    return this.commentsIn({ start: this.endOfPrevious(startOf(node)), end: startOf(node) });
  }

  /** Where the next token starts, at or after `offset`. */
  startOfNext(offset: number): number {
    for (let at = offset; ;) {
      while (WHITESPACE.test(this.text.charAt(at))) at++;
      const comment = this.commentAt(at);
      if (!comment) return at;
      at = endOf(comment);
    }
  }

  /** Where the last token before `offset` ends. */
  endOfPrevious(offset: number): number {
    for (let at = offset; ;) {
      while (WHITESPACE.test(this.text.charAt(at - 1))) at--;
      const comment = this.commentAt(at - 1);
      if (!comment) return at;
      at = startOf(comment);
    }
  }

  characterAfter(offset: number): string {
    return this.text.charAt(this.startOfNext(offset));
  }

  characterBefore(offset: number): string {
    return this.text.charAt(this.endOfPrevious(offset) - 1);
  }

  /** The next `character` outside comments, or -1. For gaps between nodes, which hold no strings. */
  find(character: string, from: number): number {
    let at = this.text.indexOf(character, from);
    while (at !== -1 && this.commentAt(at)) at = this.text.indexOf(character, at + 1);
    return at;
  }

  /** The range of an expression with the parentheses around it. */
  outer(node: t.Node): Span {
    const opening = node.extra?.parenStart;
    const start = typeof opening === 'number' ? opening : startOf(node);
    let end = endOf(node);
    for (let at = start; at < startOf(node); at = this.startOfNext(at + 1)) end = this.startOfNext(end) + 1;
    return { start, end };
  }

  /** The range from `(` to `)` of a call, or nothing for `new C`. */
  argumentList(call: t.CallExpression | t.OptionalCallExpression | t.NewExpression): Span | undefined {
    const typeArguments = call.typeParameters ?? call.typeArguments;
    const head = typeArguments ? endOf(typeArguments) : this.outer(call.callee).end;
    return head < endOf(call) ? { start: this.find('(', head), end: endOf(call) } : undefined;
  }
}

export function isParenthesized(node: t.Node): boolean {
  return node.extra?.parenthesized === true;
}
