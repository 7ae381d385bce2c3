import type * as t from '@babel/types';
import type { Source } from '../source';
import { insert, replace, type Edit } from '../text/edits';
import { endOf, startOf, type Located } from '../text/span';
import { replaceKeepingComments } from './comments';
import { needsSemicolonBefore } from './semicolons';
import { statementStartedBy } from './statements';

/** A space if the two texts would otherwise join into one word, as `return` and `args` would. */
function spaceBetween(before: string, after: string): string {
  return /^[\p{ID_Continue}$\\]{2}$/u.test(before.slice(-1) + after.charAt(0)) ? ' ' : '';
}

/** `text`, with a space before it where it would join the word before `offset`, as in `return(x)`. */
function spacedAt(source: Source, offset: number, text: string): string {
  return spaceBetween(source.text.charAt(offset - 1), text) + text;
}

/** The `;`, space or nothing that keeps `text` apart from the code before, when it becomes the start of `node`. */
export function separatorBefore(source: Source, node: t.Node, text: string): string {
  const statement = statementStartedBy(source, node);
  if (statement && needsSemicolonBefore(source, statement, text)) return ';';
  return spaceBetween(source.text.charAt(startOf(node) - 1), text);
}

/**
 * Replaces a range with `before`, the range's comments, and `after`, apart from the words on both sides:
 * `return[...arguments]` must not become `returnargs`.
 */
export function replaceSpaced(source: Source, range: Located, before: string, after = ''): Edit {
  const { start, end, text } = replaceKeepingComments(source, range, before, after);
  return { start, end, text: spacedAt(source, start, text) + spaceBetween(text, source.text.charAt(end)) };
}

/** Puts text before a node, and keeps it apart from the code before. */
export function prepend(source: Source, node: t.Node, text: string): Edit {
  return insert(startOf(node), separatorBefore(source, node, text) + text);
}

/** Puts text after a call. It takes the place of the `)`, so that what an outer site adds there comes later. */
export function append(call: t.Node, text: string): Edit {
  return replace({ start: endOf(call) - 1, end: endOf(call) }, `)${text}`);
}

/** Puts text around an argument or a returned value, outside its parentheses. */
export function surround(source: Source, node: t.Node, before: string, after: string): Edit[] {
  const { start, end } = source.tokens.outer(node);
  return [insert(start, spacedAt(source, start, before)), insert(end, after)];
}

/** A parameter, with its type in TypeScript. */
export function typed(source: Source, name: string, type: string): string {
  return source.language === 'typescript' ? `${name}: ${type}` : name;
}
