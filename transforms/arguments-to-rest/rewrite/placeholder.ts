import type * as t from '@babel/types';
import { RESERVED } from '../../../lib/ast/reserved';
import type { Source } from '../../../lib/source';
import { endOf } from '../../../lib/text/span';
import { countOf } from '../check/keys';
import type { AnyUse } from '../check/survey';
import type { Site } from '../find';
import { endOfParameters } from './parameter';

/** A comment at the end of the parameters that stands for the remaining values, and the name that it gives them. */
export interface Placeholder {
  comment: t.Comment;
  name: string | undefined;
}

const ELLIPSIS = /\.{2,}|…|\*/;
const PLURAL = /^(?:\w+[^\Wsu]s|rest|more|etc)$/i;

/** `arg1, arg2, ...` and `a0, a1, ..., aN`. */
const NUMBERED = /^([a-z_]+)\d+(?:\s*,\s*(?:\1(?:\d+|n)|\.{2,}|…))+\s*(?:\.{2,}|…)?$/i;

/** `arguments[1]` and `arguments.length > 1` suggest one optional value, which the comment may then be naming. */
function readsOneValue(use: AnyUse): boolean {
  if (use.kind === 'element') return countOf(use.member.property) !== undefined;
  return use.kind === 'length' || use.kind === 'first';
}

/**
 * The placeholder in a function's parameters. These are the texts of such comments:
 * `, more`, `...items`, `items...`, `[, items]`, `args`, `...` and `arg1, arg2, ...`.
 * One that says more than a name, such as `args..., callback`, is documentation and stays.
 */
export function placeholderOf(source: Source, { fn, named }: Site, uses: readonly AnyUse[]): Placeholder | undefined {
  const { tokens } = source;
  const { start, close } = endOfParameters(source, fn);
  const [comment, another] = tokens.commentsIn({ start, end: close });
  if (comment?.type !== 'CommentBlock' || another || tokens.startOfNext(endOf(comment)) !== close) return undefined;

  const text = comment.value.replace(/[[\]]/g, '').trim();
  const followsComma = text.startsWith(',') || tokens.characterBefore(close) === ',';
  const words = text.replace(/^,\s*/, '');
  if (NUMBERED.test(words)) return ELLIPSIS.test(words) ? { comment, name: undefined } : undefined;
  const match = /^(?:\.{2,}|…|\*)?\s*([A-Za-z_$][\w$]*)?\s*(?:,?\s*(?:\.{2,}|…))?$/.exec(words);
  if (!match || comment.value.startsWith('*')) return undefined;

  const [, name] = match;
  // With no comma and no dots, a word after a parameter is its type, as in `(id /* string */)`.
  const isList = followsComma || (named.length === 0 && PLURAL.test(name ?? ''));
  if (!ELLIPSIS.test(words) && !(name && isList && (PLURAL.test(name) || !uses.every(readsOneValue)))) return undefined;
  return { comment, name: name && !RESERVED.has(name) && name !== 'undefined' ? name : undefined };
}
