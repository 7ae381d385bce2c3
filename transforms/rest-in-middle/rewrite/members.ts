import type * as t from '@babel/types';
import { isNoArrayType } from '../../../lib/analysis/type-shapes';
import { arrayOfEdits, isOpenEndedType } from '../../../lib/rewrite/types';
import { insert } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import type { Editor } from './editor';

/** A member of a tuple type, as text. */
export interface Member {
  label: string | undefined;
  type: string;
  isRest: boolean;
  /** The tuple may end before it. */
  mayLack: boolean;
}

/** Makes the `string` of `...string` into `string[]`, and gives the type's text. An array type stays as it is. */
export function mendRun(editor: Editor, type: t.Node): string {
  const text = editor.copy(type);
  if (!isNoArrayType(editor.source, type)) return text;
  const [before, after] = arrayOfEdits(type);
  editor.add(before, after);
  return before.text + text + after.text;
}

/** What to write around a type so that it takes `undefined` too. */
function undefinedAround(type: t.Node): [string, string] {
  const members = type.type === 'TSUnionType' ? type.types : [type];
  if (members.some((member) => /^TS(?:Undefined|Any|Unknown)Keyword$/.test(member.type))) return ['', ''];
  return isOpenEndedType(type) ? ['(', ') | undefined'] : ['', ' | undefined'];
}

/** Lets a type take `undefined`, and gives its text. */
export function mendOptional(editor: Editor, type: t.Node): string {
  const [before, after] = undefinedAround(type);
  const text = before + editor.copy(type) + after;
  editor.add(insert(startOf(type), before), insert(endOf(type), after));
  return text;
}

/** The type in `args.slice(0, -1) as string[]`. The compiler takes a cast to a type parameter only through `unknown`. */
export function runCastOf(type: string): string {
  return /\[\s*\][\s)]*$/.test(type) ? type : `unknown as ${type}`;
}

export function printTuple(members: readonly Member[], modifier = ''): string {
  const [only, more] = members;
  if (only?.isRest && !more)
    return modifier && only.type.endsWith(']') && !only.type.startsWith(modifier) ? modifier + only.type : only.type;
  const texts = members.map(({ label, type, isRest }) => `${isRest ? '...' : ''}${label ? `${label}: ` : ''}${type}`);
  return `${modifier}[${texts.join(', ')}]`;
}

/** For `[...A[], B?, C?]`, the members of `[...A[], B]` and then of `[...A[]]`. */
export function shorterTuples(members: readonly Member[]): Member[][] {
  const shortest = members.findLastIndex(({ mayLack }) => !mayLack) + 1;
  return Array.from({ length: members.length - shortest }, (_, index) => members.slice(0, members.length - 1 - index));
}
