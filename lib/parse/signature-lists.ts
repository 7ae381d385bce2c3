// Tells the parameters of a signature with no body from the arguments of a call, by the tokens around the list.
// Where the tokens do not show which it is, the list may be a signature's.
import { cached } from '../collections';
import type { Scan } from '../text/scan';

/** A name, a number or a string. */
const KEY = /^[^\0-!%&(-/:-@[\]^`{-~]/;
const WORD = /^[\p{ID_Start}$_\\]/u;
const MODIFIER = /^(?:public|private|protected|static|abstract|override|declare|readonly|async|get|set|\*)$/;
/** What a member or a type may end with, if the next member starts on a new line with no `;` between. */
const ENDS_MEMBER = /^(?:[([{>?`}!]|[^\0-!%&(-/:-@[\]^{-~])/;
const STATEMENT_KEYWORD = /^(?:const|let|var|return|throw|await)$/;
const BEFORE_TYPE = /^(?:extends|keyof|is|readonly|as|satisfies|in|class)$/;
/** How many tokens to look back for `class` or for the start of type parameters. */
const MAX_HEAD = 400;

const isWord = (text: string): boolean => WORD.test(text);

/** The token before `<T, U>`, where `index` is its `>`. For `a > b` there is none. */
function beforeTypeParameters(scan: Scan, index: number): number | undefined {
  let depth = 0;
  for (let at = index, steps = 0; at > scan.parentOf(index) && scan.at(at) !== ';'; at = scan.previous(at)) {
    depth += scan.at(at) === '>' ? 1 : scan.at(at) === '<' ? -1 : 0;
    if (depth === 0) return scan.previous(at);
    if (++steps > 10 * MAX_HEAD) break;
  }
  return undefined;
}

/** Whether `class` or `interface` starts the declaration whose body this brace opens. */
function followsClassHead(scan: Scan, brace: number): boolean {
  let at = brace;
  for (let steps = 0; steps < MAX_HEAD; steps++) {
    const after = scan.at(at);
    at = scan.previous(at);
    const token = scan.at(at);
    if (at <= scan.parentOf(brace) || /^(?:;|function|if|for|while|switch)$/.test(token)) return false;
    if (token === 'class' || token === 'interface') return true;
    // The body of an earlier declaration. The `{}` in `class A<T extends {}>` has no name after it.
    if (token === '{' && isWord(after) && after !== 'extends') return false;
  }
  return true;
}

/** Whether braces hold something that no type literal can, such as `const a` or `list.push(a);`. */
function holdsStatement(scan: Scan, brace: number): boolean {
  for (let at = brace + 1, end = scan.next(brace) - 1; at < end; at = scan.next(at)) {
    const [token, after] = [scan.at(at), scan.at(at + 1)];
    // `<const T>` declares a type parameter.
    const isKeyword = STATEMENT_KEYWORD.test(token) && !/^[<,]$/.test(scan.at(at - 1));
    if (isKeyword && isWord(after) && !scan.isFirstOnLine(at + 1)) return true;
    const startsChain = after === '.' || (after === '(' && scan.at(scan.next(at + 1)) === '.');
    if (startsChain && (at === brace + 1 || scan.at(at - 1) === ';') && isWord(token)) return true;
  }
  return false;
}

const memberBlocks = new WeakMap<Scan, Map<number, boolean>>();

/** Whether a brace may open a class, an interface or a type literal. */
function mayHoldMembers(scan: Scan, brace: number): boolean {
  return cached(
    cached(memberBlocks, scan, () => new Map<number, boolean>()),
    brace,
    () => {
      const before = scan.at(scan.previous(brace));
      const endsHead = scan.previous(brace) !== scan.parentOf(brace) && (/^[([{>]$/.test(before) || isWord(before));
      if (endsHead && !BEFORE_TYPE.test(before)) return followsClassHead(scan, brace);
      return before === 'class' || !holdsStatement(scan, brace);
    },
  );
}

/** Whether a member may start at this token, behind any modifiers. */
function mayStartMember(scan: Scan, index: number): boolean {
  const before = scan.previous(index);
  const token = scan.at(before);
  if (before === scan.parentOf(index) || token === ';' || token === ',' || MODIFIER.test(token)) return true;
  // After the body of a method, or after a decorator such as `@bound` or `@retry(3)`.
  if (token === '{' || token === '(' || scan.at(before - 1) === '@') return true;
  return ENDS_MEMBER.test(token) && scan.isFirstOnLine(index);
}

/** The second list in `const f = (): (A | B) => value`. No signature with a `:` can follow `=` or be an argument. */
function isReturnTypeOfArrow(scan: Scan, list: number): boolean {
  if (scan.at(list - 1) !== ':' || scan.at(list - 2) !== ')') return false;
  const parameters = scan.previous(list - 1);
  const before = scan.at(parameters - (scan.at(parameters - 1) === 'async' ? 2 : 1));
  return /^(?:=|\(|=>)$/.test(before) || (before === ',' && scan.at(scan.parentOf(list)) === '(');
}

/** Whether the `(` at this index may open the parameters of a TypeScript signature that has no body. */
export function mayBeSignatureList(scan: Scan, list: number): boolean {
  const next = scan.next(list);
  const after = scan.at(next);
  if (after === '=>') return !isReturnTypeOfArrow(scan, list);
  const mayEndHere = /^[:;,}]?$/.test(after) || (scan.isFirstOnLine(next) && !/^[.{?|&)\]]$/.test(after));
  if (!mayEndHere) return false;

  let name = scan.previous(list);
  let start = list;
  if (scan.at(name) === '>') {
    const before = beforeTypeParameters(scan, name);
    if (before !== undefined) [name, start] = [before, before === scan.parentOf(list) ? before + 1 : scan.next(before)];
  }
  if (scan.at(name) === 'function' || scan.at(name - 1) === 'function') return true;
  if (scan.at(name - 1) === '*' && scan.at(name - 2) === 'function') return true;
  const parent = scan.parentOf(list);
  if (scan.at(parent) !== '{') return false;
  if (scan.at(name) === '?') name = scan.previous(name);
  const isMethod = name !== parent && (KEY.test(scan.at(name)) || scan.at(name) === '[') && mayStartMember(scan, name);
  const startsCallSignature = (index: number): boolean =>
    mayStartMember(scan, index) && (scan.isFirstOnLine(index) || !KEY.test(scan.at(index - 1)));
  return (isMethod || startsCallSignature(start) || startsCallSignature(list)) && mayHoldMembers(scan, parent);
}
