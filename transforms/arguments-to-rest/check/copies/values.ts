import { isFixed, isGreater, isSame, linear, max, min, minus, plus, UNKNOWN, ZERO, type Linear } from './linear';

/** An array that the evaluated code has made. */
export interface NewArray {
  kind: 'array';
  size: Linear;
  /** The index in `arguments` of its first element, which the others follow in order. Without it, all are holes. */
  start: Linear | undefined;
}

interface Primitive {
  kind: 'primitive';
  value: undefined | null | boolean | string;
}

/** What an expression may evaluate to. An `element` is `arguments[index]`. */
export type Value = Linear | Primitive | NewArray | { kind: 'arguments' } | { kind: 'element'; index: Linear };

export const primitive = (value: Primitive['value']): Primitive => ({ kind: 'primitive', value });

export function isUndefined(value: Value | undefined): boolean {
  return !value || (value.kind === 'primitive' && value.value === undefined);
}

export function asNumber(value: Value | undefined): Linear {
  if (value?.kind !== 'number') throw UNKNOWN;
  return value;
}

export function isTruthy(value: Value): boolean {
  if (value.kind === 'element') throw UNKNOWN;
  if (value.kind === 'number') return isGreater(value, ZERO) || isGreater(ZERO, value);
  return value.kind !== 'primitive' || Boolean(value.value);
}

export function typeOf(value: Value): string {
  if (value.kind === 'element') throw UNKNOWN;
  return value.kind === 'primitive' ? typeof value.value : value.kind === 'number' ? 'number' : 'object';
}

function isEqual(a: Value, b: Value, isStrict: boolean): boolean {
  if (a.kind === 'number' && b.kind === 'number') return !isTruthy(minus(a, b));
  if (a.kind === 'element' || b.kind === 'element') throw UNKNOWN;
  const isNullish = (value: Value): boolean => value.kind === 'primitive' && (value.value ?? null) === null;
  if (!isStrict && (isNullish(a) || isNullish(b))) return isNullish(a) && isNullish(b);
  if (a.kind === 'primitive' && b.kind === 'primitive' && typeof a.value === typeof b.value) return a.value === b.value;
  if (isStrict && typeOf(a) !== typeOf(b)) return false;
  throw UNKNOWN;
}

/** A number that is above 0 exactly when the comparison holds. Nothing for other operators. */
export function marginOf(operator: string, left: Value, right: Value): Linear | undefined {
  if (!/^[<>]=?$/.test(operator)) return undefined;
  const [greater, less] = operator.startsWith('>') ? [left, right] : [right, left];
  return plus(minus(asNumber(greater), asNumber(less)), linear(operator.endsWith('=') ? 1 : 0));
}

export function applyOperator(operator: string, left: Value, right: Value): Value {
  if (operator === '+') return plus(asNumber(left), asNumber(right));
  if (operator === '-') return minus(asNumber(left), asNumber(right));
  if (/^[=!]==?$/.test(operator)) {
    return primitive(isEqual(left, right, operator.length === 3) === operator.startsWith('='));
  }
  // `start | 0` and `list.length >>> 0` make sure of a whole number.
  if ((operator === '|' || operator === '>>>') && isSame(asNumber(right), ZERO)) {
    if (isUndefined(left)) return ZERO;
    if (!isGreater(ZERO, asNumber(left))) return left;
  }
  const margin = marginOf(operator, left, right);
  if (!margin) throw UNKNOWN;
  return primitive(isGreater(margin, ZERO));
}

/** `list.slice(from, to)`, for bounds that count from the start. */
export function sliceOf({ size, start }: NewArray, [from, to]: readonly Value[]): NewArray {
  const first = isUndefined(from) ? ZERO : asNumber(from);
  const end = isUndefined(to) ? size : asNumber(to);
  if (!start || !isFixed(first) || isGreater(ZERO, first) || isGreater(ZERO, end)) throw UNKNOWN;
  return { kind: 'array', size: max(minus(min(end, size), first), ZERO), start: plus(start, first) };
}
