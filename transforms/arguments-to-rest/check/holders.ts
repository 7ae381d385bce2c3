import type * as t from '@babel/types';
import { cachedByName } from '../../../lib/analysis/cache';
import { ANY, movesFrom, type Move } from '../../../lib/analysis/values/moves';
import { mustBe } from '../../../lib/analysis/values/must-be';
import { isClass, isMember, pathTextOf, propertyNameOf, type Member } from '../../../lib/ast/nodes';
import { cached, groupBy } from '../../../lib/collections';
import { isWritten, spacesOf } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import type { Span } from '../../../lib/text/span';

/** A function that gets to more places than this is not followed further. */
const MAX_HOLDERS = 500;

/** What follows a name that is only called or extended. Passing over these spares the parse of most of a file. */
const ONLY_CALLED = /\s*(?:\(|\.(?:call|apply|bind|prototype)\b)/y;

/** The words `name` in the code, but for those that are only called, and either only properties or none. */
function mentionsOf({ text, tree, tokens }: Source, name: string, within: t.Node, isProperty: boolean): t.Node[] {
  return tree.nodesAtWord(name, within, ({ start, end }: Span) => {
    ONLY_CALLED.lastIndex = end;
    return !ONLY_CALLED.test(text) && (tokens.characterBefore(start) === '.') === isProperty;
  });
}

function usesOfVariable(source: Source, target: t.Node): t.Node[] {
  const { scope, tree } = source;
  const binding = scope.bindingOf(target.type === 'AssignmentPattern' ? target.left : target);
  if (!binding) return [];
  return mentionsOf(source, binding.name, binding.scope, false).filter(
    (name) => name.type === 'Identifier' && spacesOf(name, tree).includes('value') && scope.bindingOf(name) === binding,
  );
}

/** `api` for the literal in `var api = { ... }`, the name of a class, and `a.b` for `a.b`. */
function pathOf({ tree }: Source, owner: t.Node): string | undefined {
  if (isClass(owner) && owner.id) return owner.id.name;
  const holder = tree.parentOf(tree.withTypes(owner));
  if (holder?.type === 'VariableDeclarator') return pathTextOf(holder.id);
  return holder?.type === 'AssignmentExpression' ? pathTextOf(holder.left) : pathTextOf(owner);
}

/** What a property is read from: a path such as `api`, `Task.prototype` for a `new Task()`, or `this`. */
function ownerPathOf(source: Source, object: t.Node): string | undefined {
  const value = object.type === 'MemberExpression' ? object : mustBe(object, source);
  return value.type === 'NewExpression' ? `${pathTextOf(value.callee)}.prototype` : pathTextOf(object);
}

const propertyReads = new WeakMap<Source, Map<string, Map<string | undefined, Member[]>>>();

/** The `x.name` of the file that are neither called nor assigned, by their owner. */
function readsOfProperty(source: Source, name: string): Map<string | undefined, Member[]> {
  return cachedByName(propertyReads, source, name, () => {
    const members = mentionsOf(source, name, source.program, true)
      .map((word) => source.tree.parentOf(word))
      .filter(isMember)
      .filter((member) => propertyNameOf(member) === name && !isWritten(member, source.tree));
    const byOwner = groupBy(members, ({ object }) => ownerPathOf(source, object));
    // `task.run = fn` is also read as `task.run`, if `task` is a `new Task()`.
    for (const [path, same] of groupBy(members, ({ object }) => pathTextOf(object))) {
      byOwner.set(path, [...new Set([...(byOwner.get(path) ?? []), ...same])]);
    }
    return byOwner;
  });
}

/** The `api.run` of `api.run = fn`. For `Task.prototype.run = fn`, also `this.run` and the `run` of a `new Task()`. */
function usesOfProperty(source: Source, owner: t.Node, path: readonly string[]): t.Node[] {
  const name = path.at(-1);
  const ownerPath = pathOf(source, owner);
  if (!name || name === ANY || ownerPath === undefined) return [];
  const wanted = [ownerPath, ...path.slice(0, -1)].join('.');
  const reads = readsOfProperty(source, name);
  const isMethod = wanted.endsWith('.prototype') || owner.type === 'ObjectExpression';
  return [wanted, ...(isMethod ? ['this'] : [])].flatMap((each) => reads.get(each)?.slice(0, MAX_HOLDERS) ?? []);
}

function holdersAfter(source: Source, move: Move): t.Node[] {
  if (move.to === 'property') return usesOfProperty(source, move.node, move.path);
  if (move.to === 'variable' && move.path.length === 0) return usesOfVariable(source, move.node);
  return move.to === 'expression' && move.path.length === 0 ? [move.node] : [];
}

const known = new WeakMap<t.Node, t.Node[]>();

/**
 * The expressions that pass a function or a class around, through variables, parameters and named properties.
 * These are the steps of `mayBeUsedAt`, less those into arrays, results and other objects' properties of the same name.
 * With those, one `String(value)` in a library would reach most of its functions.
 */
export function holdersOf(source: Source, fn: t.Node): t.Node[] {
  return cached(known, fn, () => {
    const holders = new Set([fn]);
    // The loop also visits what it adds.
    for (const node of holders) {
      if (holders.size > MAX_HOLDERS) break;
      const next = movesFrom({ node, path: [] }, source).flatMap((move) => holdersAfter(source, move));
      for (const holder of next) holders.add(holder);
    }
    return [...holders];
  });
}
