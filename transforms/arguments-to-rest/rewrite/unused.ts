import type * as t from '@babel/types';
import { isFunction, withoutTypes } from '../../../lib/ast/nodes';
import { unusedAfter } from '../../../lib/rewrite/unused';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { mustBeArrayMethod } from '../../../lib/analysis/values/array-methods';
import { holdsFunction } from '../check/copies/expressions';

/** `[].slice`, `Array.prototype`, `[]`, or a name for one of them. */
function isArrayAlias(source: Source, value: t.Node): boolean {
  if (value.type === 'ArrayExpression') return value.elements.length === 0;
  return source.scope.globalPathOf(value) === 'Array.prototype' || mustBeArrayMethod(value, source) !== undefined;
}

/** A helper with a comment above it stays, since the comment would be left to describe the next statement. */
function isRemovableHelper({ tokens, tree }: Source, helper: t.Node, declaration: t.Node): boolean {
  if (!isFunction(helper) || holdsFunction(helper.body) || tree.namesOf('arguments', helper).length > 0) return false;
  const statement = declaration.type === 'VariableDeclarator' ? tree.parentOf(declaration) : declaration;
  return statement !== undefined && tokens.commentsBefore(statement).length === 0;
}

/** The copy helpers, and the aliases like `slice = [].slice`, that only the dropped code used. */
export function unusedHelpers(source: Source, dropped: readonly t.Node[]): Set<t.Node> {
  const mayRemove = (binding: Binding): boolean => {
    if (source.scope.isScriptGlobal(binding) || binding.declarations.length > 1) return false;
    const [{ node }] = binding.declarations;
    const value = withoutTypes(source.scope.constantValueOf(binding) ?? node);
    return isArrayAlias(source, value) || isRemovableHelper(source, value, node);
  };
  return unusedAfter(source, dropped, mayRemove);
}
