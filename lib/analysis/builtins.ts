import type * as t from '@babel/types';
import { originOf } from './imports';
import type { Source } from '../source';
import { dottedPathOf, isMember, propertyNameOf, withoutTypes } from '../ast/nodes';

/** Not `Array.of` or `Promise.all`, which construct their `this`. */
const IGNORES_THIS = new RegExp(
  `^(?:${[
    String.raw`(?:Math|JSON|Reflect)\.\w+`,
    String.raw`String\.(?:fromCharCode|fromCodePoint|raw)`,
    String.raw`Object\.(?:assign|create|keys|values|entries|is|defineProperty|defineProperties)`,
    String.raw`Date\.(?:UTC|parse)`,
    String.raw`console\.(?:log|info|warn|error|debug|trace|assert|dir|table|group|groupCollapsed)`,
    'Array',
  ].join('|')})$`,
);

const VARIADIC_METHOD = /push|unshift|splice|concat/i;

const NODE_FUNCTIONS = new Map([
  ['join', 'path'],
  ['resolve', 'path'],
  ['format', 'util'],
]);

/** Whether it is a built-in that works alike with any `this`. Names are compared before any is looked up. */
export function ignoresThis(callee: t.Node, source: Source): boolean {
  const path = dottedPathOf(callee);
  if (!path) return false;
  if (IGNORES_THIS.test(path.names.join('.'))) return !source.scope.bindingOf(path.root);
  const module = NODE_FUNCTIONS.get(path.names[1] ?? '');
  if (!module || path.names.length !== 2) return false;
  const origin = originOf(path.root, source);
  return origin?.module?.replace(/^node:/, '') === module && origin.path.every((name) => name === 'default');
}

export function isEmptyArray(node: t.Node): boolean {
  const inner = withoutTypes(node);
  return inner.type === 'ArrayExpression' && inner.elements.length === 0;
}

/** `push` for `Array.prototype.push` and `[].push`. */
export function arrayMethodOf(node: t.Node, source: Source): string | undefined {
  const member = withoutTypes(node);
  if (!isMember(member)) return undefined;
  const isPrototype = (owner: t.Node): boolean =>
    dottedPathOf(owner)?.root.name === 'Array' && source.scope.globalPathOf(owner) === 'Array.prototype';
  const name = isEmptyArray(member.object) || isPrototype(member.object) ? propertyNameOf(member) : undefined;
  return name !== undefined && name in Array.prototype ? name : undefined;
}

/** The same, also through `var push = Array.prototype.push` and `var arr = []; arr.push`, for the variadic methods. */
export function borrowedMethodOf(callee: t.Node, source: Source): string | undefined {
  const direct = arrayMethodOf(callee, source);
  if (direct || !VARIADIC_METHOD.test(dottedPathOf(callee)?.names.at(-1) ?? '')) return direct;
  const valueOf = (node: t.Node): t.Node => {
    const binding = source.scope.bindingOf(node);
    return (binding && source.scope.constantValueOf(binding)) ?? node;
  };
  const method = valueOf(callee);
  const owner = isMember(method) ? valueOf(method.object) : undefined;
  const isPrototype = owner && (isEmptyArray(owner) || source.scope.globalPathOf(owner) === 'Array.prototype');
  const name = isPrototype ? propertyNameOf(method) : undefined;
  return name !== undefined && name in Array.prototype ? name : undefined;
}
