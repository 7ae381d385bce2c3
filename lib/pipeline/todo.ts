import { cached } from '../collections';
import type { Source } from '../source';
import { guardFor } from '../ast/nodes';
import { insert, type Edit } from '../text/edits';
import { printable } from '../text/printable';
import { startOf } from '../text/span';
import type { Site } from './job';

const MARKER = 'TODO(variadic-codemods)';

/** Nodes in which a comment would be text. */
const isText = guardFor('JSXText', 'TemplateElement', 'StringLiteral', 'DirectiveLiteral');

/** Comments that speak of the line after them, so nothing may come between. */
const BINDS_TO_NEXT_LINE =
  /next[- ]line|@ts-(?:ignore|expect-error)|\b(?:prettier|biome|svelte|deno-lint)-ignore|\b(?:istanbul|[cv]8) ignore|\$Flow(?:FixMe|ExpectedError)/;

/** The nearest line start at or above this one where a comment is only a comment. */
function safeLineStart(source: Source, lineStart: number, known: Map<number, number>): number {
  const visited: number[] = [];
  let start = lineStart;
  while (start > 1 && !known.has(start)) {
    visited.push(start);
    const around = source.tokens.commentAt(start - 1) ?? source.tree.leavesAt(start - 1).find(isText);
    const [above] = source.tokens.commentsIn({ start: source.lines.startAt(start - 1), end: start }).slice(-1);
    const blocker = around ?? (above && BINDS_TO_NEXT_LINE.test(above.value) ? above : undefined);
    if (!blocker) break;
    start = source.lines.startAt(startOf(blocker));
  }
  const safe = known.get(start) ?? start;
  for (const each of visited) known.set(each, safe);
  return safe;
}

/** The labels of the marks that stand above a line already. */
function labelsAbove(source: Source, lineStart: number): Set<string> {
  const comments = source.tokens.commentsIn({
    start: source.tokens.endOfPrevious(lineStart),
    end: source.tokens.startOfNext(lineStart),
  });
  return new Set(comments.flatMap(({ value }) => /^ (TODO\(variadic-codemods\) \S+):/.exec(value)?.[1] ?? []));
}

/** Source text in a message must not end the comment or a component's script block, or become a pragma. */
function asCommentText(message: string): string {
  return printable(message)
    .replace(/<(?=\/|!--)/g, '< ')
    .replace(/@(?=ts-|flow|jsx)/g, '@ ');
}

/** One comment above each site, whose offsets are in `source`. Sites with one reason on one line share theirs. */
export function todoEdits(source: Source, sites: readonly Site[]): Edit[] {
  const safeStarts = new Map<number, number>();
  const labels = new Map<number, Set<string>>();
  const afterShebang = /^\uFEFF?#!/.test(source.text) ? source.lines.nextStartAt(0) : 0;
  return sites.flatMap(({ offset, transform, reason, message }) => {
    const start = Math.max(afterShebang, safeLineStart(source, source.lines.startAt(offset), safeStarts));
    const present = cached(labels, start, () => labelsAbove(source, start));
    const label = `${MARKER} ${transform}/${reason}`;
    if (present.has(label)) return [];
    present.add(label);
    return [
      insert(
        start,
        `${source.lines.indentAt(start)}// ${label}: ${asCommentText(message)}${source.lines.newlineAt(start)}`,
      ),
    ];
  });
}
