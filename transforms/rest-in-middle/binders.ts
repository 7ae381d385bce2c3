import type * as t from '@babel/types';
import { guardFor, isFunction } from '../../lib/ast/nodes';
import type { Source } from '../../lib/source';
import type { Located } from '../../lib/text/span';

const isPatternPart = guardFor('ArrayPattern', 'ObjectPattern', 'ObjectProperty', 'AssignmentPattern', 'RestElement');
export const isEachLoop = guardFor('ForOfStatement', 'ForInStatement');

function isValueDropped(source: Source, node: t.Node): boolean {
  const parent = source.tree.parentOf(node);
  if (parent?.type === 'ForStatement') return parent.test !== node;
  if (parent?.type === 'SequenceExpression')
    return parent.expressions.at(-1) !== node || isValueDropped(source, parent);
  return parent?.type === 'ExpressionStatement';
}

export function outermostPatternOf(source: Source, pattern: t.Node): t.Node {
  const parent = source.tree.parentOf(pattern);
  return isPatternPart(parent) ? outermostPatternOf(source, parent) : pattern;
}

/** The declarator, assignment, loop, `catch` or function that binds a pattern, if more names can be bound after it. */
export function binderOf(source: Source, pattern: t.Node): t.Node | undefined {
  const { tree } = source;
  const binder = tree.closest(pattern, (above) => !isPatternPart(above));
  if (binder?.type === 'AssignmentExpression') return isValueDropped(source, binder) ? binder : undefined;
  if (binder?.type !== 'VariableDeclarator')
    return isFunction(binder) || isEachLoop(binder) || binder?.type === 'CatchClause' ? binder : undefined;
  const statement = tree.parentOf(tree.parentOf(binder) ?? binder);
  return binder.init ? binder : isEachLoop(statement) ? statement : undefined;
}

/** The parameters of a function, or the pattern of another binder. It is evaluated before the names that move are bound. */
export function headOf(binder: t.Node): Located {
  if (isFunction(binder)) return { start: binder.params[0]?.start, end: binder.body.start };
  if (binder.type === 'VariableDeclarator') return binder.id;
  if (binder.type === 'CatchClause') return binder.param ?? binder;
  return 'left' in binder && typeof binder.left === 'object' ? binder.left : binder;
}
