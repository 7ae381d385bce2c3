import type * as t from '@babel/types';
import { isCall, isClass, isFunction, isMember, lastNameOf, memberNameOf, pathTextOf } from '../../ast/nodes';
import { cached } from '../../collections';
import type { Source } from '../../source';
import { timelineOf } from '../flow/variables';
import { ARRAY_CALLBACK } from './callers';
import { ANY, assignmentMove, movesFrom, movesFromTarget, RESULT, type Holder, type Move } from './moves';
import { keysNamed, propertyMentionsOf } from './properties';

/** How many places one value is followed to, and how deep inside other values. */
const MAX_PLACES = 2000;
const MAX_PATH = 4;

/** Follows a value forwards, and hands each move to `next`, which may add more. False means that it gave up on some. */
function follow(value: t.Node, source: Source, next: (move: Move) => Move[] | 'stop'): boolean {
  const seen = new Map<unknown, Set<string>>();
  const pending: Move[] = [{ to: 'expression', node: value, path: [] }];
  let isComplete = true;
  for (const [index, move] of pending.entries()) {
    if (index >= MAX_PLACES) return false;
    if ('node' in move) {
      const visits = cached(seen, move.node, () => new Set<string>());
      const visit = `${move.to} ${move.path.join('.')}`;
      isComplete &&= move.path.length <= MAX_PATH;
      if (visits.has(visit) || move.path.length > MAX_PATH) continue;
      visits.add(visit);
    }
    const added = next(move);
    if (added === 'stop') break;
    const own =
      move.to === 'expression' ? movesFrom(move, source) : move.to === 'variable' ? movesFromTarget(move, source) : [];
    if (pending.length <= MAX_PLACES) pending.push(...own.slice(0, MAX_PLACES), ...added.slice(0, MAX_PLACES));
  }
  return isComplete;
}

/** The reads of a property, matched by name alone. */
function readsOf(name: string, path: readonly string[], source: Source): Move[] {
  const inPatterns = keysNamed(name, source).flatMap((key) =>
    key.type === 'ObjectProperty' && source.tree.parentOf(key)?.type === 'ObjectPattern'
      ? assignmentMove(key.value, path)
      : [],
  );
  return [...propertyMentionsOf(name, source).map((node): Move => ({ to: 'expression', node, path })), ...inPatterns];
}

/** The places that have the object in which a value was put. */
function ownerMoves({ node, path }: Holder): Move[] {
  return [node.type === 'Identifier' || isMember(node) ? assignmentMove(node, path) : { to: 'expression', node, path }];
}

export interface Uses {
  /** The expressions that may have the value, the first of them its own. */
  at: t.Node[];
  /** It goes where it cannot be followed, such as into a call of another file's function, and may come back. */
  isLost: boolean;
  /** It only ever goes from variable to variable of this file, so `at` lacks nothing. */
  isComplete: boolean;
}

const usesByValue = new WeakMap<t.Node, Uses>();

/** Where the value of an expression may go: through variables, arguments, results, elements and properties. */
export function mayBeUsedAt(value: t.Node, source: Source): Uses {
  return cached(usesByValue, value, () => {
    const uses: Uses = { at: [], isLost: false, isComplete: true };
    const names = new Set<string>();
    const isFollowed = follow(value, source, (move) => {
      if (move.to === 'expression' && move.path.length === 0) uses.at.push(move.node);
      uses.isLost ||= move.to === 'lost' || move.to === 'unknown-call';
      uses.isComplete &&= (move.to === 'expression' || move.to === 'variable') && move.path.length === 0;
      // A function may also reach an argument through `arguments`.
      if (move.to === 'expression' && 'arguments' in (source.tree.parentOf(move.node) ?? {}))
        uses.isComplete &&= isCallee(move.node, source);
      if (move.to !== 'property') return [];
      const [name = ANY, ...rest] = move.path[0] === 'prototype' ? move.path.slice(1) : move.path;
      if (name === ANY) return ownerMoves(move);
      const key = [name, ...rest].join('.');
      if (names.has(key) || name === RESULT) return [];
      names.add(key);
      const isLiteral = move.node.type === 'ObjectExpression';
      return [
        ...readsOf(name, rest, source),
        ...(isLiteral || move.node.type === 'Identifier' ? ownerMoves(move) : []),
      ];
    });
    return isFollowed ? uses : { ...uses, isLost: true, isComplete: false };
  });
}

function isCallee(node: t.Node, { tree }: Source): boolean {
  const parent = tree.parentOf(node);
  return parent !== undefined && 'callee' in parent && parent.callee === node;
}

/** Built-ins that call a function with values of their own, and hand it to no one else. */
const KEEPS_CALLBACK =
  /^(?:then|catch|finally|sort|reduce|reduceRight|replace|setTimeout|setInterval|setImmediate|nextTick|Promise|each)$/;

/** Whether the object may have been made elsewhere, as `exports`, `this` and a parameter are. */
function mayBeForeign(object: t.Node, source: Source): boolean {
  if (object.type === 'ThisExpression') return true;
  const binding = source.scope.bindingOf(object);
  const isMadeHere = (value: t.Node | undefined): boolean =>
    isFunction(value) || isClass(value) || value?.type === 'ObjectExpression' || value?.type === 'ArrayExpression';
  const writes = binding ? [...timelineOf(binding, source).all.keys()] : [];
  return writes.some(({ kind, value }) => kind !== 'unset' && !isMadeHere(value)) || isCall(object);
}

const exposed = new WeakMap<t.Node, boolean>();

/** Whether other files may get hold of a value: it is exported, or stored in, passed to or returned by what they have. */
export function mayLeaveFile(value: t.Node, source: Source): boolean {
  return cached(exposed, value, () => {
    let leaves = false;
    const isFollowed = follow(value, source, (move) => {
      if (move.to === 'property') {
        const name = move.path[move.path[0] === 'prototype' ? 1 : 0];
        if (
          name?.startsWith('#') ||
          (name === memberNameOf(value) && 'accessibility' in value && value.accessibility === 'private')
        )
          return [];
        leaves = mayBeForeign(move.node, source);
        return leaves ? 'stop' : ownerMoves(move);
      }
      if (move.to === 'unknown-call' && 'callee' in move.node) {
        const name = lastNameOf(move.node.callee) ?? '';
        leaves =
          !ARRAY_CALLBACK.test(name) &&
          !KEEPS_CALLBACK.test(name) &&
          !pathTextOf(move.node.callee)?.startsWith('console.');
      } else leaves = move.to === 'export' || move.to === 'lost';
      return leaves ? 'stop' : [];
    });
    return leaves || !isFollowed;
  });
}
