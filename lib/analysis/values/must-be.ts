import type * as t from '@babel/types';
import { dottedPathOf, isFunction, isMember, propertyNameOf, withoutTypes } from '../../ast/nodes';
import type { Source } from '../../source';
import { timelineOf, writesReaching } from '../flow/variables';
import { destructuredFrom, type Write } from '../flow/writes';
import { isGlobalReplaced } from './globals';

/** How many expressions one question may look at. */
const MAX_STEPS = 64;

function writesBehind(node: t.Node, source: Source): Write[] {
  const binding = source.scope.bindingOf(node);
  return binding ? [...writesReaching(node, binding, source).keys()] : [];
}

/** The expressions of which this one passes on the value. Nothing means that the trail ends here. */
function sourcesOf(node: t.Node, source: Source): t.Node[] | undefined {
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'LogicalExpression') return [node.left, node.right];
  if (node.type === 'SequenceExpression') return node.expressions.slice(-1);
  if (node.type === 'AssignmentExpression') return node.operator === '=' ? [node.right] : undefined;
  const values = writesBehind(node, source).map(({ value }) => value);
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}

/**
 * The expressions of which one, on every path, gave this expression its value.
 * Where a trail is unknown, as for a parameter, a property or a variable that may be unset, its last node is listed.
 */
export function mustBeOneOf(expression: t.Node, source: Source): t.Node[] {
  const ends: t.Node[] = [];
  const seen = new Set([withoutTypes(expression)]);
  for (const node of seen) {
    const sources = seen.size > MAX_STEPS ? undefined : sourcesOf(node, source);
    if (!sources) ends.push(node);
    for (const each of sources ?? []) seen.add(withoutTypes(each));
  }
  return ends.length > 0 ? ends : [withoutTypes(expression)];
}

/**
 * The furthest expression that must have given this one its value: `[]` for `b` after `var a = [], b = a`.
 * Where that is unknown, it is the expression itself. It was evaluated in its own place, so its text may not be copied.
 */
export function mustBe(expression: t.Node, source: Source): t.Node {
  let node = withoutTypes(expression);
  for (let step = 0; step < MAX_STEPS; step++) {
    const [only, other] = sourcesOf(node, source) ?? [];
    if (!only || other) break;
    node = withoutTypes(only);
  }
  return node;
}

/** The one function of this file that an expression must be. */
export function mustBeFunction(expression: t.Node, source: Source): t.Function | undefined {
  const value = mustBe(expression, source);
  return isFunction(value) ? value : undefined;
}

/** The property that a value must have been read from: `o` and `'m'` for `m` after `var m = o.m` or `var { m } = o`. */
export function mustBeReadFrom(expression: t.Node, source: Source): { object: t.Node; name: string } | undefined {
  const value = mustBe(expression, source);
  const name = propertyNameOf(value);
  if (isMember(value)) return name === undefined ? undefined : { object: value.object, name };
  const [only, other] = writesBehind(value, source);
  return only?.target && !other ? destructuredFrom(only.target, source) : undefined;
}

/** A look at the declaration alone, which spares most questions the search for assignments. */
function mayAliasGlobal(expression: t.Node, { scope }: Source): boolean {
  const declared = scope.bindingOf(dottedPathOf(expression)?.root ?? expression)?.declarations[0].node;
  if (declared?.type !== 'VariableDeclarator') return declared === undefined;
  return !/Function|Object|Array|Call|New|This|Class/.test(declared.init?.type ?? '');
}

function globalPathOf(expression: t.Node, source: Source, depth: number): string | undefined {
  if (!mayAliasGlobal(expression, source)) return undefined;
  const value = mustBe(expression, source);
  if (value.type === 'Identifier' && !source.scope.bindingOf(value))
    return source.scope.isInsideWith(value) ? undefined : value.name;
  const read = depth > 0 ? mustBeReadFrom(value, source) : undefined;
  const owner = read && globalPathOf(read.object, source, depth - 1);
  return owner && `${owner}.${read.name}`;
}

/** The built-in that an expression must be, such as `'Array.from'`, if its name matches and the file does not replace it. */
export function mustBeGlobal(expression: t.Node, wanted: RegExp, source: Source): string | undefined {
  const path = globalPathOf(expression, source, 3);
  return path !== undefined && wanted.test(path) && !isGlobalReplaced(path, source) ? path : undefined;
}

/** Whether this is a variable that has its value by now and keeps it, so that a closure may read it later. */
export function mustKeepValue(expression: t.Node, source: Source): boolean {
  const binding = source.scope.bindingOf(expression);
  if (
    !binding ||
    binding.declarations[0].kind === 'import' ||
    writesBehind(expression, source).some(({ kind }) => kind !== 'given')
  )
    return false;
  return timelineOf(binding, source).assignmentsAfter(expression).length === 0;
}
