import { guardFor } from '../ast/nodes';
import type { Source } from '../source';
import { insert, type Edit } from '../text/edits';
import { startOf } from '../text/span';

/** Nodes in which a comment would be text. */
const isText = guardFor('JSXText', 'TemplateElement', 'StringLiteral', 'DirectiveLiteral');

/** Comments that speak of the line after them, so nothing may come between. */
const BINDS_TO_NEXT_LINE =
  /next[- ]line|@ts-(?:ignore|expect-error)|\b(?:prettier|biome|svelte|deno-lint)-ignore|\b(?:istanbul|[cv]8) ignore|\$Flow(?:FixMe|ExpectedError)/;

/** Finds where a line comment about a site can go. */
export class CommentLines {
  private readonly source: Source;
  private readonly known = new Map<number, number>();

  constructor(source: Source) {
    this.source = source;
  }

  /**
   * The start of the site's line. If that is inside a template literal, or below a `// @ts-expect-error`,
   * it is the start of the nearest line above that is not.
   */
  startFor(offset: number): number {
    const { text, lines, tokens, tree } = this.source;
    const visited: number[] = [];
    let start = lines.startAt(offset);
    while (start > 1 && !this.known.has(start)) {
      visited.push(start);
      const around = tokens.commentAt(start - 1) ?? tree.leavesAt(start - 1).find(isText);
      const above = tokens.commentsIn({ start: lines.startAt(start - 1), end: start }).at(-1);
      const blocker = around ?? (above && BINDS_TO_NEXT_LINE.test(above.value) ? above : undefined);
      if (!blocker) break;
      start = lines.startAt(startOf(blocker));
    }
    const safe = this.known.get(start) ?? start;
    for (const each of visited) this.known.set(each, safe);
    const afterShebang = /^\uFEFF?#!/.test(text) ? lines.nextStartAt(0) : 0;
    return Math.max(afterShebang, safe);
  }

  /** Adds `// text` as a line of its own, at an offset that `startFor` gave. */
  insertion(start: number, text: string): Edit {
    const { lines } = this.source;
    return insert(start, `${lines.indentAt(start)}// ${text}${lines.newlineAt(start)}`);
  }
}
