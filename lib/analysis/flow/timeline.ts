import type * as t from '@babel/types';
import { isLoop } from '../../ast/nodes';
import { cached, groupBy } from '../../collections';
import type { Source } from '../../source';
import { contains, endOf, startOf } from '../../text/span';
import { earliestStartOf, followsAtOnce } from './closures';
import type { Guard } from './guards';
import { RoutineFlow } from './routine-flow';
import {
  isEachLoop,
  isRoutine,
  merged,
  routineOf,
  UNSET,
  untested,
  type Assignment,
  type Reaching,
  type Write,
} from './writes';

/** A variable or a property, with all that may happen to it. */
export interface Subject {
  /** The function, block or program that it lives in. */
  scope: t.Node;
  initial: readonly Write[];
  assignments: readonly Assignment[];
  guards: readonly Guard[];
  /** What a call may do to it, besides those assignments. */
  byCalls: readonly Write[];
  /** The order of its writes cannot be told, as under `eval` or `with`. */
  isUnordered: boolean;
}

/** Past this many writes, or this many tests in a routine, the order is not worked out. */
const MAX_EVENTS = 100;

/** Tells which writes of a subject reach each place in a file. */
export class Timeline {
  /** Every write, whatever the place. */
  readonly all: Reaching;
  readonly assignments: readonly Assignment[];
  readonly isOrdered: boolean;
  private readonly subject: Subject;
  private readonly source: Source;
  private readonly home: t.Node;
  private readonly byRoutine: Map<t.Node, Assignment[]>;
  private readonly guards: Map<t.Node, Guard[]>;
  private readonly flows = new Map<t.Node, RoutineFlow>();

  constructor(subject: Subject, source: Source) {
    this.subject = subject;
    this.source = source;
    this.assignments = subject.assignments;
    this.home = isRoutine(subject.scope) ? subject.scope : routineOf(subject.scope, source);
    this.all = untested([...subject.initial, ...subject.assignments, ...subject.byCalls]);
    this.isOrdered = !subject.isUnordered && subject.assignments.length <= MAX_EVENTS;
    this.byRoutine = groupBy(subject.assignments, ({ step }) => routineOf(step, source));
    this.guards = groupBy(subject.guards, ({ condition }) => routineOf(condition, source));
  }

  at(node: t.Node): Reaching {
    if (!this.isOrdered || this.assignments.length + this.guards.size === 0) return this.all;
    const reaching = this.flowOf(routineOf(node, this.source)).before(node);
    return reaching.size > 0 ? reaching : this.all;
  }

  /** The assignments that may still run once `node` has been reached. */
  assignmentsAfter(node: t.Node): Assignment[] {
    const { source, subject, home } = this;
    if (!this.byRoutine.has(home)) return [...subject.assignments];
    let start = node;
    for (let routine = routineOf(node, source); this.isInside(routine); routine = routineOf(start, source))
      start = earliestStartOf(routine, source);
    let from = startOf(start);
    // A loop around the scope makes a new variable on each turn, so only loops inside it count.
    for (let above: t.Node | undefined = start; above && above !== home; above = source.tree.parentOf(above)) {
      if (isLoop(above) && !(above === subject.scope && isEachLoop(above)))
        from = startOf(above.type === 'ForStatement' ? (above.test ?? above.update ?? above.body) : above);
      if (above === subject.scope) break;
    }
    const own = new Set(this.byRoutine.get(home));
    return subject.assignments.filter(
      (each) => !own.has(each) || endOf(isEachLoop(each.step) ? each.step.right : each.step) > from,
    );
  }

  private isInside(routine: t.Node): boolean {
    return routine !== this.home && contains(this.home, routine) && routine !== this.source.program;
  }

  private flowOf(routine: t.Node): RoutineFlow {
    return cached(this.flows, routine, () => {
      const { subject, source } = this;
      const assignments = this.byRoutine.get(routine) ?? [];
      const guards = (this.guards.get(routine) ?? []).slice(0, MAX_EVENTS);
      if (!this.isInside(routine)) {
        const inClosures = subject.assignments.filter((each) => !assignments.includes(each));
        const byCalls = untested([...inClosures, ...subject.byCalls]);
        return new RoutineFlow(routine, { assignments, guards, byCalls, atEntry: untested(subject.initial) }, source);
      }
      // A closure sees what was there when it was made, and whatever is written later.
      const isOrderless = this.assignments.length === 0 && this.guards.size === Number(this.guards.has(routine));
      const start = isOrderless ? routine : earliestStartOf(routine, source);
      const byCalls = untested([...this.assignmentsAfter(start), ...subject.byCalls]);
      const atEntry = new Map(merged(this.at(start), byCalls));
      const setsIt = ({ kind, step }: Assignment): boolean =>
        kind === 'given' && followsAtOnce(step, start, subject.scope, source);
      if (atEntry.has(UNSET) && this.byRoutine.get(this.home)?.some(setsIt)) atEntry.delete(UNSET);
      return new RoutineFlow(routine, { assignments, guards, byCalls, atEntry }, source);
    });
  }
}
