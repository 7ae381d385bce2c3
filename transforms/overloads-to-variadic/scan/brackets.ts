import { isWordCharacter, Lexer, LINE_BREAK, UNSURE } from './lexer';

/** A pair of brackets. */
export interface Bracket {
  character: number;
  start: number;
  end: number;
  /** Where the token before it ends. */
  previousEnd: number;
  /** How many items its commas separate. */
  items: number;
  /** How many items all the square brackets inside it hold. */
  tupleItems: number;
  /** For a `(`, the `<...>` right before it. */
  generics: Bracket | undefined;
  /** For a `{` or the whole file, the `(...)` directly inside that may be the parameters of an overload. */
  lists: Bracket[] | undefined;
  /** The tuples directly inside that stand next to a `|`. */
  unionTuples: Bracket[] | undefined;
  /** The last tuple directly inside. */
  lastTuple: Bracket | undefined;
}

/** What a partial parse needs to know of a text. Each list holds offsets in pairs: start, end, start, end, ... */
export interface Landmarks {
  comments: number[];
  /** The brackets and templates that no other holds. */
  outermost: number[];
  /** The braces that stand directly in braces or in the file. */
  blocks: number[];
}

// Character codes.
const SPACE = 32;
const DOUBLE_QUOTE = 34; // "
const SUBSTITUTION = 36; // ${
const QUOTE = 39; // '
const PAREN = 40; // (
const CLOSE_PAREN = 41; // )
const STAR = 42; // *
const COMMA = 44; // ,
const DOT = 46; // .
const SLASH = 47; // /
const SEMICOLON = 59; // ;
const ANGLE = 60; // <
const EQUALS = 61; // =
const CLOSE_ANGLE = 62; // >
const SQUARE = 91; // [
const BACKTICK = 96; // `
const LETTER_Y = 121;
const BRACE = 123; // {
const BAR = 124; // |

/** 1 for the characters that the scan must look at. All others are part of some token, or blank. */
const MATTERS = new Uint8Array(128);
for (const character of '()[]{}<>,;/\'"`') MATTERS[character.charCodeAt(0)] = 1;

const BLANK = String.raw`(?:\s|\/\*[^]*?\*\/|\/\/.*)*`;
/** What follows a function type's parameters, a body's heading or a call in a chain, and never an overload's. */
const NO_OVERLOAD = /[ \t]*(?:=>|[{.])/y;
/** `(2, `, `(() => `, `(a.b` and `(a, () => `, which is how no parameters start. */
const STARTS_WITH_ARGUMENT = /\(\s*(?:[\w$]+,\s*)*(?:[\d'"`(<!]|[\w$]+\s*[.(=*])/y;
const BAR_FOLLOWS = new RegExp(`(?=(${BLANK}))\\1\\|(?!\\|)`, 'y');

/** A comment may hide the `|`. */
const AFTER_BAR = /(?<=(?:\||\*\/|\/\/.*)\s*)/y;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

function opened(character: number, start: number, previousEnd: number, generics?: Bracket): Bracket {
  return {
    character,
    start,
    end: 0,
    previousEnd,
    items: 0,
    tupleItems: 0,
    generics,
    lists: undefined,
    unionTuples: undefined,
    lastTuple: undefined,
  };
}

/**
 * Pairs the brackets of a TypeScript text without parsing it, and visits each pair that holds lists or unions of
 * tuples. It returns nothing if the brackets cannot be paired for certain.
 */
export function visitBrackets(text: string, visit: (bracket: Bracket) => void): Landmarks | undefined {
  const landmarks: Landmarks = { comments: [], outermost: [], blocks: [] };
  const lexer = new Lexer(text);
  const outer: Bracket[] = [];
  let current = opened(BRACE, -1, 0);
  let lastAngles: Bracket | undefined;
  let previousEnd = 0;

  for (let at = text.startsWith('#!') ? lexer.afterLineComment(0) : 0; at < text.length;) {
    if (at === UNSURE) return undefined;
    const code = text.charCodeAt(at);
    if (code <= SPACE) {
      at++;
      continue;
    }
    if (code > 127 || MATTERS[code] === 0) {
      previousEnd = ++at;
      continue;
    }
    let next = at + 1;
    switch (code) {
      case SLASH: {
        const second = text.charCodeAt(next);
        if (second !== SLASH && second !== STAR) next = lexer.afterSlash(at, previousEnd);
        else {
          next = second === STAR ? lexer.afterBlockComment(at) : lexer.afterLineComment(at);
          landmarks.comments.push(at, next);
          at = next;
          continue;
        }
        break;
      }
      case COMMA:
        current.items++;
        break;
      case PAREN:
      case SQUARE:
      case BRACE:
      case ANGLE:
        outer.push(current);
        current = opened(code, at, previousEnd, lastAngles?.end === previousEnd ? lastAngles : undefined);
        break;
      case DOUBLE_QUOTE:
      case QUOTE:
        next = lexer.afterString(at);
        break;
      case BACKTICK:
        next = lexer.afterTemplateText(at);
        if (text.charCodeAt(next - 1) !== BRACE) {
          if (outer.length === 0) landmarks.outermost.push(at, next);
          break;
        }
        outer.push(current);
        current = opened(SUBSTITUTION, at, previousEnd);
        break;
      default: {
        const closesAngle = code === CLOSE_ANGLE;
        if (closesAngle && (current.character !== ANGLE || text.charCodeAt(at - 1) === EQUALS)) break;
        // A `<` that is still open at `;` or at another closing bracket was a comparison.
        while (!closesAngle && current.character === ANGLE) current = dropped(current, outer);
        if (code === SEMICOLON) break;
        const closed = current;
        const parent = outer.pop();
        // `]`, `}` and `>` each come two codes after their opening bracket.
        const opener = code === CLOSE_PAREN ? PAREN : code - 2;
        if (closed.character === SUBSTITUTION && opener === BRACE) {
          next = lexer.afterTemplateText(at);
          if (text.charCodeAt(next - 1) === BRACE) outer.push(parent ?? closed);
          else current = parent ?? closed;
          if (outer.length === 0) landmarks.outermost.push(closed.start, next);
          break;
        }
        if (!parent || closed.character !== opener) return undefined;
        close(text, closed, parent, at, previousEnd);
        if (closesAngle) lastAngles = closed;
        else if (opener === BRACE && parent.character === BRACE) landmarks.blocks.push(closed.start, next);
        if (outer.length === 0) landmarks.outermost.push(closed.start, next);
        if (closed.lists || closed.unionTuples) visit(closed);
        current = parent;
      }
    }
    previousEnd = at = next;
  }
  while (current.character === ANGLE) current = dropped(current, outer);
  current.end = text.length;
  visit(current);
  return outer.length === 0 ? landmarks : undefined;
}

/** Forgets a `<` that was no bracket. What came after it belongs to the bracket around it. */
function dropped(angle: Bracket, outer: Bracket[]): Bracket {
  const parent = outer.pop() ?? angle;
  passOn(angle, parent);
  parent.items += angle.items;
  parent.tupleItems += angle.tupleItems;
  if (angle.unionTuples) (parent.unionTuples ??= []).push(...angle.unionTuples);
  return parent;
}

function passOn({ lists }: Bracket, parent: Bracket): void {
  if (lists) for (const list of lists) (parent.lists ??= []).push(list);
}

function close(text: string, closed: Bracket, parent: Bracket, at: number, previousEnd: number): void {
  const { character } = closed;
  closed.end = at + 1;
  if (previousEnd > closed.start + 1 && text.charCodeAt(previousEnd - 1) !== COMMA) closed.items++;
  parent.tupleItems += closed.tupleItems + (character === SQUARE ? closed.items : 0);
  if (character === ANGLE) {
    // In `a < b ... c > d` without semicolons, whole statements may stand in between.
    passOn(closed, parent);
    closed.lists = undefined;
  } else if (character === SQUARE) noteTuple(text, closed, parent, closed);
  else if (character === PAREN) {
    // `([A, B]) | ([A, B, C])`
    if (closed.lastTuple && closed.items === 1) noteTuple(text, closed, parent, closed.lastTuple);
    const isInBlock = parent.character === BRACE || parent.character === ANGLE;
    if (isInBlock && mayFollowName(text, closed) && !matchesAt(NO_OVERLOAD, text, at + 1))
      noteList(text, closed, parent);
  }
}

/** No member starts after `=` or `=>`, and `x.name(...)` is a call. These are most of the lists in code. */
function mayFollowName(text: string, list: Bracket): boolean {
  const { start, previousEnd } = list.generics ?? list;
  const before = text.charCodeAt(previousEnd - 1);
  if (before === EQUALS || (before === CLOSE_ANGLE && text.charCodeAt(previousEnd - 2) === EQUALS)) return false;
  // Across a blank, the word may be the result of the member above, as in `(): ns.Name`.
  if (previousEnd < start || (list.generics && list.previousEnd < list.start)) return true;
  let first = previousEnd;
  while (isWordCharacter(text.charCodeAt(first - 1))) first--;
  return text.charCodeAt(first - 1) !== DOT;
}

function noteList(text: string, list: Bracket, parent: Bracket): void {
  if (matchesAt(STARTS_WITH_ARGUMENT, text, list.start)) return;
  (parent.lists ??= []).push(list);
  // Without semicolons, the `<...>` may end the result of the member above.
  const startsLine = list.previousEnd < list.start && LINE_BREAK.test(text.slice(list.previousEnd, list.start));
  if (list.generics && startsLine) parent.lists.push({ ...list, generics: undefined });
}

/** `written` is the tuple, or the parentheses around it. */
function noteTuple(text: string, written: Bracket, parent: Bracket, tuple: Bracket): void {
  const { start, end, previousEnd } = written;
  const before = text.charCodeAt(previousEnd - 1);
  const isReadonly = before === LETTER_Y && text.endsWith('readonly', previousEnd);
  const isIndex = previousEnd === start && isWordCharacter(before) && !isReadonly;
  if (isIndex) return;
  parent.lastTuple = tuple;
  const followsBar = before === BAR && text.charCodeAt(previousEnd - 2) !== BAR;
  const mayFollowBar = isReadonly && matchesAt(AFTER_BAR, text, previousEnd - 'readonly'.length);
  if (followsBar || mayFollowBar || matchesAt(BAR_FOLLOWS, text, end)) (parent.unionTuples ??= []).push(tuple);
}
