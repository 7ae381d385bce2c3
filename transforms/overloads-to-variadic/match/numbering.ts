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

/** A series of letters or ordinals may start as late as `d` or `fourth`. Later ones have meanings, as `x, y, z` do. */
const LATEST_START = 4;

/** `ad, bd` and `fa, fb`: the names are the same but for a first or last letter, which counts. */
function countsByLetter(name: string, next: string, hasBegun: boolean): boolean {
  const isStep = (letter: string, nextLetter: string): boolean =>
    (hasBegun ? /[a-y]/ : /[ab]/).test(letter) && nextLetter.charCodeAt(0) === letter.charCodeAt(0) + 1;
  if (name.slice(1) === next.slice(1)) return isStep(name.charAt(0), next.charAt(0));
  return name.slice(0, -1) === next.slice(0, -1) && isStep(name.slice(-1), next.slice(-1));
}

/** Whether `next` counts on from `name`. `hasBegun` says that `name` counts on from the name before it. */
function follows(name: string, next: string, hasBegun: boolean): boolean {
  if (countsByLetter(name, next, hasBegun)) return true;
  const [a, b] = [numbered(name), numbered(next)];
  if (b.number === undefined) return false;
  if (name === b.stem) return b.number <= 2;
  return a.stem === b.stem && a.number === b.number - 1 && (hasBegun || a.number <= LATEST_START || /\d/.test(name));
}

/** The name that continues a series: `key4` after `key2, key3`, and `dd` after `bd, cd`. */
export function nameAfter(previous: string, last: string): string {
  const digits = /\d+(?=\D*$)/;
  if (digits.test(last)) return last.replace(digits, (number) => String(Number(number) + 1));
  const ordinals = ORDINALS.split('|');
  const [, ordinal = ''] = ORDINAL_NAME.exec(last) ?? [];
  const nextOrdinal = ordinal && ordinals[ordinals.indexOf(ordinal) + 1];
  if (nextOrdinal) return nextOrdinal + last.slice(ordinal.length);
  const place = previous.slice(1) === last.slice(1) ? 0 : last.length - 1;
  const counts = /[a-y]/i.test(last.charAt(place)) && (last.length === 1 || follows(previous, last, true));
  if (!counts || ordinal) return `${last}2`;
  return last.slice(0, place) + String.fromCharCode(last.charCodeAt(place) + 1) + last.slice(place + 1);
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
