import type * as t from '@babel/types';
import { withoutTypes } from '../../ast/nodes';
import type { Source } from '../../source';
import { mustBeGlobal, mustBeOneOf, mustBeReadFrom } from './must-be';
import { mayPatchPrototype, mayReplaceMethod } from './replaced-methods';

/** `'slice'` for an expression that must be `Array.prototype.slice`: also `[].slice`, and variables that hold them. */
export function mustBeArrayMethod(expression: t.Node, source: Source): string | undefined {
  const read = mustBeReadFrom(expression, source);
  if (!read || read.name === 'length' || !Object.hasOwn(Array.prototype, read.name)) return undefined;
  const { object, name } = read;
  const isPrototype = mustBeGlobal(object, /^Array\.prototype$/, source) !== undefined;
  if (isPrototype || withoutTypes(object).type === 'ArrayExpression')
    return mayPatchPrototype(name, source) ? undefined : name;
  const isArray = mustBeOneOf(object, source).every(({ type }) => type === 'ArrayExpression');
  return isArray && !mayReplaceMethod(object, name, source) ? name : undefined;
}
