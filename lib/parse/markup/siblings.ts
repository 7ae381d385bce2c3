// `<script setup>` sees the names of the plain `<script>` beside it, as a Svelte script sees those of its module script.
// So the two are read as one program, with a filler in place of the markup between them.
import { FileError } from '../../errors';
import type { Edit } from '../../text/edits';
import type { Span } from '../../text/span';

/** An empty block ends the statement before it without becoming a part of it, as a semicolon would. */
const SEPARATOR = '{}';

/** The text of both blocks, with every offset kept. */
export function joinSiblings(text: string, first: Span, second: Span): string {
  const [before, after] = [text.slice(first.start, first.end), text.slice(second.start, second.end)];
  const separator = /\n[ \t]*$/.test(before) ? SEPARATOR : `\n${SEPARATOR}`;
  const lineEnd = /^[ \t]*\r?\n/.test(after) ? '' : '\n';
  return before + separator.padEnd(second.start - first.end - lineEnd.length) + lineEnd + after;
}

/** The same edit, kept off the markup that `filler` stands for. Removing a whole line can reach into it. */
export function keepOutOf(filler: Span, edit: Edit, joined: string): Edit {
  const { start, end, text } = edit;
  if (end <= filler.start || start >= filler.end) return edit;
  const separator = joined.indexOf(SEPARATOR, filler.start);
  if (end <= separator) {
    // An edit that starts after the filler's own line break needs a real one.
    const lineBreak = start > filler.start && text !== '' ? '\n' : '';
    return { start: Math.min(start, filler.start), end: filler.start, text: lineBreak + text };
  }
  if (start >= separator + SEPARATOR.length) return { start: filler.end, end: Math.max(end, filler.end), text };
  throw new FileError('a change would reach from one <script> block into the other', start);
}
