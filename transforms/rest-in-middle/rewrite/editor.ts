import type * as t from '@babel/types';
import { cached, firstIndexWhere } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { applyEdits, remove, replace, sortEdits, type Edit } from '../../../lib/text/edits';
import { contains, endOf, spanning, startOf, type Located } from '../../../lib/text/span';
import { bindAfter, type Bound } from './bind-after';

/**
 * Collects the edits of a file. In `(...xs, f = (...ys, z) => z)`, the outer rewrite moves the text of the inner list.
 * So inner lists are rewritten first, and `take` and `copy` give text with their edits applied.
 */
export class Editor {
  readonly source: Source;
  /** In text order. Nearly all are added near the end. */
  private readonly edits: Edit[] = [];
  /** Those of `edits` that `finish` has not given out yet, in the order made. */
  private readonly unfinished = new Set<Edit>();
  /** By the declarator, assignment, loop, `catch` or function that they go after or into. */
  private readonly bindings = new Map<t.Node, Bound[]>();
  private readonly names = new Map<t.Node, Map<string, Set<string>>>();

  constructor(source: Source) {
    this.source = source;
  }

  add(...edits: Edit[]): void {
    for (const edit of edits) {
      const isLater = ({ start, end }: Edit): boolean => start > edit.start || (start === edit.start && end > edit.end);
      this.edits.splice(firstIndexWhere(this.edits, isLater), 0, edit);
      this.unfinished.add(edit);
    }
  }

  removeCommaAfter(offset: number): void {
    const next = this.source.tokens.startOfNext(offset);
    if (this.source.text.charAt(next) === ',') this.add(remove({ start: next, end: next + 1 }));
  }

  /** Adds bindings such as `y = xs.pop()`. Those of an outer list go first, since it may hold the inner ones. */
  bind(binder: t.Node, bound: readonly Bound[]): void {
    this.bindings.set(binder, [...bound, ...(this.bindings.get(binder) ?? [])]);
  }

  /** Writes out the bindings so far. It waits with those of a function or declarator that `list` may still add to. */
  settle(list?: t.Node): void {
    const done = [...this.bindings]
      .filter(([binder]) => !list || !contains(binder, list))
      .sort(([a], [b]) => startOf(b) - startOf(a));
    for (const [binder, bound] of done) {
      this.add(...bindAfter(this.source, binder, bound));
      this.bindings.delete(binder);
    }
  }

  /** The edits made since the last call. */
  finish(): Edit[] {
    this.settle();
    const edits = [...this.unfinished];
    this.unfinished.clear();
    return edits;
  }

  /** Takes back the edits of a rewrite that was turned down, so that no later copy has them. */
  discard(edits: readonly Edit[]): void {
    for (const edit of edits) this.edits.splice(this.edits.lastIndexOf(edit), 1);
  }

  /** A name that nothing in `scope` uses, and that no other rewrite there has taken. */
  newName([first, ...others]: [string, ...string[]], scope: t.Node): string {
    const taken = cached(
      cached(this.names, scope, () => new Map<string, Set<string>>()),
      first,
      () => new Set<string>(),
    );
    const name = this.source.scope.freeName(
      [taken.size === 0 ? first : `${first}${taken.size + 1}`, ...others],
      scope,
      taken,
    );
    taken.add(name);
    return name;
  }

  /** The edits in a range. An insertion at its very start may belong to the code before, so it needs `withOpening`. */
  private indexesIn(range: Located, withOpening: boolean): [number, number] {
    const from = startOf(range);
    return [
      firstIndexWhere(this.edits, ({ start, end }) => start >= from && (withOpening || end > from)),
      firstIndexWhere(this.edits, ({ end }) => end > endOf(range)),
    ];
  }

  /** Replaces a range, and gives what stood there for use elsewhere. */
  take(range: Located, replacement = ''): string {
    const [from, to] = this.indexesIn(range, false);
    const inner = this.edits.splice(from, Math.max(0, to - from));
    for (const edit of inner) this.unfinished.delete(edit);
    const text = applyEdits(this.source.text, inner, spanning(range, range));
    this.add(replace(range, replacement));
    return text;
  }

  /** The text of a range for a second use. Its comments stay with the first. */
  copy(range: Located, withOpening = true): string {
    const { text, tokens } = this.source;
    const inner = this.edits.slice(...this.indexesIn(range, withOpening));
    const blanks = tokens
      .commentsIn(range)
      .filter((comment) => !inner.some((edit) => contains(edit, comment)))
      .map((comment) =>
        replace(comment, /[\r\n]/.test(comment.value) ? this.source.lines.newlineAt(startOf(comment)) : ' '),
      );
    return applyEdits(text, sortEdits([...inner, ...blanks]), spanning(range, range));
  }
}
