import { cached } from '../collections';
import type { Source } from '../source';
import type { Edit } from '../text/edits';
import { printable } from '../text/printable';
import { CommentLines } from './comment-lines';
import type { Site } from './job';

const MARKER = 'TODO(variadic-codemods)';

/**
 * The `TODO(variadic-codemods) apply-to-spread/nullish-list` of each comment that stands above a line already.
 * The words after it are not compared, since an earlier release may have written others.
 */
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
  const places = new CommentLines(source);
  const labels = new Map<number, Set<string>>();
  return sites.flatMap(({ offset, transform, reason, message }) => {
    const start = places.startFor(offset);
    const present = cached(labels, start, () => labelsAbove(source, start));
    const label = `${MARKER} ${transform}/${reason}`;
    if (present.has(label)) return [];
    present.add(label);
    return [places.insertion(start, `${label}: ${asCommentText(message)}`)];
  });
}
