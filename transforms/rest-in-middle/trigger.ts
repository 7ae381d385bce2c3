import { kindOfGlobal } from '../../lib/analysis/type-kinds';
import { mayBeSignatureList } from '../../lib/parse/signature-lists';
import { Scan } from '../../lib/text/scan';

/** Three dots that start an item of a list, which those in prose seldom do. */
const DOTS = /\.\.\.(?<=(?:[([{,\n\r]|\*\/)\s*\.\.\.)/;
const KEYWORD = /^(?:string|number|boolean|bigint|symbol|object|unknown|void|null|undefined|true|false)$/;

/** Whether a comma follows the item that starts with these dots. The one in `...xs: Map<K, V>[]` does not count. */
function hasItemAfter(scan: Scan, dots: number): boolean {
  let angles = 0;
  for (let at = dots, end = scan.next(scan.parentOf(dots)) - 1; at < end; at = scan.next(at)) {
    const token = scan.at(at);
    if (token === ',' && angles <= 0) return true;
    angles += token === '<' ? 1 : token === '>' ? -1 : 0;
  }
  return false;
}

function mayBeParameterList(scan: Scan, list: number): boolean {
  const after = scan.at(scan.next(list));
  // In `ok ? run(...xs, 1) : 0`, the colon starts no return type.
  const isBranch =
    scan.at(list - 2) === '?' &&
    !scan.isFirstOnLine(list - 1) &&
    scan.at(list - 1) !== 'function' &&
    scan.at(list - 1) !== 'async';
  return after === '{' || (after === ':' && !isBranch) || mayBeSignatureList(scan, list);
}

/** Whether the `[` or `{` at this index may open a pattern, and not a literal. */
function mayBePattern(scan: Scan, opener: number): boolean {
  const next = scan.next(opener);
  const [before, after] = [scan.at(opener - 1), scan.at(next)];
  if (after === 'of' || after === 'in' || (after === '=' && scan.at(next + 1) !== '=')) return true;
  if (/^(?:const|let|var)$/.test(before)) return true;
  if (/^(?:[=?|&]|=>|return)$/.test(before) || !/^[,:?)\]}]$/.test(after)) return false;
  const parent = scan.parentOf(opener);
  if (scan.at(parent) === '(') return mayBeParameterList(scan, parent);
  // In `let a = 1, [...xs, y]: T = list`, the pattern has no keyword of its own.
  return (before === ',' && after === ':') || (parent >= 0 && mayBePattern(scan, parent));
}

/** Whether the constraint that starts at this token is `T[]`, `[A, B]` or `Array<T>`, and nothing more. */
function isArrayConstraint(scan: Scan, start: number): boolean {
  const first = scan.at(start) === 'readonly' ? start + 1 : start;
  if (/^(?:Readonly)?Array$/.test(scan.at(first))) return true;
  const brackets = scan.at(first) === '[' ? first : scan.next(first);
  const isArray = scan.at(brackets) === '[' && (brackets === first || scan.at(brackets + 1) === ']');
  return isArray && /^[,>=?\]]$/.test(scan.at(scan.next(brackets)));
}

/** The names that the file declares as types. A type parameter counts if it extends something that may be no array. */
function declaredTypesOf(scan: Scan): Set<string> {
  const names = new Set<string>();
  for (let index = 0, token = scan.at(0); token !== ''; token = scan.at(++index)) {
    if (token === 'type' || token === 'interface' || token === 'class' || token === 'enum')
      names.add(scan.at(index + 1));
    const isConstraint = token === 'extends' && /^(?:[<,]|infer|const|in|out)$/.test(scan.at(index - 2));
    if (isConstraint && !isArrayConstraint(scan, index + 1)) names.add(scan.at(index - 1));
  }
  return names;
}

/** What a spread in a tuple type may be: `T[]`, a type that may need brackets, or neither. Most are no types at all. */
type Spread = 'array' | 'unsure' | 'harmless';

function kindOfSpread(scan: Scan, type: readonly number[], isDeclared: (name: string) => boolean): Spread {
  const tokens = type.map((index) => scan.at(index));
  const [first = '', second] = tokens;
  const last = type.at(-1) ?? -1;
  if (second === ':') return kindOfSpread(scan, type.slice(2), isDeclared);
  if (first === 'readonly') return kindOfSpread(scan, type.slice(1), isDeclared);
  const isTypeOperator = (token: string, index: number): boolean =>
    token === '=>' || (/^[|&]$/.test(token) && tokens[index - 1] !== token && tokens[index + 1] !== token);
  if (/^(?:keyof|unique|-)$/.test(first) || tokens.some(isTypeOperator)) return 'unsure';
  if (scan.at(last) === '[' && scan.at(last + 1) === ']' && type.length > 1 && !/^[?:|]$/.test(tokens.at(-2) ?? ''))
    return 'array';
  if (first === '(' && !second) return kindOfSpread(scan, scan.itemsOf(last).flat(), isDeclared);
  if (/^['"`\d]/.test(first)) return second === undefined || /^[`\d]/.test(first) ? 'unsure' : 'harmless';
  if (second !== undefined && second !== '<') return 'harmless';
  if (first === '{' || KEYWORD.test(first) || first.includes('\\') || isDeclared(first)) return 'unsure';
  const kind = kindOfGlobal(first);
  return kind === 'unseen' ? 'harmless' : kind === 'array' ? 'array' : 'unsure';
}

/** `[...string, Fn]`, `[...A[], B?]` and `[...A[], ...B[]]`. */
function mayBeIllegalTuple(scan: Scan, items: readonly number[][], isDeclared: (name: string) => boolean): boolean {
  let hasArray = false;
  return items.some((item) => {
    const [first = -1, second = -1] = item;
    if (scan.at(first) !== '...') return hasArray && (scan.at(item.at(-1) ?? -1) === '?' || scan.at(second) === '?');
    const kind = kindOfSpread(scan, item.slice(1), isDeclared);
    if (kind === 'unsure' || (kind === 'array' && hasArray)) return true;
    hasArray ||= kind === 'array';
    return false;
  });
}

/** Most uses of three dots are spreads and legal rests. This looks at the list around each, and says yes if unsure. */
export function mayHaveMisplacedRest(text: string): boolean {
  if (!DOTS.test(text)) return false;
  const scan = new Scan(text);
  if (!scan.isReliable) return true;
  let declared: Set<string> | undefined;
  const isDeclared = (name: string): boolean => (declared ??= declaredTypesOf(scan)).has(name);

  const tuples = new Set(scan.dots.map((dots) => scan.parentOf(dots)).filter((list) => scan.at(list) === '['));
  if ([...tuples].some((list) => mayBeIllegalTuple(scan, scan.itemsOf(list), isDeclared))) return true;
  return scan.dots.some((dots) => {
    const list = scan.parentOf(dots);
    return (
      hasItemAfter(scan, dots) && (scan.at(list) === '(' ? mayBeParameterList(scan, list) : mayBePattern(scan, list))
    );
  });
}
