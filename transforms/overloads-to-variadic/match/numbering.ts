export const ORDINALS = 'first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth';

const ORDINAL_NAME = new RegExp(`^(${ORDINALS})(?:_?([A-Z]\\w*)|_(\\w+))?$`);

interface Numbered {
  stem: string;
  /** From 1 for letters and ordinals. */
  number?: number;
}

/** Reads `key2`, `keyB`, `secondKey` and `b`. */
function numbered(name: string): Numbered {
  const [digits, before = '', number, after = ''] = /^(.*?)_?(\d+)(\D*)$/.exec(name) ?? [];
  if (digits) return { stem: before + after, number: Number(number) };
  const [ordinalName, ordinal = '', camel = '', snake = ''] = ORDINAL_NAME.exec(name) ?? [];
  if (ordinalName) {
    return {
      stem: camel.charAt(0).toLowerCase() + camel.slice(1) + snake,
      number: ORDINALS.split('|').indexOf(ordinal) + 1,
    };
  }
  const [lettered, stem = '', letter = ''] = /^(.*[a-z])_?([A-Z])$/.exec(name) ?? /^()([a-zA-Z])$/.exec(name) ?? [];
  return lettered ? { stem, number: parseInt(letter, 36) - 9 } : { stem: name };
}

export const stemOf = (name: string): string => numbered(name).stem;

/** Whether `next` counts on from `name`. Only a series that has begun goes on past `b`: `x, y, z` have meanings. */
function follows(name: string, next: string, hasBegun: boolean): boolean {
  const [a, b] = [numbered(name), numbered(next)];
  if (b.number === undefined) return false;
  if (name === b.stem) return b.number <= 2;
  return a.stem === b.stem && a.number === b.number - 1 && (hasBegun || a.number === 1 || /\d/.test(name));
}

export interface Stretch {
  from: number;
  length: number;
}

/** The stretches of two items or more in which each is linked to the one before. */
export function stretchesOf<T>(items: readonly T[], areLinked: (a: T, b: T, hasBegun: boolean) => boolean): Stretch[] {
  const stretches: Stretch[] = [];
  items.forEach((item, index) => {
    const previous = items[index - 1];
    const last = stretches.at(-1);
    const open = last && last.from + last.length === index ? last : undefined;
    if (previous === undefined || !areLinked(previous, item, open !== undefined)) return;
    if (open) open.length++;
    else stretches.push({ from: index - 1, length: 2 });
  });
  return stretches;
}

export function numberedStretchesOf(items: readonly { name?: string }[]): Stretch[] {
  return stretchesOf(items, (a, b, hasBegun) => follows(a.name ?? '', b.name ?? '', hasBegun));
}

export function pluralOf(word: string): string {
  if (/(?:ss|us|[^_]x|ch|sh)$/.test(word) && word.length > 2) return `${word}es`;
  if (/[a-z][^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return word.length > 1 && word.endsWith('s') ? word : `${word}s`;
}
