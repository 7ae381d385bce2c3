import type * as t from '@babel/types';
import { pathTextOf, propertyNameOf, withoutTypes } from '../../ast/nodes';
import type { Source } from '../../source';
import { mustBeGlobal, mustBeOneOf, mustBeReadFrom } from './must-be';
import { mayBe } from './may-be';
import { propertyWritesOf } from './properties';
import { mayPatchPrototype, mayReplaceMethod } from './replaced-methods';

/** After `slice.call = f`, `slice.call(list)` no longer borrows the method. */
function mayHaveOwnCall(name: string, source: Source): boolean {
  const isMethod = (value: t.Node): boolean =>
    propertyNameOf(value) === name || pathTextOf(value) === 'Function.prototype';
  return propertyWritesOf('call', source).some(({ object }) => mayBe(object, source, 0).some(isMethod));
}

/** `'slice'` for an expression that must be `Array.prototype.slice`: also `[].slice`, and variables that hold them. */
export function mustBeArrayMethod(expression: t.Node, source: Source): string | undefined {
  // A parameter or a function is ruled out by its declaration, with no search for assignments.
  if (/^(?:parameter|function|class|import)$/.test(source.scope.bindingOf(expression)?.declarations[0].kind ?? ''))
    return undefined;
  const read = mustBeReadFrom(expression, source);
  if (!read || read.name === 'length' || !Object.hasOwn(Array.prototype, read.name)) return undefined;
  const { object, name } = read;

  const isPrototype = mustBeGlobal(object, /^Array\.prototype$/, source) !== undefined;
  if (isPrototype || withoutTypes(object).type === 'ArrayExpression')
    return mayPatchPrototype(name, source) || mayHaveOwnCall(name, source) ? undefined : name;
  const isArray = mustBeOneOf(object, source).every(({ type }) => type === 'ArrayExpression');
  return isArray && !mayReplaceMethod(object, name, source) && !mayHaveOwnCall(name, source) ? name : undefined;
}
