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
  /** How many of those it has, with the repeated ones, the type parameters and the commas. */
  size: number;
  /** Two neighbours in a list may have the same type, or a tuple has two items. */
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
  if (isWord(first)) return second === ':' || (second === '?' && (third ?? ':') === ':');
  return ['...', '{', '[', '@'].includes(first) || first > '~' || first === '\\';
}

interface Level {
  bracket: string;
  /** The types of the item before this one, and of this one so far. */
  previous: string | undefined;
  current: string;
  items: number;
  /** This item is an optional or rest parameter, which no ladder repeats. */
  isOptional: boolean;
}

/** Reads the types in a list of tokens into a sketch. It says false where it cannot tell a name from a type. */
function readTypes(tokens: readonly string[], own: ReadonlySet<string>, sketch: Sketch): boolean {
  const levels: Level[] = [];
  let braces = 0;
  for (let place = 0; place < tokens.length; place++) {
    const token = tokens[place] ?? '';
    const before = tokens[place - 1] ?? '';
    const after = tokens[place + 1] ?? '';
    const level = levels.at(-1);
    const startsItem = before === '(' || before === '[' || before === ',' || before === '...';
    if (token === '[' && startsItem && level?.bracket === '(') return false;
    if (level && (token === ',' || isClosing(token)) && before !== ',' && !isOpening(before)) {
      level.items++;
      sketch.size++;
      sketch.repeats ||= level.bracket !== '<' && level.previous === level.current && !level.isOptional;
      sketch.repeats ||= level.bracket === '[' && level.items > 1;
      Object.assign(level, { previous: level.isOptional ? undefined : level.current, current: '', isOptional: false });
    }
    if (level?.bracket === '(' && (token === '...' || (token === '?' && after === ':'))) level.isOptional = true;
    if (isOpening(token))
      levels.push({ bracket: token, previous: undefined, current: '', items: 0, isOptional: false });
    else if (isClosing(token)) levels.pop();
    braces += Number(token === '{') - Number(token === '}');

    const hasLabel =
      after === ':' || (after === '?' && /^[:,)]$/.test(tokens[place + 2] ?? '') && level?.bracket === '(');
    const isUntyped =
      level?.bracket === '(' &&
      (after === ',' || (after === ')' && (before !== '(' || levels.length === 1 || tokens[place + 2] === '=>')));
    const isLabel = startsItem && (hasLabel || isUntyped || (after === '?' && tokens[place + 2] === ':'));
    // In braces, a word may be the name of a member or of a destructured parameter.
    if (braces > 0 || isLabel || own.has(token) || !(isWord(token) || /^['"]/.test(token))) continue;
    const word = token.replaceAll('"', "'");
    sketch.words.add(word);
    for (const each of levels) each.current += `${word} `;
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
  if (!parameters.every(isParameter)) return 'call';
  if (UNREADABLE.test(generics.join('') + tokens.join(''))) return 'unclear';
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
