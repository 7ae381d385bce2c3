import type { Bracket } from './brackets';
import { isWordCharacter, LINE_BREAK } from './lexer';

/** The name of a call signature. */
const NO_NAME = '';
/** `'on'`, `['on']` and `\u006fn` may be the same name as any other. */
const ANY_NAME = '*';

/** The name that ends at an offset. A call like `x.name(...)` or `= name(...)` has none. */
function nameBefore(text: string, offset: number): string | undefined {
  const isOptional = text[offset - 1] === '?';
  const end = isOptional ? offset - 1 : offset;
  let start = end;
  while (start > 0 && isWordCharacter(text.charCodeAt(start - 1))) start--;
  const before = text[start - 1] ?? '';
  if (before === '\\' || before > '~') return ANY_NAME;
  if (start < end)
    return before === '.' || (before === ' ' && text[start - 2] === '=') ? undefined : text.slice(start, end);
  if (isOptional || `'"\`]}*`.includes(before)) return ANY_NAME;
  return '{;,'.includes(before) ? NO_NAME : undefined;
}

/** The sets of at least `fewest` parameter lists that may have one name. */
export function namesakesAmong(text: string, lists: readonly Bracket[], fewest: number): Bracket[][] {
  const byName = new Map<string, Bracket[]>([[ANY_NAME, []]]);
  const add = (name: string, list: Bracket): void => {
    if (!byName.get(name)?.push(list)) byName.set(name, [list]);
  };
  for (const list of lists) {
    const { start, previousEnd } = list.generics ?? list;
    const name = nameBefore(text, previousEnd);
    if (name !== undefined) add(name, list);
    // Without semicolons, the word before a call signature is the result of the member above it.
    const startsLine = previousEnd < start && LINE_BREAK.test(text.slice(previousEnd, start));
    if (startsLine && name !== NO_NAME && name !== ANY_NAME) add(NO_NAME, list);
  }
  const anyName = byName.get(ANY_NAME) ?? [];
  const sets: Bracket[][] = [];
  for (const same of byName.values()) {
    if (same === anyName ? same.length >= fewest : same.length + anyName.length >= fewest)
      sets.push(same === anyName ? same : same.concat(anyName));
  }
  return sets;
}
