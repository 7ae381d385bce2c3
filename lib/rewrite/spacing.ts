import type * as t from '@babel/types';
import { needsSemicolonBefore, statementStartedBy } from './statements';
import type { Source } from '../source';
import { insert, replace, type Edit } from '../text/edits';
import { endOf, startOf } from '../text/span';

/** `text`, with a space before it where it would join the word before, as in `return(x)`. */
export function spacedAt(source: Source, offset: number, text: string): string {
  return /^[\w$]{2}$/.test(source.text.charAt(offset - 1) + text.charAt(0)) ? ` ${text}` : text;
}

/** Puts text before a node, and keeps it apart from the statement before. */
export function prepend(source: Source, node: t.Node, text: string): Edit {
  const statement = statementStartedBy(source, node);
  const guard = statement && needsSemicolonBefore(source, statement, text) ? ';' : '';
  return insert(startOf(node), spacedAt(source, startOf(node), guard + text));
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
