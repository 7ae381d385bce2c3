import type * as t from '@babel/types';
import { cached } from '../collections';
import type { Binding } from '../scope/scope';
import type { Source } from '../source';
import {
  annotationOf,
  guardFor,
  isCall,
  isFunction,
  isLoop,
  isMember,
  keyNameOf,
  propertyNameOf,
  withoutTypes,
} from '../ast/nodes';
import { endOf, startOf } from '../text/span';

/** Past this many steps there is a cycle. */
export const MAX_STEPS = 8;

const isPlainData = guardFor(
  'StringLiteral',
  'TemplateLiteral',
  'NumericLiteral',
  'BigIntLiteral',
  'BooleanLiteral',
  'NullLiteral',
  'RegExpLiteral',
  'ArrayExpression',
  'ObjectExpression',
  'UnaryExpression',
  'UpdateExpression',
  'BinaryExpression',
);

export function isNullish({ scope }: Source, node: t.Node): boolean {
  return withoutTypes(node).type === 'NullLiteral' || scope.isUndefined(node);
}

const knownValues = new WeakMap<Binding, t.Node[] | undefined>();

/** Everything that a variable is given, or nothing where some of it is out of sight, as for a parameter. */
export function valuesOf({ scope, tree }: Source, binding: Binding): t.Node[] | undefined {
  return cached(knownValues, binding, () => {
    const values: t.Node[] = [];
    for (const { node, id } of binding.declarations) {
      if (node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression') values.push(node);
      else if (node.type !== 'VariableDeclarator' || node.id !== id) return undefined;
      else if (node.init) values.push(node.init);
      else if (/^For(?:In|Of)/.test(tree.parentOf(tree.parentOf(node) ?? node)?.type ?? '')) return undefined;
    }
    for (const name of scope.writesOf(binding)) {
      const write = tree.parentOf(name);
      if (write?.type !== 'AssignmentExpression' || !/^(?:\|\||\?\?)?=$/.test(write.operator)) return undefined;
      values.push(write.right);
    }
    return values;
  });
}

const knownProperties = new WeakMap<Source, Map<string, t.Node[]>>();

/** Everything that the file puts in a property of this name, on whatever object. */
export function propertyValuesOf(source: Source, name: string): t.Node[] {
  const { tree } = source;
  const valueAt = (key: t.Node): t.Node | t.Node[] => {
    const owner = tree.parentOf(key);
    const above = owner && tree.parentOf(owner);
    if (isMember(owner)) {
      return owner.property === key && above?.type === 'AssignmentExpression' && above.left === owner
        ? above.right
        : [];
    }
    if (!owner || keyNameOf(owner) !== name || above?.type === 'ObjectPattern') return [];
    if (isFunction(owner)) return owner;
    return 'value' in owner && owner.value && 'key' in owner && owner.key === key ? owner.value : [];
  };
  return cached(
    cached(knownProperties, source, () => new Map()),
    name,
    () => tree.namesOf(name).flatMap(valueAt),
  );
}

/** What an expression comes to, through variables that are given one value. */
export function resolved(source: Source, expression: t.Node): t.Node {
  let node = withoutTypes(expression);
  for (let step = 0; step < MAX_STEPS; step++) {
    const binding = source.scope.bindingOf(node);
    const [value, other] = (binding && valuesOf(source, binding)) ?? [];
    if (!value || other) break;
    node = withoutTypes(value);
  }
  return node;
}

/** The function that an expression gives, where the file shows it. */
export function functionOf(source: Source, expression: t.Node, steps = 0): t.Function | undefined {
  const node = resolved(source, expression);
  if (isFunction(node)) return 'kind' in node && node.kind !== 'method' ? undefined : node;
  if (!isCall(node) || steps > MAX_STEPS) return undefined;
  const { callee } = node;
  if (callee.type === 'ArrowFunctionExpression') return functionOf(source, callee.body, steps + 1);
  const isBound = isMember(callee) && propertyNameOf(callee) === 'bind' && node.arguments.length === 1;
  return isBound ? functionOf(source, callee.object, steps + 1) : undefined;
}

/** The type that a variable or parameter is declared with. */
export function declaredTypeOf({ scope }: Source, node: t.Node): t.TSType | undefined {
  const id = scope.bindingOf(node)?.declarations[0].id;
  return id && annotationOf(id);
}

export function isNoFunction(source: Source, node: t.Node): boolean {
  const value = resolved(source, node);
  // `let done = null` may be a placeholder for a value from elsewhere.
  return isNullish(source, value) ? isNullish(source, node) : isPlainData(value);
}

export function isCallbackName(name: string | undefined): boolean {
  return /^_*(?:cb|callback|done|next|finish(?:ed)?|noop)\d*_*$|[a-z](?:Cb|CB|Callback|Done)$|_(?:cb|callback)$/.test(
    name ?? '',
  );
}

/** `b` for both `b` and `a.b`. */
export function lastNameOf(expression: t.Node): string | undefined {
  const node = withoutTypes(expression);
  return node.type === 'Identifier' ? node.name : propertyNameOf(node);
}

/** Whether this is a variable that has its value by now and keeps it, so that a closure may read it later. */
export function isSettled({ scope, tree }: Source, expression: t.Node): boolean {
  const binding = scope.bindingOf(expression);
  if (!binding || !scope.isConstant(binding)) return false;
  const [{ kind, node }] = binding.declarations;
  if (kind === 'parameter' || kind === 'function') return true;
  // An import follows the variable in the other module.
  if (kind === 'import' || endOf(node) > startOf(expression)) return false;
  if (kind !== 'var') return true;
  return tree.closest(node, (above) => above === binding.scope || isLoop(above)) === binding.scope;
}
