import { firstWrittenOf, growsParameters, shortestOf } from '../match/ladders';
import { parameterListOf, REQUIRED, REST, THIS, tupleOf, typeOf, type Term } from '../match/terms';
import type { Plan } from './plan';
import {
  argumentsOf,
  holderPlaceOf,
  isCatchAll,
  isLiteral,
  lengthsOf,
  typingOf,
  type Range,
  type Rivals,
} from './rivals';
import type { TypeInspector } from './type-inspector';

const meet = (a: Range, b: Range): boolean => Math.max(a[0], b[0]) <= Math.min(a[1], b[1]);

/** Where a new signature must stand, to take the same calls as the rungs did. The numbers are places in the group. */
interface Demands {
  /** It must follow the rivals that stand before this place. */
  followsUpTo: number;
  /** It must precede the rivals that stand after this place. */
  precedesFrom: number;
  /**
   * It may take calls from the rivals. Following them is no cure: for an `any`, the compiler prefers a closer
   * fit to an earlier one.
   */
  takesCalls: boolean;
}

/** What one new signature means for the calls of one kind of other overload. */
export class Rivalry {
  /** The rivals have a length of their own where the run is. A catch-all has none. */
  isSized = true;
  private readonly plan: Plan;
  private readonly rivals: Rivals;
  private readonly types: TypeInspector;
  /** The lengths of the run at which the rivals take calls too. Nothing where they take none of the ladder's. */
  private readonly counts: Range | undefined;

  constructor(plan: Plan, rivals: Rivals, types: TypeInspector) {
    this.plan = plan;
    this.rivals = rivals;
    this.types = types;
    const { ladder } = plan;
    const inputs = argumentsOf(rivals.model);
    let theirs = lengthsOf(inputs);
    if (growsParameters(ladder)) this.isSized = !isCatchAll(rivals.model);
    else {
      if (!meet(theirs, lengthsOf(argumentsOf(ladder.top)))) return;
      const type = typeOf(inputs[holderPlaceOf(ladder)]);
      const list = ladder.run.list.list === 'tuple' ? tupleOf(type) : parameterListOf(type);
      const sizes = list && lengthsOf(list.children);
      this.isSized = sizes !== undefined && sizes[1] !== Infinity;
      // An overloaded function may fit function types of any length.
      theirs = sizes && list.list === 'tuple' ? sizes : [0, Infinity];
    }
    const fixed = lengthsOf([...ladder.head, ...ladder.tail].filter(({ label }) => label !== THIS));
    this.counts = [theirs[0] - fixed[1], theirs[1] - fixed[0]];
  }

  /** Whether some call has a length that fits both the new signature and the rivals. */
  get competes(): boolean {
    return this.counts !== undefined && meet(this.counts, [this.plan.least, Infinity]);
  }

  /** Whether the first arguments, which stand in the same places at every length, tell the two apart. */
  get isDisjoint(): boolean {
    const { ladder, least } = this.plan;
    const fixed = ladder.head.filter(({ label }) => label !== THIS).length + Math.max(least, this.counts?.[0] ?? 0);
    const ours = argumentsOf(ladder.top).slice(
      0,
      growsParameters(ladder) ? Math.min(fixed, ladder.head.length + ladder.length - 1) : undefined,
    );
    return argumentsOf(this.rivals.model).some(
      (item, place) =>
        item.label === REQUIRED &&
        ours[place]?.label === REQUIRED &&
        this.types.areDisjoint(typeOf(item), typeOf(ours[place])),
    );
  }

  /** Whether the rivals take another kind of value, such as a function, where the ladder takes its tuple. */
  private get hasOtherHolder(): boolean {
    const { ladder } = this.plan;
    const theirs = argumentsOf(this.rivals.model)[holderPlaceOf(ladder)];
    return theirs?.label !== REST && this.types.areDisjoint(typeOf(theirs), typeOf(ladder.run.path[2]));
  }

  /** Whether a callback gets the same types for its parameters from both. */
  private get typesCallbacksAlike(): boolean {
    const [ours, theirs] = [typingOf(this.plan.ladder.top, this.types), this.rivals.typing];
    if (!theirs) return false;
    const { callbacks } = theirs;
    return callbacks.size === 0 || (callbacks.size === 1 && [...ours.callbacks].every((key) => callbacks.has(key)));
  }

  /** Whether a call is typed alike by both: the same result, and the same types for a callback's parameters. */
  private get isHarmless(): boolean {
    const { result } = typingOf(this.plan.ladder.top, this.types);
    return (
      result !== undefined && result === this.rivals.typing?.result && (this.typesCallbacksAlike || this.isDisjoint)
    );
  }

  /** The types of the parameters that go into the rest parameter. */
  private get movedTypes(): (Term | undefined)[] {
    const { ladder, kept } = this.plan;
    return growsParameters(ladder) ? [...ladder.elements.slice(kept), ...ladder.tail].map(typeOf) : [];
  }

  /**
   * The compiler tries a signature with a literal parameter first, but does not look for one inside a rest
   * parameter.
   */
  private get losesRank(): boolean {
    return this.movedTypes.some(isLiteral);
  }

  /**
   * Whether the rivals would win a rung's call from any place. They would by a literal parameter of their own. And the
   * compiler first seeks a close fit, which `{ a: 1 }` is for a parameter of type `object`, but not for a tuple's element.
   */
  private get isOutranked(): boolean {
    if (this.losesRank && argumentsOf(this.rivals.model).map(typeOf).some(isLiteral)) return true;
    const isTuple = this.plan.ladder.tail.length > 0;
    return isTuple && !this.isDisjoint && this.movedTypes.some((type) => this.types.includesAnyObject(type));
  }

  /** What the rivals demand of a signature that replaces the rungs. */
  demands(): Demands {
    const { counts, isSized } = this;
    const { ladder, least, optionalTail } = this.plan;
    const none = { followsUpTo: -Infinity, precedesFrom: Infinity, takesCalls: false };
    if (!counts || !this.competes) return none;
    const gains = counts[1] > ladder.length || meet(counts, [least, shortestOf(ladder) - 1]);
    const mayGetCalls = growsParameters(ladder) || !this.hasOtherHolder;
    // An `any` fits a tuple of every length. Among arguments, it also hides the others from a union of tuples.
    const isSwayedByAny = !growsParameters(ladder) || optionalTail === 'union';
    if (this.isHarmless) {
      const lastRung = Math.max(...ladder.rungs.map(({ index }) => index));
      return isSized
        ? { ...none, takesCalls: mayGetCalls && (optionalTail === 'union' || !this.typesCallbacksAlike) }
        : { ...none, precedesFrom: lastRung, takesCalls: mayGetCalls };
    }
    const shared = ladder.rungs.filter(({ count }) => meet(counts, [count, count])).map(({ index }) => index);
    if (shared.length > 0 && this.isOutranked) return { ...none, followsUpTo: Infinity, precedesFrom: -Infinity };
    const wins = shared.length === 0 && !isSized ? [firstWrittenOf(ladder.rungs).index] : shared;
    return {
      followsUpTo: gains && isSized && !this.isDisjoint ? Infinity : Math.max(...shared),
      precedesFrom: shared.length > 0 && this.losesRank ? -Infinity : Math.min(...wins),
      takesCalls: mayGetCalls && (gains || isSwayedByAny),
    };
  }
}
