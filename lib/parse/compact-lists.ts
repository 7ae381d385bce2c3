import { RESERVED } from '../ast/reserved';
import { Scan } from '../text/scan';
import type { Span } from '../text/span';
import { mayBeSignatureList } from './signature-lists';

/** A list in parentheses that may be the parameters of a signature, with the items that cannot be parameters. */
export interface CompactList extends Span {
  /** Each without the `...` before it and the `?` after it. */
  items: Span[];
  /** In `(x): (A | B) => x`, the list is the return type of an arrow function. Only the parser can tell. */
  mayBeReturnType: boolean;
}

/** An item of a list that has no `: Type` and no `= value`. */
export interface BareItem extends Span {
  /** The names that TypeScript reads in `a` or `[a, b]`. Undefined where the item can only be a type. */
  names: string[] | undefined;
}

const MODIFIER = /^(?:public|private|protected|readonly|override)$/;

const isName = (text: string): boolean => /^[\p{ID_Start}$_\\]/u.test(text) && (text === 'this' || !RESERVED.has(text));

/** The names that `a`, `[a, b]` or `{ id: name }` binds. `[string[]]` and `{ id: string; n: 1 }` are no patterns. */
function namesBoundAt(scan: Scan, index: number): string[] | undefined {
  const token = scan.at(index);
  if (token !== '[' && token !== '{') return isName(token) ? [token] : undefined;
  const names: string[] = [];
  for (const item of scan.itemsOf(index)) {
    const skipped = scan.at(item[0] ?? -1) === '...' ? 1 : token === '{' && scan.at(item[1] ?? -1) === ':' ? 2 : 0;
    const [target, next] = item.slice(skipped);
    if (target === undefined) continue;
    const inner = next === undefined || scan.at(next) === '=' ? namesBoundAt(scan, target) : undefined;
    if (!inner) return undefined;
    names.push(...inner);
  }
  return names;
}

function bareItemOf(scan: Scan, item: readonly number[]): BareItem | undefined {
  const tokens = item.slice(
    scan.at(item[0] ?? -1) === '...' ? 1 : 0,
    scan.at(item.at(-1) ?? -1) === '?' ? -1 : undefined,
  );
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (first === undefined || last === undefined || scan.at(first) === '@') return undefined;
  const hasModifier = (index: number): boolean => MODIFIER.test(scan.at(index)) && isName(scan.at(index + 1));
  const [name = first, next, third = -1] = tokens.slice(tokens.findIndex((index) => !hasModifier(index)));
  const after = scan.at(next ?? -1);
  if (after === ':' || after === '=' || (after === '?' && scan.at(third) === ':')) return undefined;
  const names = next === undefined ? namesBoundAt(scan, name) : undefined;
  return { start: scan.startOf(first), end: scan.endOf(scan.next(last) - 1), names };
}

export function bareItemsOf(scan: Scan, list: number): BareItem[] {
  return scan.itemsOf(list).flatMap((item) => bareItemOf(scan, item) ?? []);
}

/** The lists that may hold a type in the place of a parameter, outer ones first. */
export function compactListsOf(text: string): CompactList[] {
  const scan = new Scan(text);
  return scan.parentheses.flatMap((list) => {
    const items = mayBeSignatureList(scan, list) ? bareItemsOf(scan, list).filter(({ names }) => !names) : [];
    if (items.length === 0) return [];
    const next = scan.next(list);
    const mayBeReturnType = scan.at(next) === '=>' && scan.itemsOf(list).length === 1;
    return { start: scan.startOf(list), end: scan.endOf(next - 1), items, mayBeReturnType };
  });
}
