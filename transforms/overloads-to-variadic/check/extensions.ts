import { cached } from '../../../lib/collections';
import type { Alternative, Group } from '../find';
import { growsCallback, growsParameters, type Ladder } from '../match/ladders';
import { parameterListOf, REST, tupleOf, typeOf, type Term } from '../match/terms';
import type { Placed, Plan } from './plan';
import { argumentsOf, hasOutsider, holderPlaceOf, lengthsOf, rivalsByLength, type Rivals } from './rivals';
import { isBare } from './shape';
import { Rivalry } from './rivalry';
import type { TypeInspector } from './type-inspector';

/** The fewest items that a list takes, with those that `...args: [...Ts, Fn]` and the constraint of `Ts` demand. */
function fewestIn(items: readonly Term[], overload: Alternative): number {
  const rest = typeOf(items.find(({ label }) => label === REST));
  const declarations = overload.term.children[0]?.children ?? [];
  const constraints = declarations
    .filter((_, place) => rest?.variables.has(overload.variables[place] ?? ''))
    .map((declaration) => tupleOf(typeOf(declaration)?.children[1]));
  const tuple = tupleOf(rest);
  const inRest = tuple
    ? fewestIn(tuple.children, overload)
    : Math.max(0, ...constraints.map((constraint) => lengthsOf(constraint?.children ?? [])[0]));
  return lengthsOf(items)[0] + inRest;
}

/** Finds places in one group for the signatures that extend its ladders. */
export class Extensions {
  private readonly group: Group;
  private readonly types: TypeInspector;
  private readonly rivals: Rivals[];
  /** Where the calls of each rung go, if its ladder is collapsed. */
  private readonly collapsedInto: Map<number, Placed>;
  private readonly last: Alternative | undefined;
  private readonly longestMinimum = new Map<string, number>();

  constructor(group: Group, collapses: readonly Placed[], types: TypeInspector) {
    this.group = group;
    this.types = types;
    this.rivals = rivalsByLength(group.alternatives);
    this.collapsedInto = new Map(collapses.flatMap((each) => each.ladder.rungs.map(({ index }) => [index, each])));
    this.last = group.alternatives.findLast((each) => this.survivorOf(each).index === each.index);
  }

  /** Whether a variadic overload starts above the top rung already, as it does after an earlier run. */
  isExtended(ladder: Ladder): boolean {
    const place = growsParameters(ladder) ? -1 : holderPlaceOf(ladder);
    const listOf = (overload: Alternative): Term[] => {
      const type = typeOf(argumentsOf(overload)[place]);
      if (place === -1) return argumentsOf(overload);
      return (growsCallback(ladder) ? parameterListOf(type) : tupleOf(type))?.children ?? [];
    };
    const minimum = cached(this.longestMinimum, `${ladder.run.list.list} ${place}`, () =>
      this.group.alternatives
        .filter((overload) => listOf(overload).some(({ label }) => label === REST))
        .reduce((most, overload) => Math.max(most, fewestIn(listOf(overload), overload)), 0),
    );
    return minimum > lengthsOf(listOf(ladder.top))[0];
  }

  /**
   * The extension follows its rungs, and every overload of a fixed length whose calls it could take. It does not go
   * last if it can go second to last, since `Parameters` and `ReturnType` read the last overload.
   */
  place(plan: Plan): Placed {
    const { ladder } = plan;
    const competing = this.rivals
      .map((rivals) => ({
        rivals,
        rivalry: new Rivalry(plan, rivals, this.types),
        last: rivals.members.at(-1) ?? rivals.model,
      }))
      .filter(({ rivalry }) => rivalry.competes);
    const sized = competing.filter(({ rivalry }) => rivalry.isSized).map(({ last }) => this.survivorOf(last));
    const anchor = [...sized, ...ladder.rungs].reduce((a, b) => (b.index > a.index ? b : a));
    // Where arguments are added, an `any` can lead the compiler past an earlier overload to this one.
    const takesCalls = competing.some(({ rivals, rivalry, last }) =>
      growsParameters(ladder) ? hasOutsider(rivals, ladder) : !rivalry.isSized && last.index > anchor.index,
    );
    if (anchor.index !== this.last?.index) return { ...plan, anchor, side: 'after', takesCalls };

    const isContested = sized.some(({ index }) => index === anchor.index);
    // The optional last argument of the top rung stands where the extension has one more `Box<T>`. Only `any` fits both.
    const isOnlyAny =
      anchor.index === ladder.top.index &&
      plan.optionalTail !== undefined &&
      !isBare(ladder.run) &&
      !plan.awaits &&
      !this.types.mayOverlap(typeOf(ladder.elements[0]), typeOf(ladder.tail[0]));
    if (isContested && !isOnlyAny) return { ...plan, anchor, side: 'after', takesCalls };
    return { ...plan, anchor, side: 'before', takesCalls: takesCalls || isContested };
  }

  isLast({ anchor, side }: Placed): boolean {
    return side === 'after' && anchor.index === this.last?.index;
  }

  private survivorOf(overload: Alternative): Alternative {
    return this.collapsedInto.get(overload.index)?.anchor ?? overload;
  }
}
