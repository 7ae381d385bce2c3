import type * as t from '@babel/types';
import { mayUseOwn } from '../../../lib/analysis/this-and-arguments';
import {
  annotationOf,
  inputsOf,
  isFunction,
  isMember,
  propertyNameOf,
  withoutTypes,
  type Call,
} from '../../../lib/ast/nodes';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { argumentsReaderOf } from './source-readers';
import { mayBeFunctions } from '../../../lib/analysis/values/may-be';
import { propertyWritesOf } from '../../../lib/analysis/values/properties';
import { mustBeFunction } from '../../../lib/analysis/values/must-be';

/** Types that take an array as well as `arguments`. */
const LOOSE_TYPE = /^(?:(?:any|unknown|ArrayLike<.*>|Iterable<.*>|null|undefined)(?:\s*\|\s*|$))+$/;

/** The name or array pattern that gets the argument at `position`, in `f(...)` or `f.call(x, ...)` of a known `f`. */
export function parameterReceiving(source: Source, call: Call | t.NewExpression, position: number): t.Node | undefined {
  const callee = withoutTypes(call.callee);
  const isDotCall = call.type !== 'NewExpression' && isMember(callee) && propertyNameOf(callee) === 'call';
  const fn = mustBeFunction(isDotCall ? callee.object : callee, source);
  if (!fn || mayUseOwn(source, fn, 'arguments') || argumentsReaderOf(source, fn)) return undefined;
  const hasOwnCall = (): boolean =>
    propertyWritesOf('call', source).some(({ object }) => mayBeFunctions(object, source).includes(fn));
  if (isDotCall && hasOwnCall()) return undefined;
  const parameter = inputsOf(fn)[isDotCall ? position - 1 : position];
  const target = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
  return target?.type === 'Identifier' || target?.type === 'ArrayPattern' ? target : undefined;
}

/** Whether the type checker lets the variable hold an array in the place of `arguments`. */
function takesAnArray(source: Source, binding: Binding): boolean {
  if (source.language === 'javascript') return true;
  const [{ id, kind, node }] = binding.declarations;
  const type = annotationOf(id);
  if (type) return LOOSE_TYPE.test(source.textOf(type));
  // The type of `let last = arguments` is inferred, and would no longer fit another function's `arguments`.
  return kind === 'parameter' || source.scope.isConstant(binding) || (node.type === 'VariableDeclarator' && !node.init);
}

/** Every place that reads a variable, or nothing if code that the file does not show may read it too. */
export function readsOfVariable(source: Source, binding: Binding): t.Node[] | undefined {
  const { scope, tree } = source;
  if (scope.isExported(binding) || scope.hasHiddenUses(binding) || source.scope.isScriptGlobal(binding))
    return undefined;
  if (binding.name === 'arguments' || !takesAnArray(source, binding)) return undefined;
  // In sloppy mode, a function's `arguments` is a second way to read its parameters.
  const isParameter = binding.declarations.some(({ kind }) => kind === 'parameter');
  if (isParameter && isFunction(binding.scope) && mayUseOwn(source, binding.scope, 'arguments')) return undefined;

  const references = scope.referencesOf(binding);
  if (references.some((use) => scope.isInsideWith(use))) return undefined;
  return references.filter((use) => {
    const parent = tree.parentOf(use);
    return parent?.type !== 'AssignmentExpression' || parent.operator !== '=' || parent.left !== use;
  });
}
