import { cached, groupBy } from '../../../lib/collections';
import type { Alternative } from '../find';
import type { Ladder } from '../match/ladders';
import { keyOf, OPTIONAL, parameterListOf, REQUIRED, REST, THIS, tupleOf, typeOf, type Term } from '../match/terms';
import type { TypeInspector } from './type-inspector';

export type Range = readonly [least: number, most: number];

/** With more kinds of overload than this, their results are not compared, which keeps the work linear. */
const MAX_KINDS = 200;

export const isLiteral = (type: Term | undefined): boolean => type?.node.type === 'TSLiteralType';

export const argumentsOf = ({ term }: Alternative): Term[] =>
  parameterListOf(term)?.children.filter(({ label }) => label !== THIS) ?? [];

/** The place among the arguments of the tuple or function that holds the run. */
export const holderPlaceOf = ({ top, run }: Ladder): number =>
  argumentsOf(top).findIndex((item) => item === run.path[2]);

export function lengthsOf(items: readonly Term[]): Range {
  const count = (wanted: string): number => items.filter(({ label }) => label === wanted).length;
  return [count(REQUIRED), count(REST) > 0 ? Infinity : count(REQUIRED) + count(OPTIONAL)];
}

/** `(...args: any[])` and the like, which are there for the calls that the rungs do not reach. */
export function isCatchAll(overload: Alternative): boolean {
  const last = argumentsOf(overload).at(-1);
  return last?.label === REST && !tupleOf(typeOf(last));
}

/** What an overload gives a call, as keys of types. A generic result has none, since it depends on the call. */
interface Typing {
  result: string | undefined;
  callbacks: ReadonlySet<string>;
}

/** The `Fn` of `...more: Fn[]`. */
const elementsOf = (type: Term): readonly Term[] => (type.node.type === 'TSArrayType' ? type.children : [type]);

const typings = new WeakMap<Term, Typing>();

export function typingOf(overload: Alternative, types: TypeInspector): Typing {
  return cached(typings, overload.term, () => {
    const result = overload.term.children[2];
    const callbacks = argumentsOf(overload)
      .flatMap(({ label, children }) => (label === REST ? children.flatMap(elementsOf) : children))
      .filter((type) => types.mayBeFunction(type));
    return {
      result: !result ? '' : result.variables.size === 0 ? keyOf(result) : undefined,
      callbacks: new Set(callbacks.map((type) => keyOf(type))),
    };
  });
}

/** Overloads that compete with any ladder in the same way, and so differ only in where they stand. In text order. */
export interface Rivals {
  members: readonly Alternative[];
  model: Alternative;
  /** What each of them gives a call, if that was compared. */
  typing: Typing | undefined;
}

/** Whether some of the rivals are not rungs of this ladder. */
export function hasOutsider({ members }: Rivals, { rungs }: Ladder): boolean {
  return members.length > rungs.length || members.some((each) => !rungs.some(({ index }) => index === each.index));
}

/** What says how many items a parameter takes. */
function lengthKeyOf(item: Term): string {
  const list = tupleOf(typeOf(item)) ?? parameterListOf(typeOf(item));
  return list ? `${item.label} ${list.list} ${lengthsOf(list.children).join()}` : item.label;
}

const asRivals = (members: Alternative[], typingFor?: (model: Alternative) => Typing): Rivals[] =>
  members.slice(0, 1).map((model) => ({ members, model, typing: typingFor?.(model) }));

const groupByParameters = (overloads: readonly Alternative[], describe: (item: Term) => string): Alternative[][] => [
  ...groupBy(overloads, (overload) => argumentsOf(overload).map(describe).join(';')).values(),
];

/** Sorts overloads by the lengths that they take, and by nothing else. */
export function rivalsByLength(overloads: readonly Alternative[]): Rivals[] {
  return groupByParameters(overloads, lengthKeyOf).flatMap((members) => asRivals(members));
}

/** Sorts overloads into kinds, so that a ladder is compared with each kind, not with each overload. */
export function rivalsAmong(overloads: readonly Alternative[], types: TypeInspector): Rivals[] {
  const byOutline = groupByParameters(
    overloads,
    (item) => `${lengthKeyOf(item)} ${types.kindOf(typeOf(item))} ${isLiteral(typeOf(item))}`,
  );
  const typingKeyOf = (overload: Alternative): string => {
    const { result, callbacks } = typingOf(overload, types);
    return JSON.stringify([result, ...callbacks]);
  };
  const byTyping = byOutline.flatMap((same) => [...groupBy(same, typingKeyOf).values()]);
  if (byTyping.length > MAX_KINDS) return byOutline.flatMap((members) => asRivals(members));
  return byTyping.flatMap((members) => asRivals(members, (model) => typingOf(model, types)));
}
