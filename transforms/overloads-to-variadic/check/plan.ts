import type * as t from '@babel/types';
import type { Alternative } from '../find';
import type { Ladder } from '../match/ladders';
import type { Slot } from '../match/patterns';
import type { AssumptionId, Blocker, ReasonId } from '../reasons';

/** The variadic signature or tuple that a ladder gets. */
export interface Plan {
  ladder: Ladder;
  /** The rungs stay, and the new signature takes only longer calls. Otherwise it replaces them. */
  keepsRungs?: boolean;
  /** The fewest elements that it takes. */
  least: number;
  /**
   * How many of those are written out before the rest element. The constraint of `Ts` demands the others.
   * This may be one more than the top rung has.
   */
  kept: number;
  /** The form of an optional tail: a union of tuples, or one overload with it and one without. */
  optionalTail?: 'union' | 'overloads';
  /** A callback must not take part in inferring `Ts`, or `() => true` would make it `[]`. */
  blocksInference?: boolean;
  /** The elements are values or promises. `Ts` holds them as they are passed, and the other slots use `Awaited`. */
  awaits?: boolean;
  /** For an intersection, the constraint that the type around it may demand. */
  constraints?: ReadonlyMap<Slot, t.Node | undefined>;
  assumptions?: AssumptionId[];
}

/** A plan with its place among the other overloads. */
export interface Placed extends Plan {
  /** The rung that the new signature replaces, or the overload that it stands next to. */
  anchor: Alternative;
  side: 'instead' | 'before' | 'after';
  /** It may take calls that another overload took, or trade with one the calls that pass an `any`. */
  takesCalls: boolean;
}

export type Refusal = Omit<Blocker, 'at'>;

export const refuse = (reason: ReasonId, cause?: string): Refusal => ({ reason, cause });

export const losesInference = (why: string): Refusal =>
  refuse('lost-inference', `${why}, so a variadic signature would infer other types.`);
