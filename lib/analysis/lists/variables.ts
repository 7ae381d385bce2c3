import type * as t from '@babel/types';
import { cached } from '../../collections';
import type { Declaration } from '../../scope/declarations';
import type { Binding } from '../../scope/scope';
import { definitionsOf } from '../definitions';
import type { Source } from '../../source';
import { inputsOf, isCall, isFunction } from '../../ast/nodes';
import { endOf, startOf } from '../../text/span';
import { doubtsFromCallers } from './callers';
import { Guards, isComparedWithUndefined } from './guards';
import { Regions } from './regions';
import {
  anyOf,
  ARRAY,
  doubtsOf,
  NO_VALUE,
  NOTHING,
  nullish,
  OPTIONAL,
  present,
  UNKNOWN,
  type Reader,
  type Shape,
} from './shape';
import { annotatedShape, documentedParameter, documentedShape } from './types';

/** The value that a write or a declaration gives to the name or property `target`. */
export function shapeGivenTo(target: t.Node, reader: Reader): Shape {
  const { tree } = reader.source;
  const parent = tree.parentOf(tree.withTypes(target));
  switch (parent?.type) {
    case 'AssignmentExpression':
      return /^(?:\|\||\?\?|&&)?=$/.test(parent.operator) ? reader.shapeOf(parent.right) : UNKNOWN;
    case 'AssignmentPattern':
      return anyOf([UNKNOWN, reader.shapeOf(parent.right)]);
    case 'RestElement':
      return tree.parentOf(parent)?.type === 'ObjectPattern'
        ? { kind: 'array-like', because: 'it is an object' }
        : ARRAY;
    case 'UnaryExpression':
      return nullish('it is deleted');
    case 'VariableDeclarator': {
      if (parent.init) return reader.shapeOf(parent.init);
      const loop = tree.parentOf(tree.parentOf(parent) ?? parent);
      const items = loop?.type === 'ForOfStatement' && loop.right.type === 'ArrayExpression' ? loop.right.elements : [];
      return anyOf([UNKNOWN, ...items.map((item) => (item ? reader.shapeOf(item) : nullish('its loop has a hole')))]);
    }
    default:
      return UNKNOWN;
  }
}

/** `var xs;`, but not `for (var xs of lists)` or `declare var xs`. */
function lacksValue({ node }: Declaration, { tree }: Source): boolean {
  const statement = tree.parentOf(node);
  if (node.type !== 'VariableDeclarator' || node.init || statement?.type !== 'VariableDeclaration' || statement.declare)
    return false;
  const loop = tree.parentOf(statement);
  return !((loop?.type === 'ForOfStatement' || loop?.type === 'ForInStatement') && loop.left === statement);
}

/** What the annotation or the JSDoc of a declaration says. */
function statedShape({ kind, id, node, name }: Declaration, scope: t.Node, source: Source): Shape | undefined {
  const [definition] = definitionsOf(id, source);
  const stated =
    annotatedShape(definition?.node ?? id, source) ??
    (kind === 'parameter' ? documentedParameter(scope, name, source) : documentedShape(node, 'type', source));
  const holder = source.tree.parentOf(id);
  if (holder?.type === 'RestElement') return undefined;
  // A default takes the place of undefined.
  return holder?.type === 'AssignmentPattern' && stated?.nullish === OPTIONAL ? present(stated) : stated;
}

/** Whoever may leave out one argument leaves out those after it too. */
function doubtsFromEarlier(earlier: readonly t.Node[], source: Source): Shape {
  const optional = earlier.find((parameter) => {
    const binding = source.scope.bindingOf(parameter);
    const uses = binding ? source.scope.referencesOf(binding) : [];
    return uses.some((use) => isComparedWithUndefined(use, source));
  });
  return optional ? nullish(`it comes after ${source.excerpt(optional)}, which may be left out`) : NOTHING;
}

function declaredShape(declaration: Declaration, scope: t.Node, reader: Reader): Shape {
  const { kind, id, node } = declaration;
  if (kind === 'function' || kind === 'class') return { kind: 'function', because: 'it is a function' };
  if (lacksValue(declaration, reader.source)) return NOTHING;
  const given = shapeGivenTo(id, reader);
  const parameter = node.type === 'TSParameterProperty' ? node.parameter : node;
  const hasDefault = parameter.type === 'AssignmentPattern';
  if (!isFunction(scope) || (hasDefault ? parameter.left : parameter) !== id) return given;
  const index = inputsOf(scope).indexOf(node);
  const isBare = parameter.type === 'Identifier' && !parameter.typeAnnotation;
  const earlier = isBare ? doubtsFromEarlier(scope.params.slice(0, index), reader.source) : NOTHING;
  return anyOf([given, doubtsFromCallers(scope, index, hasDefault, reader), earlier]);
}

/** A type stands in for values of unknown origin. Only values that are all known outweigh a test. */
export function weighed(values: Shape, stated: Shape | undefined, guards: Guards): Shape {
  if (values.kind === 'array' || values.kind === 'nothing') return values;
  if (!stated) return anyOf([values, guards.doubt]);
  return anyOf([stated, doubtsOf(values), guards.doubt]);
}

interface Variable {
  shape: Shape;
  guards: Guards;
  /** Where it has been given a value. Nothing means everywhere. */
  initialised: Regions | undefined;
}

function initialisedRegions({ declarations }: Binding, source: Source): Regions | undefined {
  const regions = new Regions(true);
  for (const declaration of declarations) {
    if (lacksValue(declaration, source)) continue;
    if (declaration.kind !== 'var') return undefined;
    const statement = source.tree.parentOf(declaration.node) ?? declaration.node;
    const holder = source.tree.closest(statement, ({ type }) => type !== 'ExportNamedDeclaration');
    // In `if (a) var xs = [];` nothing comes after the declaration.
    if (holder?.type !== 'IfStatement') regions.add(holder, endOf(declaration.node));
  }
  return regions;
}

const variables = new WeakMap<Binding, Variable>();

function variableOf(binding: Binding, reader: Reader): Variable {
  const { source } = reader;
  const { declarations, scope } = binding;
  return cached(variables, binding, () => {
    const writes = source.scope.writesOf(binding);
    const redeclared = declarations.slice(1).map(({ id }) => id);
    const guards = new Guards(source.scope.referencesOf(binding), [...writes, ...redeclared], source);
    const initialised = initialisedRegions(binding, source);
    // `xs = xs.concat(x)` asks for the variable while it is being worked out.
    variables.set(binding, { shape: UNKNOWN, guards, initialised: undefined });
    const values = anyOf([
      declarations[0].kind !== 'const' && source.scope.hasHiddenUses(binding) ? UNKNOWN : NOTHING,
      ...declarations.map((declaration) => declaredShape(declaration, scope, reader)),
      ...writes.map((write) => shapeGivenTo(write, reader)),
    ]);
    return { shape: weighed(values, statedShape(declarations[0], scope, source), guards), guards, initialised };
  });
}

/** The function just inside the variable's scope that holds a use, if the use is not in that scope itself. */
function closureAround(use: t.Node, binding: Binding, { tree }: Source): t.Node | undefined {
  let closure: t.Node | undefined;
  for (let node: t.Node | undefined = use; node && node !== binding.scope; node = tree.parentOf(node)) {
    if (isFunction(node)) closure = node;
  }
  return closure;
}

/** A variable holds undefined until its initialiser has run, and a hoisted function can run before that. */
function shapeBeforeValue(use: t.Node, binding: Binding, initialised: Regions, source: Source): Shape {
  const closure = closureAround(use, binding, source);
  const [first] = binding.declarations;
  if (lacksValue(first, source) && !initialised.covers(use, source)) return nullish(NO_VALUE);
  const early = nullish('its declaration may not have run by then');
  const hoisted =
    closure?.type === 'FunctionDeclaration' && closure.id ? source.scope.bindingOf(closure.id) : undefined;
  const [mention] = hoisted ? source.scope.referencesOf(hoisted) : [];
  const isEarlyCall = mention && isCall(source.tree.parentOf(mention)) && startOf(mention) < startOf(first.node);
  if (isEarlyCall) return closureAround(mention, binding, source) ? UNKNOWN : early;
  if (initialised.covers(use, source)) return NOTHING;
  return closure && startOf(use) < endOf(first.node) ? UNKNOWN : early;
}

export function shapeOfVariable(use: t.Node, binding: Binding, reader: Reader): Shape {
  const { shape, guards, initialised } = variableOf(binding, reader);
  return guards.narrowed(
    initialised ? anyOf([shape, shapeBeforeValue(use, binding, initialised, reader.source)]) : shape,
    use,
  );
}
