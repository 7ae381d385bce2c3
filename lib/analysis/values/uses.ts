import type * as t from '@babel/types';
import { isCall, isClass, isFunction, isMember, lastNameOf, memberNameOf, pathTextOf } from '../../ast/nodes';
import { cached } from '../../collections';
import type { Binding } from '../../scope/scope';
import type { Source } from '../../source';
import { cachedByName } from '../cache';
import { timelineOf } from '../flow/variables';
import { ARRAY_CALLBACK } from './callers';
import { ANY, assignmentMove, movesFrom, movesFromTarget, RESULT, type Holder, type Move } from './moves';
import { keysNamed, mentionCountOf, mentionsOfSpelling, propertyMentionsOf } from './properties';
import { textMatches } from '../text-search';

/** How many places one value is followed to, and how deep inside other values. */
const MAX_PLACES = 300;
const MAX_PATH = 4;

/** How many calls and properties it is followed through. Further off, nearly everything seems to reach everything. */
const REACH = 4;

/** A property with more mentions than this belongs to many kinds of object, so its name alone is no link. */
const FEW_MENTIONS = 12;

const isFar = (move: Move): boolean => move.to === 'property' || (move.to === 'variable' && move.call !== undefined);

/** Follows a value forwards, and hands each move to `next`, which may add more. False means that it gave up on some. */
function follow(first: Move, reach: number, source: Source, next: (move: Move) => Move[] | 'stop'): boolean {
  const seen = new Map<t.Node, Set<string>>();
  const callsByFunction = new Map<t.Node | undefined, t.Node[]>();
  const pending = [{ move: first, distance: 0 }];
  let isComplete = true;

  const movesAfter = (move: Move): Move[] => {
    if (move.to === 'variable' && move.call)
      cached(callsByFunction, source.tree.closest(move.node, isFunction), (): t.Node[] => []).push(move.call);
    if (move.to !== 'expression') return move.to === 'variable' ? movesFromTarget(move, source) : [];
    // What a function returns of its argument goes back to the call that passed it, and to no other.
    const calls = move.path[0] === RESULT ? callsByFunction.get(move.node) : undefined;
    return calls?.map((node) => ({ to: 'expression', node, path: move.path.slice(1) })) ?? movesFrom(move, source);
  };
  const isNew = (move: Move): boolean => {
    const visits = cached(seen, 'node' in move ? move.node : source.program, () => new Set<string>());
    const visit = `${move.to} ${'path' in move ? move.path.join('.') : ''}`;
    return !visits.has(visit) && visits.add(visit).size > 0;
  };

  for (const { move, distance } of pending) {
    const added = next(move);
    if (added === 'stop') break;
    for (const each of [...movesAfter(move), ...added]) {
      const further = distance + Number(isFar(each));
      if (further > reach || pending.length > MAX_PLACES || ('path' in each && each.path.length > MAX_PATH))
        isComplete = false;
      else if (isNew(each)) pending.push({ move: each, distance: further });
    }
  }
  return isComplete;
}

const startAt = (node: t.Node): Move => ({ to: 'expression', node, path: [] });

/** The `}` of a pattern is followed by a value, `of`, or the rest of a list of parameters. */
const ENDS_PATTERN = /\}[\s\]]*(?:=[^=]|of\b|(?:,[^(){};]{0,200})?\)\s*(?:=>|\{))/;

const mayDestructure = (source: Source): boolean =>
  source.language !== 'javascript' || textMatches(source, ENDS_PATTERN);

/** The reads of the property in which a value was put. A method is found by its name alone, and so is a rare name. */
function readsAfter({ node: owner, path }: Holder, isMethod: boolean, source: Source): Move[] {
  const [name = ANY, ...rest] = path[0] === 'prototype' ? path.slice(1) : path;
  if (name === ANY || name === RESULT) return [];
  const read = (node: t.Node): Move => ({ to: 'expression', node, path: rest });
  if (!(isMethod && rest.length === 0) && mentionCountOf(name, source) > FEW_MENTIONS) {
    const spelling = isClass(owner) || owner.type === 'ObjectExpression' ? 'this' : pathTextOf(owner);
    return [{ to: 'lost' }, ...(spelling ? mentionsOfSpelling(`${spelling}.${name}`, source).map(read) : [])];
  }
  const inPatterns = (mayDestructure(source) ? keysNamed(name, source) : []).flatMap((key) =>
    key.type === 'ObjectProperty' && source.tree.parentOf(key)?.type === 'ObjectPattern'
      ? assignmentMove(key.value, rest)
      : [],
  );
  return [...propertyMentionsOf(name, source).map(read), ...inPatterns];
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
const usesByVariable = new WeakMap<Binding | Source, Map<string, Uses>>();

function usesAfter(first: Move, isMethod: boolean, source: Source): Uses {
  const uses: Uses = { at: [], isLost: false, isComplete: true };
  const isFollowed = follow(first, REACH, source, (move) => {
    if (move.to === 'expression' && move.path.length === 0) uses.at.push(move.node);
    uses.isLost ||= move.to === 'lost' || move.to === 'unknown-call';
    uses.isComplete &&= (move.to === 'expression' || move.to === 'variable') && move.path.length === 0;
    // A function may also reach an argument through `arguments`.
    if (move.to === 'expression' && 'arguments' in (source.tree.parentOf(move.node) ?? {}))
      uses.isComplete &&= isCallee(move.node, source);
    if (move.to !== 'property') return [];
    const isByName = move.path[0] !== ANY;
    return [
      ...readsAfter(move, isMethod, source),
      ...(isByName && (isMethod || isMember(move.node)) ? [] : ownerMoves(move)),
    ];
  });
  return isFollowed ? uses : { ...uses, isLost: true, isComplete: false };
}

/** Where the value of an expression may go: through variables, arguments, results, elements and properties. */
export function mayBeUsedAt(value: t.Node, source: Source): Uses {
  return cached(usesByValue, value, () => usesAfter(startAt(value), isFunction(value), source));
}

/** The same for any value of the variable that `name` names, which may be a global. */
export function variableMayBeUsedAt(name: t.Node, source: Source): Uses {
  const first: Move = { to: 'variable', node: name, path: [] };
  return cachedByName(usesByVariable, source.scope.bindingOf(name) ?? source, lastNameOf(name) ?? '', () =>
    usesAfter(first, false, source),
  );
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
    const isFollowed = follow(startAt(value), Infinity, source, (move) => {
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
