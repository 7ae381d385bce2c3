import { stretchesOf } from '../match/numbering';
import type { Bracket } from './brackets';

/** A parameter or type parameter. */
export interface Item {
  name: string | undefined;
  /** The signature's own type parameters in it. */
  variables: Set<string>;
}

/** What the text of an overload shows without a parse. Its result is left out, since only a parser knows its end. */
export interface Sketch {
  typeParameters: Item[];
  parameters: Item[];
  /** The words and strings in its types, but for its own type parameters. A longer rung has no others. */
  words: Set<string>;
  /** How many items all its brackets hold. */
  size: number;
  /** Two neighbours in a list may be elements of a run. */
  repeats: boolean;
}

const TOKEN = /\/\*[^]*?\*\/|\/\/.*|'[^']*'|"[^"]*"|=>|\.\.\.|[\w$]+|\S/g;
/** Escapes and template types are not worth reading here. */
const UNREADABLE = /[\\`]|[^\s -~]/;

const isOpening = (token: string): boolean => token === '(' || token === '<' || token === '[' || token === '{';
const isClosing = (token: string): boolean => token === ')' || token === '>' || token === ']' || token === '}';

function isWord(token: string): boolean {
  const lower = token.charCodeAt(0) | 32;
  return (lower >= 97 && lower <= 122) || token.startsWith('_') || token.startsWith('$');
}

const isWordOrString = (token: string): boolean => isWord(token) || token.startsWith("'") || token.startsWith('"');

function tokensOf(text: string, { start, end }: Bracket): string[] {
  return (text.slice(start, end).match(TOKEN) ?? []).filter((token) => token.length === 1 || !token.startsWith('/'));
}

/** The items between the first token and the last, which are brackets. */
function itemsOf(tokens: readonly string[]): string[][] {
  const items: string[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(1, -1)) {
    depth += Number(isOpening(token)) - Number(isClosing(token));
    if (token === ',' && depth === 0) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
}

/** `name`, `name?: T`, `...name: T` or a pattern, as opposed to the argument of a call. */
function isParameter([first = '', second = ':', third]: readonly string[]): boolean {
  // A name with a letter like `é`, or with an escape, is split into several tokens.
  if ([first, second].some((token) => token > '~' || token === '\\')) return true;
  if (isWord(first)) return second === ':' || (second === '?' && (third ?? ':') === ':');
  return ['...', '{', '[', '@'].includes(first);
}

/** The type of one item in a list. */
interface ItemType {
  words: string;
  variables: string[];
  /** It is an optional or rest parameter, which no ladder repeats. */
  isOptional: boolean;
}

/** An open bracket. */
interface Level {
  bracket: string;
  items: ItemType[];
  current: ItemType;
}

const newItem = (): ItemType => ({ words: '', variables: [], isOptional: false });

/** `Select<S, A>` and `Select<S, B>`: the same words, and the same type parameters but for one. */
function areAlike(a: ItemType, b: ItemType): boolean {
  if (a.isOptional || b.isOptional || a.words !== b.words || a.variables.length !== b.variables.length) return false;
  return new Set(a.variables.filter((variable, place) => variable !== b.variables[place])).size <= 1;
}

/** Whether a list repeats an element. Beside a bare `Fn`, the tuple `[string, Fn]` is a top rung too. */
function repeatsIn({ bracket, items }: Level): boolean {
  if (bracket === '[' && items.length === 2 && items.every(({ variables }) => variables.length === 0)) return true;
  return bracket !== '<' && stretchesOf(items, areAlike).length > 0;
}

/** Whether the word at `place`, which starts an item, is the name of a parameter or the label of a tuple member. */
function isLabel(tokens: readonly string[], place: number, levels: readonly Level[]): boolean {
  const [after, second] = [tokens[place + 1], tokens[place + 2]];
  if (after === ':' || (after === '?' && second === ':')) return true;
  if (levels.at(-1)?.bracket !== '(') return false;
  // A parameter may have no type. `(Box)` is a type in parentheses, unless `=>` follows.
  const isAlone = tokens[place - 1] === '(' && levels.length > 1 && second !== '=>';
  return after === ',' || after === '?' || (after === ')' && !isAlone);
}

/** Reads the types in a list of tokens into a sketch. It says false where it cannot tell a name from a type. */
function readTypes(tokens: readonly string[], own: ReadonlySet<string>, sketch: Sketch): boolean {
  const levels: Level[] = [];
  let braces = 0;
  for (let place = 0; place < tokens.length; place++) {
    const token = tokens[place] ?? '';
    const before = tokens[place - 1] ?? '';
    const level = levels.at(-1);
    const startsItem = before === '(' || before === '[' || before === ',' || before === '...';
    if (level && (token === ',' || isClosing(token))) {
      if (before !== ',' && !isOpening(before)) level.items.push(level.current);
      level.current = newItem();
      if (token === ',') continue;
      // The parentheses in `(A | B)[]` are no list.
      const isGrouping = token === ')' && levels.length > 1 && tokens[place + 1] !== '=>';
      if (!isGrouping) sketch.size += level.items.length;
      sketch.repeats ||= repeatsIn(level);
      levels.pop();
      if (token === '}') braces--;
    } else if (isOpening(token)) {
      // `([a, b]: Pair)` and `([A, B])` look alike.
      if (token === '[' && startsItem && level?.bracket === '(') return false;
      levels.push({ bracket: token, items: [], current: newItem() });
      if (token === '{') braces++;
    } else if (token === '...' || (token === '?' && tokens[place + 1] === ':')) {
      if (level?.bracket === '(') level.current.isOptional = true;
    } else if (braces === 0 && isWordOrString(token) && !(startsItem && isLabel(tokens, place, levels))) {
      // In braces, a word may be the name of a member or of a destructured parameter, so none counts there.
      const word = token.replaceAll('"', "'");
      if (!own.has(word)) sketch.words.add(word);
      for (const { current } of levels) {
        if (own.has(word)) current.variables.push(word);
        else current.words += `${word} `;
      }
    }
  }
  return true;
}

/** The type parameters that an item uses, or nothing if one of their names may mean something else in it. */
function variablesIn(tokens: readonly string[], own: ReadonlySet<string>): Set<string> | undefined {
  const variables = new Set<string>();
  for (const [place, token] of tokens.entries()) {
    if (!own.has(token)) continue;
    const [before = '', after = ''] = [tokens[place - 1], tokens[place + 1]];
    if (/^(?:[:?.(]|is|in)$/.test(after) || /^(?:\.|typeof|infer|asserts)$/.test(before)) return undefined;
    variables.add(token);
  }
  return variables;
}

/** `'call'` if the brackets hold no parameters, and `'unclear'` if it takes a parser to read them. */
export function sketchOf(text: string, list: Bracket): Sketch | 'call' | 'unclear' {
  const [generics, tokens] = [list.generics ? tokensOf(text, list.generics) : [], tokensOf(text, list)];
  const parameters = itemsOf(tokens);
  if (!parameters.slice(0, 1).every(isParameter)) return 'call';
  if (UNREADABLE.test(generics.join('') + tokens.join(''))) return 'unclear';
  if (!parameters.every(isParameter)) return 'call';
  const declarations = itemsOf(generics).map((item) => (item[0] === 'const' ? item.slice(1) : item));
  const own = new Set(declarations.flatMap((item) => item.slice(0, 1)));
  const sketch: Sketch = { typeParameters: [], parameters: [], words: new Set(), size: 0, repeats: false };
  if (!readTypes(generics, own, sketch) || !readTypes(tokens, own, sketch)) return 'unclear';
  for (const [items, sketched] of [
    [declarations, sketch.typeParameters],
    [parameters, sketch.parameters],
  ] as const) {
    for (const item of items) {
      const variables = variablesIn(item, own);
      if (!variables) return 'unclear';
      sketched.push({ name: item.slice(0, item[0] === '...' ? 2 : 1).find(isWord), variables });
    }
  }
  return sketch;
}
