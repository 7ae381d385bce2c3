// A default or a computed key is code. Where a rewrite moves it, it may run at another time.
import type * as t from '@babel/types';
import { hasEffects } from '../../../lib/analysis/flow/effects';
import { dottedPathOf, isFunction, isMember, walk } from '../../../lib/ast/nodes';
import { namesBoundBy } from '../../../lib/scope/declarations';
import { spacesOf } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { endOf, startOf } from '../../../lib/text/span';
import type { ListSite } from '../find';
import { outermostPatternOf } from '../binders';
import type { Blocked } from '../reasons';

type Part = t.Node | null;

/** The defaults, computed keys and property targets in a pattern or a parameter. */
function expressionsIn(part: Part): t.Node[] {
  switch (part?.type) {
    case 'AssignmentPattern':
      return [...expressionsIn(part.left), part.right];
    case 'ArrayPattern':
      return part.elements.flatMap(expressionsIn);
    case 'ObjectPattern':
      return part.properties.flatMap(expressionsIn);
    case 'ObjectProperty':
      return [...(part.computed ? [part.key] : []), ...expressionsIn(part.value)];
    case 'RestElement':
      return expressionsIn(part.argument);
    case 'TSParameterProperty':
      return expressionsIn(part.parameter);
    default:
      return isMember(part) ? [part] : [];
  }
}

/** `1`, `'a'`, `[]`, `{ depth: -1 }` and `() => n` give the same value whenever they are evaluated. */
function isConstant(expression: Part): boolean {
  if (!expression || isFunction(expression)) return true;
  if (expression.type === 'TemplateLiteral') return expression.expressions.length === 0;
  if (expression.type === 'UnaryExpression') return expression.argument.type === 'NumericLiteral';
  if (expression.type === 'ArrayExpression') return expression.elements.every(isConstant);
  if (expression.type === 'ObjectExpression')
    return expression.properties.every(
      (each) => each.type === 'ObjectProperty' && !each.computed && isConstant(each.value),
    );
  return expression.type.endsWith('Literal');
}

/** A generator binds its parameters when it is called, but runs its body at the first `next()`. */
export function generatorObstacle(binder: t.Node, moved: readonly Part[]): Blocked | undefined {
  if (!isFunction(binder) || !binder.generator) return undefined;
  const canWait = (part: Part): boolean => {
    if (part?.type === 'RestElement') return canWait(part.argument);
    if (part?.type === 'AssignmentPattern') return canWait(part.left) && isConstant(part.right);
    return !part || part.type === 'Identifier';
  };
  const at = moved.find((part) => !canWait(part));
  return at ? { at, reason: 'runs-later' } : undefined;
}

/** In `const [[...xs, y = next()], z = next()] = list`, the default of `y` comes to run after that of `z`. */
export function movesPastEffects(source: Source, binder: t.Node, { owner, rest, tail }: ListSite): boolean {
  const parts = isFunction(binder) ? binder.params : [outermostPatternOf(source, owner)];
  const later = parts.flatMap(expressionsIn).filter((each) => startOf(each) >= endOf(owner) && !isConstant(each));
  const moved = [rest, ...tail].flatMap(expressionsIn).filter((each) => !isConstant(each));
  return moved.length > 0 && later.length > 0 && [...moved, ...later].some((each) => hasEffects(each, source));
}

/** In `const { ...others, id = others.key } = row`, the rest cannot go last: `others` would not be set yet. */
export function objectRestObstacle(source: Source, { rest, tail }: ListSite): Blocked | undefined {
  const { argument } = rest;
  const name = dottedPathOf(argument)?.root.name;
  const isTarget = (node: t.Node): boolean =>
    name === undefined
      ? node.type === 'ThisExpression'
      : node.type === 'Identifier' && node.name === name && spacesOf(node, source.tree).includes('value');
  let at: t.Node | undefined;
  for (const part of tail) if (part) walk(part, (node) => !(at ??= isTarget(node) ? node : undefined));
  return at && { at, reason: 'name-in-use', cause: `${source.excerpt(argument)} would be set only after this.` };
}

/** In `const { ...others, id = pick() } = row`, `pick` may be a function that reads `others`. */
export function restMayBeReadByCall(source: Source, { rest, tail }: ListSite): boolean {
  const { scope, tree } = source;
  if (!tail.flatMap(expressionsIn).some((each) => hasEffects(each, source))) return false;
  const [id] = namesBoundBy(rest);
  const binding = id && scope.bindingOf(id);
  const owner = tree.closest(rest, isFunction);
  return !binding || scope.referencesOf(binding).some((use) => tree.closest(use, isFunction) !== owner);
}
