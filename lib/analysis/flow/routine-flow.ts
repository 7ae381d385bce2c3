import type * as t from '@babel/types';
import { guardFor, isLoop, isMember } from '../../ast/nodes';
import { cached, firstIndexWhere } from '../../collections';
import type { Source } from '../../source';
import { contains, endOf, startOf } from '../../text/span';
import { containsRemoteEffect, hasRemoteEffect, hasRemoteEffectIn, mayComplete } from './effects';
import type { Guard } from './guards';
import { isEachLoop, isPattern, isRoutine, merged, untested, type Assignment, type Reaching } from './writes';

/** What one routine does with one variable or property. */
export interface Events {
  atEntry: Reaching;
  assignments: readonly Assignment[];
  guards: readonly Guard[];
  /** What any call may do to it. */
  byCalls: Reaching;
}

const DEAD: Reaching = new Map();

/** Their parts may be skipped or repeated, or run out of text order. */
const isIrregular = guardFor(
  'LabeledStatement',
  'OptionalCallExpression',
  'OptionalMemberExpression',
  'AssignmentPattern',
  'ObjectPattern',
  'ArrayPattern',
  'ClassDeclaration',
  'ClassExpression',
);

const leftOf = (step: t.Node): t.Node =>
  step.type === 'VariableDeclarator' ? step.id : 'left' in step ? step.left : step;

/** `a && b`, and `a &&= b` too. */
function logicalOf(node: t.Node): { operator: string; left: t.Node; right: t.Node } | undefined {
  if (node.type === 'LogicalExpression') return node;
  const isLogical = node.type === 'AssignmentExpression' && /^(?:\|\||\?\?|&&)=$/.test(node.operator);
  return isLogical ? { operator: node.operator.slice(0, 2), left: node.left, right: node.right } : undefined;
}

/**
 * Reaching definitions in one routine. It works backwards from the place that is asked about,
 * and looks only into statements that write or test the value.
 */
export class RoutineFlow {
  private readonly routine: t.Node;
  private readonly events: Events;
  private readonly source: Source;
  private readonly offsets: number[];
  private readonly befores = new Map<t.Node, Reaching>();
  private readonly afters = new Map<t.Node, Reaching>();
  private readonly outcomes = { true: new Map<t.Node, Reaching>(), false: new Map<t.Node, Reaching>() };

  constructor(routine: t.Node, events: Events, source: Source) {
    this.routine = routine;
    this.events = events;
    this.source = source;
    const places = [
      ...events.assignments.map(({ target }) => target),
      ...events.guards.map(({ condition }) => condition),
    ];
    this.offsets = places.map(startOf).sort((a, b) => a - b);
  }

  /** What may be there just before a node is evaluated. */
  before(node: t.Node): Reaching {
    const parent = this.source.tree.parentOf(node);
    if (!parent || node === this.routine) return this.events.atEntry;
    if (this.offsets.length === 0)
      return cached(this.afters, this.routine, () => merged(this.events.atEntry, this.events.byCalls));
    return cached(this.befores, node, () => this.entering(node, parent));
  }

  private entering(node: t.Node, parent: t.Node): Reaching {
    const logical = logicalOf(parent);
    if (logical?.right === node)
      return logical.operator === '??' ? this.after(logical.left) : this.when(logical.left, logical.operator === '&&');
    if (isLoop(parent)) return this.enteringLoop(node, parent);
    switch (parent.type) {
      case 'IfStatement':
      case 'ConditionalExpression':
        return node === parent.test ? this.before(parent) : this.when(parent.test, node === parent.consequent);
      case 'TryStatement':
        return node === parent.block ? this.before(parent) : this.anywhereIn(parent);
      case 'SwitchStatement':
        return node === parent.discriminant ? this.before(parent) : this.anywhereIn(parent);
      case 'VariableDeclarator':
      case 'AssignmentExpression':
        if (!isPattern(leftOf(parent))) break;
        return node === leftOf(parent) ? this.anywhereIn(parent) : this.before(parent);
    }
    const isOrdered = !isIrregular(parent) || parent.type === 'LabeledStatement';
    return isOrdered ? this.upTo(startOf(node), parent) : this.anywhereIn(parent);
  }

  private enteringLoop(node: t.Node, loop: t.Loop): Reaching {
    if (isEachLoop(loop)) {
      if (node === loop.right) return this.before(loop);
      return node === loop.body ? this.assigned(loop, this.eachTurnOf(loop)) : this.eachTurnOf(loop);
    }
    if (loop.type === 'ForStatement' && node === loop.init) return this.before(loop);
    const isTested = node === loop.body && loop.type !== 'DoWhileStatement';
    return isTested && loop.test ? this.when(loop.test, true) : this.eachTurnOf(loop);
  }

  private eachTurnOf(loop: t.Loop): Reaching {
    return this.anywhereIn(loop, loop.type === 'ForStatement' && loop.init ? this.after(loop.init) : this.before(loop));
  }

  /** What may be there at any moment while a node runs, whatever the order of its parts. */
  private anywhereIn(node: t.Node, start = this.before(node)): Reaching {
    const inside = this.events.assignments.filter(({ target }) => contains(node, target));
    return this.called(merged(start, untested(inside)), () => containsRemoteEffect(node, this.source));
  }

  private called(reaching: Reaching, isCalled: () => boolean): Reaching {
    const { byCalls } = this.events;
    return byCalls.size > 0 && reaching.size > 0 && isCalled() ? merged(reaching, byCalls) : reaching;
  }

  private lastEventIn(start: number, end: number): number | undefined {
    const last = this.offsets[firstIndexWhere(this.offsets, (offset) => offset >= end) - 1];
    return last !== undefined && last >= start ? last : undefined;
  }

  /** After the children of `parent` that start before `end`, which run in text order. */
  private upTo(end: number, parent: t.Node): Reaching {
    const event = this.lastEventIn(startOf(parent), end);
    const children = this.source.tree.childrenOf(parent);
    const last =
      event === undefined ? undefined : children[firstIndexWhere(children, (child) => startOf(child) > event) - 1];
    const since = { start: last ? endOf(last) : 0, end };
    return this.called(last ? this.after(last) : this.before(parent), () =>
      hasRemoteEffectIn(parent, since, this.source),
    );
  }

  /** What may be there once a node has run to its end. */
  private after(node: t.Node): Reaching {
    if (!mayComplete(node)) return DEAD;
    if (this.lastEventIn(startOf(node), endOf(node)) === undefined)
      return this.called(this.before(node), () => containsRemoteEffect(node, this.source));
    return cached(this.afters, node, () => this.leaving(node));
  }

  private leaving(node: t.Node): Reaching {
    const logical = logicalOf(node);
    if (logical) return merged(this.shortCircuit(logical), this.assigned(node, this.after(logical.right)));
    if (isLoop(node)) return this.eachTurnOf(node);
    if (node.type === 'SwitchStatement') return this.leavingSwitch(node);
    if (node.type === 'IfStatement' || node.type === 'ConditionalExpression')
      return merged(
        this.after(node.consequent),
        node.alternate ? this.after(node.alternate) : this.when(node.test, false),
      );
    if (node.type === 'TryStatement') {
      if (node.finalizer) return this.after(node.finalizer);
      return merged(this.after(node.block), node.handler ? this.after(node.handler) : DEAD);
    }
    if (isIrregular(node) || isRoutine(node) || isPattern(leftOf(node)))
      return this.assigned(node, this.anywhereIn(node));
    return this.assigned(
      node,
      this.called(this.upTo(endOf(node), node), () => hasRemoteEffect(node, this.source)),
    );
  }

  private leavingSwitch(node: t.SwitchStatement): Reaching {
    const { tree } = this.source;
    const last = node.cases.at(-1);
    if (!last || node.cases.every(({ test }) => test)) return this.anywhereIn(node);
    const exits = tree.nodesAtWord('break', node).flatMap((jump) => {
      if (jump.type !== 'BreakStatement' || jump.label) return [];
      const around = tree.closest(
        jump,
        (up) => isLoop(up) || up.type === 'SwitchStatement' || up.type === 'TryStatement',
      );
      // A `finally` may run on the way out.
      return around === node ? [this.before(jump)] : around?.type === 'TryStatement' ? [this.anywhereIn(node)] : [];
    });
    return exits.reduce((all, exit) => merged(all, exit), this.after(last));
  }

  /** After the assignment that `step` makes, if it makes one. */
  private assigned(step: t.Node, old: Reaching): Reaching {
    const { assignments } = this.events;
    const own = assignments.filter((each) => each.step === step);
    if (own.length === 0) return old;
    const left = leftOf(step);
    const fresh = untested(assignments.filter(({ target }) => contains(left, target)));
    if (own.some(({ isPartial }) => isPartial)) return merged(old, fresh);
    // A default in `[a, b = reset()] = xs` runs after `a` is set.
    return this.called(fresh, () => left !== step && containsRemoteEffect(left, this.source));
  }

  /** Where the right side of `&&`, `||` or `??` is skipped. */
  private shortCircuit({ operator, left }: { operator: string; left: t.Node }): Reaching {
    if (operator !== '??') return this.when(left, operator === '||');
    return left.type === 'Identifier' || isMember(left) ? this.when(left, true) : this.after(left);
  }

  /** After a condition, on the path where it was truthy, or falsy. */
  private when(condition: t.Node, isTruthy: boolean): Reaching {
    if (this.lastEventIn(startOf(condition), endOf(condition)) === undefined) return this.after(condition);
    return cached(this.outcomes[`${isTruthy}`], condition, () => {
      if (condition.type === 'UnaryExpression' && condition.operator === '!')
        return this.when(condition.argument, !isTruthy);
      if (condition.type === 'LogicalExpression') {
        const needsBoth = condition.operator === (isTruthy ? '&&' : '||');
        return merged(needsBoth ? DEAD : this.shortCircuit(condition), this.when(condition.right, isTruthy));
      }
      const guard = this.events.guards.find((each) => each.condition === condition && each.passes === isTruthy);
      if (!guard) return this.after(condition);
      // `Array.isArray(xs)` is a call, but one that changes nothing.
      const tested =
        condition.type === 'CallExpression' ? this.upTo(endOf(condition), condition) : this.after(condition);
      return new Map([...tested].map(([write, known]) => [write, known | guard.shows]));
    });
  }
}
