import type * as t from '@babel/types';
import { isCall, isClass, isFunction, isMember, propertyNameOf } from '../../ast/nodes';

import type { Declaration } from '../../scope/declarations';
import { isWritten } from '../../scope/roles';
import type { Binding } from '../../scope/scope';
import type { Source } from '../../source';
import { contains } from '../../text/span';
import { definitionsOf } from '../definitions';
import { knows, NOT_UNDEFINED } from '../flow/guards';
import { guardsOf, timelineOf, writesReaching } from '../flow/variables';
import { UNSET, type Write } from '../flow/writes';
import { ownUsesOf } from '../this-and-arguments';
import { partsGivenTo } from '../values/may-be';
import { propertyWritesOf } from '../values/properties';
import { evidenceAgainstParameter } from './parameters';
import {
  anyOf,
  ARRAY,
  evidenceAgainst,
  NO_VALUE,
  NOTHING,
  nullish,
  ONCE_CHECKED,
  OPTIONAL,
  present,
  UNKNOWN,
  type Reader,
  type Shape,
} from './shape';
import { narrowed, suggestedBy, weighed } from './tests';
import { annotatedShape, documentedParameter, documentedShape } from './types';

/** Past this many tests of one variable, more of them tell nothing new. */
const MAX_TESTS = 50;

/** What a part of a pattern or a loop's variable may receive. The search is not complete, so it proves nothing. */
function shapeOfPart(target: t.Node, reader: Reader): Shape {
  const parts = partsGivenTo(target, reader.source);
  return anyOf([UNKNOWN, ...parts.map((part) => evidenceAgainst(reader.shapeOf(part)))]);
}

/** The value that a write or a declaration gives to the name or property `target`. */
export function shapeGivenTo(target: t.Node, reader: Reader): Shape {
  const { tree } = reader.source;
  const parent = tree.parentOf(tree.withTypes(target));
  if (isFunction(parent) || parent?.type === 'TSParameterProperty') return UNKNOWN;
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
    case 'VariableDeclarator':
      return parent.init ? reader.shapeOf(parent.init) : shapeOfPart(target, reader);
    default:
      return shapeOfPart(target, reader);
  }
}

/** A function that looks at `arguments.length` expects some to be left out, whatever its types say. */
function countsArguments(fn: t.Node, source: Source): boolean {
  const isCount = (use: t.Node): boolean => propertyNameOf(source.tree.parentOf(use)) === 'length';
  return isFunction(fn) && ownUsesOf(source, fn, 'arguments').some(isCount);
}

/** What the annotation or the JSDoc of a declaration says. */
function statedShape({ kind, id, node, name }: Declaration, scope: t.Node, source: Source): Shape | undefined {
  const [definition] = definitionsOf(id, source);
  const stated =
    annotatedShape(definition?.node ?? id, source) ??
    (kind === 'parameter' ? documentedParameter(scope, name, source) : documentedShape(node, 'type', source));
  const holder = source.tree.parentOf(id);
  if (holder?.type === 'RestElement') return undefined;
  if (stated && kind === 'parameter' && holder === scope && countsArguments(scope, source))
    return anyOf([stated, UNKNOWN]);
  // A default takes the place of undefined.
  return holder?.type === 'AssignmentPattern' && stated?.nullish === OPTIONAL ? present(stated) : stated;
}

/** What `eval('xs = null')`, `window.xs = null` and `arguments[0] = null` say against a variable. */
function evidenceFromUnseenWrites({ name, scope, declarations }: Binding, reader: Reader): Shape {
  const { source } = reader;
  const { tree } = source;
  const evals = tree.variablesNamed('eval', scope).map((word) => tree.parentOf(word));
  const assigns = new RegExp(`\\b${name.replaceAll('$', '\\$')}\\s*=[^=]`);
  if (evals.some((call) => isCall(call) && assigns.test(source.textOf(call)))) return nullish('an `eval` assigns it');
  const isParameter = isFunction(scope) && declarations[0].kind === 'parameter';
  const elements = isParameter ? ownUsesOf(source, scope, 'arguments').map((use) => tree.parentOf(use)) : [];
  const aliases =
    scope === source.program && !source.isModule ? propertyWritesOf(name, source) : elements.filter(isMember);
  return anyOf(
    aliases.filter((alias) => isWritten(alias, tree)).map((alias) => evidenceAgainst(shapeGivenTo(alias, reader))),
  );
}

function shapeWrittenBy({ target, value }: Write, binding: Binding, reader: Reader): Shape {
  if (!target) return anyOf([UNKNOWN, evidenceFromUnseenWrites(binding, reader)]);
  if (isFunction(value) || isClass(value)) return reader.shapeOf(value);
  const { scope } = binding;
  const given = shapeGivenTo(target, reader);
  const parameter = binding.declarations.find(({ id, kind }) => id === target && kind === 'parameter');
  return parameter && isFunction(scope)
    ? anyOf([given, evidenceAgainstParameter(scope, parameter.node, reader)])
    : given;
}

/** What the tests of a variable suggest about the value from one write. A test says nothing of a later value. */
function suggestedFor(write: Write, binding: Binding, source: Source): Shape {
  const timeline = timelineOf(binding, source, 'guarded');
  const guards = guardsOf(binding, source).slice(0, MAX_TESTS);
  const seesIt = (condition: t.Node): boolean =>
    timeline.at(condition).has(write) || (write.target !== undefined && contains(condition, write.target));
  return anyOf(guards.filter(({ condition }) => seesIt(condition)).map((guard) => suggestedBy(guard, source)));
}

/** A value that has been checked is no longer optional: `xs = xs || []`. A check that may not hold proves nothing. */
function statedAfter({ isChecked, mayStillBeMissing }: Shape, stated: Shape): Shape {
  if (!isChecked) return stated;
  return mayStillBeMissing && stated.nullish ? anyOf([present(stated), ONCE_CHECKED]) : present(stated);
}

function shapeOfWrite(write: Write, binding: Binding, reader: Reader): Shape {
  const { source } = reader;
  const { declarations, scope } = binding;
  if (write.kind === 'unset') {
    // Reading a `let` or a `const` too early throws, before the rewrite as after it.
    if (write === UNSET && declarations[0].kind !== 'var') return NOTHING;
    const hasValue = declarations.some(({ node }) => node.type === 'VariableDeclarator' && node.init);
    return nullish(hasValue ? 'its declaration may not have run by then' : NO_VALUE);
  }
  // All variables share the one write that stands for unseen code.
  return reader.remember(write.target ? write : binding, UNKNOWN, () => {
    const written = shapeWrittenBy(write, binding, reader);
    if (written.kind === 'array') return written;
    const stated = statedShape(declarations[0], scope, source);
    return weighed(written, stated && statedAfter(written, stated), suggestedFor(write, binding, source));
  });
}

export function shapeOfVariable(use: t.Node, binding: Binding, reader: Reader): Shape {
  const reaching = writesReaching(use, binding, reader.source, 'guarded');
  const shapeOf = ([write, known]: [Write, number]): Shape =>
    write.kind === 'unset' && knows(known, NOT_UNDEFINED)
      ? NOTHING
      : narrowed(shapeOfWrite(write, binding, reader), known);
  return reader.remember(reaching, UNKNOWN, () => anyOf([...reaching].map(shapeOf)));
}
