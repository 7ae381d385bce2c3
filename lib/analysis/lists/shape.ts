import type * as t from '@babel/types';
import type { Source } from '../../source';
import { GLOBAL_ARRAY_TYPE } from '../type-kinds';

/**
 * What a value is, from the best for a spread to the worst. `nothing` is no value but null or undefined.
 * `indexed` is both array-like and iterable, as `arguments` is; `iterable` and `array-like` are only the one.
 */
const KINDS = ['nothing', 'array', 'indexed', 'unknown', 'function', 'iterable', 'array-like', 'other'] as const;
export type Kind = (typeof KINDS)[number];

export interface Shape {
  kind: Kind;
  /** The evidence for a kind that is worse than `unknown`, as a clause. */
  because?: string;
  /** The evidence that it may be null or undefined, as a clause. */
  nullish?: string;
  /** A test or a fallback has already dealt with a missing value, as in `xs || []`. */
  isChecked?: boolean;
  /**
   * That is only likely: the test may be stale, as in `if (job.args) { reset(job); … }`, or a name suggests it,
   * as `map` does.
   */
  mayStillBeMissing?: boolean;
  /** It must be a string, whose `split` gives an array. */
  isString?: boolean;
  /** It may be `false` or `0`, as `ready && xs` may. */
  mayBeFalsy?: boolean;
}

/** What the parts that read lists share. */
export interface Reader {
  source: Source;
  shapeOf(expression: t.Node): Shape;
  /** How many calls or stores lie between the list and what is being read. Past 0, only evidence against is sought. */
  distance: number;
  /** The reader for what lies one call or store further off. */
  further(): Reader;
  /** Keeps a shape. While it is being worked out, as for `xs = xs.concat(x)` in a loop, it is `meanwhile`. */
  remember(key: object, meanwhile: Shape, compute: () => Shape): Shape;
}

export const NOTHING: Shape = { kind: 'nothing' };
export const ARRAY: Shape = { kind: 'array' };
export const INDEXED: Shape = { kind: 'indexed' };
export const UNKNOWN: Shape = { kind: 'unknown' };
export const STRING: Shape = { kind: 'other', because: 'it is a string', isString: true };

/** The clause for a `?`, or JSDoc's brackets. It stands for undefined alone, so a default cancels it. */
export const OPTIONAL = 'it is optional';

export const NO_VALUE = 'it is declared with no value';

export const nullish = (because: string, kind: Kind = 'nothing'): Shape => ({ kind, nullish: because });
/** What is left after `xs || []` or `if (xs)`. */
export const truthy = (shape: Shape): Shape => present({ ...shape, mayBeFalsy: false });
/** What is left after `xs ?? []` or `if (xs != null)`. Those let the `false` of `ready && xs` through. */
export const present = (shape: Shape): Shape => ({
  ...(shape.mayBeFalsy ? anyOf([shape, UNKNOWN]) : shape),
  nullish: undefined,
  isChecked: true,
  mayStillBeMissing: false,
});
/** A value that was set or tested, where other code may have changed it since. */
export const ONCE_CHECKED: Shape = { kind: 'unknown', isChecked: true, mayStillBeMissing: true };
export const isNoArray = ({ kind }: Shape): boolean => KINDS.indexOf(kind) > KINDS.indexOf('unknown');
export const isArray = (shape: Shape): boolean => shape.kind === 'array' && !shape.nullish;

/** A value that may be any of these. */
export function anyOf(shapes: readonly Shape[]): Shape {
  const worst = shapes.reduce((a, b) => (KINDS.indexOf(b.kind) > KINDS.indexOf(a.kind) ? b : a), NOTHING);
  const values = shapes.filter(({ kind }) => kind !== 'nothing');
  return {
    ...worst,
    nullish: shapes.find((shape) => shape.nullish)?.nullish,
    isChecked: values.length > 0 && values.every(({ kind, isChecked }) => isChecked === true || kind === 'array'),
    mayStillBeMissing: shapes.some(({ mayStillBeMissing }) => mayStillBeMissing),
    mayBeFalsy: shapes.some(({ mayBeFalsy }) => mayBeFalsy),
    isString: values.length > 0 && values.every(({ isString }) => isString),
  };
}

/** Only what speaks against a spread. `concat` does not flatten `arguments`, so `indexed` is kept too. */
export function evidenceAgainst(shape: Shape): Shape {
  return shape.kind === 'array' || shape.kind === 'unknown' ? { ...shape, kind: 'nothing' } : shape;
}

const BUILT_IN_KINDS: [RegExp, Kind][] = [
  [GLOBAL_ARRAY_TYPE, 'array'],
  [/^(?:I?Arguments|Buffer|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array)$/, 'indexed'],
  [/^(?:(?:Readonly)?(?:Set|Map)|Iterable|(?:Iterable|Array|Set|Map)?Iterator|Generator|URLSearchParams)$/, 'iterable'],
  [/^(?:ArrayLike|Object|object|Record|Weak(?:Set|Map)|ArrayBuffer|Promise)$/, 'array-like'],
  [/^(?:[Ss]tring|[Nn]umber|[Bb]oolean|RegExp|Date|Error)$/, 'other'],
  [/^[Ff]unction$/, 'function'],
];

/** The instances of a built-in class or type. */
export function shapeOfClass(name: string, because: string): Shape {
  const kind = BUILT_IN_KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? 'unknown';
  return { kind, because, isString: /^[Ss]tring$/.test(name) };
}
