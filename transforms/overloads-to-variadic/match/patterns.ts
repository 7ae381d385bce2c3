import { byPlace, type Alternative } from '../find';
import { numberedStretchesOf, stretchesOf, type Stretch } from './numbering';
import { isOperator, keyOf, parameterListOf, REQUIRED, tupleOf, typeOf, type Term } from './terms';

/**
 * A list that grows with the ladder, and where in it the run starts.
 * `zip<A, B>(a: A, b: B): [A, B]` has three: the type parameters, the parameters and the tuple.
 */
export interface Slot {
  list: Term;
  from: number;
  /** The terms above the list, from the whole rung down. */
  path: Term[];
  /** The run is written last element first, as in `C & B & A`. */
  isReversed?: boolean;
}

/** A guess at how one alternative would look with a shorter run. */
export interface Pattern {
  top: Alternative;
  /** How long the run is in `top`. */
  length: number;
  /** The slot that callers fill. */
  run: Slot;
  /** Every slot, `run` among them. */
  slots: Slot[];
  /** The type parameter of each element, if they have their own. */
  variables: string[];
  /** The elements have names that do not count up, such as `year, month, day`. */
  hasMeanings: boolean;
}

/** How far below a signature the search for a run goes. */
const MAX_RUN_DEPTH = 8;

const keyWithout = (item: Term, variable: string | undefined): string =>
  keyOf(item, { rename: (name) => (name === variable ? '' : name) });

/** The one type parameter that `item` has and `other` lacks. */
function ownVariableOf(item: Term | undefined, other: Term | undefined): string | undefined {
  const own = [...(item?.variables ?? [])].filter((variable) => !other?.variables.has(variable));
  return own.length === 1 ? own[0] : undefined;
}

/** `Box<A>` and `Box<B>`, or twice `string`. */
export function areAlike(a: Term, b: Term): boolean {
  return a.label === REQUIRED && keyWithout(a, ownVariableOf(a, b)) === keyWithout(b, ownVariableOf(b, a));
}

/** The slots of these type parameters, or nothing if one of them is used outside a slot. */
function slotsOf(root: Term, variables: readonly string[]): Slot[] | undefined {
  const all = new Set(variables);
  const countIn = (term: Term): number => [...term.variables].filter((variable) => all.has(variable)).length;
  const startOfRun = ({ children }: Term, order: readonly string[]): number => {
    const from = children.findIndex((item) => countIn(item) === 1 && item.variables.has(order[0] ?? ''));
    const first = children[from];
    const shape = first?.label === REQUIRED && keyWithout(first, order[0]);
    const fits = (variable: string, item: Term | undefined): boolean =>
      item !== undefined && item.variables.has(variable) && countIn(item) === 1 && keyWithout(item, variable) === shape;
    return order.every((variable, place) => fits(variable, children[from + place])) ? from : -1;
  };
  const slots: Slot[] = [];
  const visit = (term: Term, path: Term[]): boolean => {
    if (countIn(term) === 0) return true;
    if (term.variable !== undefined) return false;
    const forward = term.list ? startOfRun(term, variables) : -1;
    const isReversed = forward === -1 && term.list === 'intersection';
    const from = isReversed ? startOfRun(term, variables.toReversed()) : forward;
    if (from !== -1) slots.push({ list: term, from, path, isReversed });
    const others = from === -1 ? term.children : term.children.toSpliced(from, variables.length);
    return others.every((child) => visit(child, [...path, term]));
  };
  return visit(root, []) ? slots : undefined;
}

/** The lists that a caller may fill, best first: the parameters, then tuples, then the parameters of functions. */
export function inputListsOf(root: Term): Omit<Slot, 'from'>[] {
  const own = parameterListOf(root);
  const lists: Omit<Slot, 'from'>[] = [];
  const visit = (term: Term, path: Term[]): void => {
    if (term.list && term.list !== 'type-parameters' && !isOperator(term)) lists.push({ list: term, path });
    if (path.length < MAX_RUN_DEPTH) for (const child of term.children) visit(child, [...path, term]);
  };
  if (own) visit(own, [root]);
  else if (tupleOf(root)) visit(root, []);
  const rank = ({ list }: { list: Term }): number => (list === own ? 0 : list.list === 'tuple' ? 1 : 2);
  return lists.sort((a, b) => rank(a) - rank(b));
}

/** Whether the list is a rung's parameters, the tuple or function that one of them is, or the rung itself. */
export function isDirect({ list, path }: Omit<Slot, 'from'>): boolean {
  const [root = list, , item] = path;
  if (!parameterListOf(root)) return tupleOf(root) === list;
  if (path[1] === undefined) return list === parameterListOf(root);
  const type = path[1] === parameterListOf(root) ? typeOf(item) : undefined;
  return tupleOf(type) === list || parameterListOf(type) === list;
}

function patternOf(top: Alternative, place: Omit<Slot, 'from'>, stretch: Stretch, hasMeanings: boolean): Pattern[] {
  const { from, length } = stretch;
  const items = place.list.children.slice(from, from + length);
  const variables = items.flatMap((item, index) => ownVariableOf(item, items[index === 0 ? 1 : index - 1]) ?? []);
  if (variables.length === 0) {
    const run = { ...place, from };
    const isCallback = place.list.list === 'parameters' && place.path.length > 1;
    return isDirect(place) && !isCallback ? [{ top, length, run, slots: [run], variables, hasMeanings }] : [];
  }
  const areOwn = new Set(variables).size === length && top.variables.length >= length;
  const slots = areOwn ? slotsOf(top.term, variables) : undefined;
  const run = slots?.find(({ list }) => list === place.list);
  return slots && run ? [{ top, length, run, slots, variables, hasMeanings }] : [];
}

/** Nothing repeats in `[string, Fn]`, but beside a bare `Fn` it is the second rung of two. */
function runsIn({ list, children, variables }: Term): Stretch[] {
  const runs = stretchesOf(children, areAlike);
  const isPair = list === 'tuple' && children.length === 2 && children[0]?.label === REQUIRED && variables.size === 0;
  return isPair && runs.length === 0 ? [{ from: 0, length: 1 }] : runs;
}

/** Every way to read an alternative as the top rung of a ladder, likeliest first. */
export function patternsOf(top: Alternative): Pattern[] {
  return inputListsOf(top.term).flatMap((place) =>
    runsIn(place.list).flatMap(({ from, length }) => {
      const items = place.list.children.slice(from, from + length);
      // The names in a function type are the author's shorthand, and say nothing of a limit.
      const isNamed = place.list.list === 'tuple' ? items[0]?.name !== undefined : place.path.length === 1;
      const numbered = isNamed ? numberedStretchesOf(items).map((each) => ({ ...each, from: from + each.from })) : [];
      // The first element may be one of its own: in `(a: List<A>, b: List<B>, c: List<C>): A[]` it gives the result.
      return (numbered.length > 0 ? numbered : [{ from, length }])
        .flatMap((each) => (each.length > 2 ? [each, { from: each.from + 1, length: each.length - 1 }] : [each]))
        .flatMap((each) => patternOf(top, place, each, isNamed && numbered.length === 0));
    }),
  );
}

/** The key of the rung whose run has `count` elements. */
export function keyAt({ top, length, slots, variables }: Pattern, count: number, swap?: [Term, Term]): string {
  const dropped = new Set(variables.slice(count));
  const shortened = new Map(
    slots.map(({ list, from, isReversed }) => [
      list,
      list.children.toSpliced(isReversed ? from : from + count, length - count),
    ]),
  );
  return keyOf(top.term, {
    rename: byPlace(top.variables.filter((variable) => !dropped.has(variable))),
    childrenOf: (term) => shortened.get(term) ?? term.children,
    swap,
  });
}
