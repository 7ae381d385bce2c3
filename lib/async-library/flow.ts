import type * as t from '@babel/types';
import type { Source } from '../source';
import { isCall, isMember, propertyNameOf, type Call } from '../ast/nodes';
import { asyncExportOf, type Context } from './modules';

/** The call that has this expression as its callee. */
export function callOf({ tree }: Source, node: t.Node): Call | undefined {
  const callee = tree.withTypes(node);
  const parent = tree.parentOf(callee);
  return isCall(parent) && parent.callee === callee ? parent : undefined;
}

/** What becomes of an expression's value. */
export function fateOf(source: Source, expression: t.Node): 'dropped' | 'returned' | 'used' {
  const node = source.tree.withTypes(expression);
  const parent = source.tree.parentOf(node);
  switch (parent?.type) {
    case 'ExpressionStatement':
      return 'dropped';
    case 'UnaryExpression':
      return parent.operator === 'void' ? 'dropped' : 'used';
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return 'returned';
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? fateOf(source, parent) : 'dropped';
    case 'LogicalExpression':
      return parent.right === node ? fateOf(source, parent) : 'used';
    case 'ConditionalExpression':
      return parent.test === node ? 'used' : fateOf(source, parent);
    case 'AwaitExpression':
      return fateOf(source, parent);
    default:
      return 'used';
  }
}

/** The expression itself, or the uses of the variable that it is stored in, where they are all in this file. */
export function destinationsOf({ tree, scope }: Source, expression: t.Node): readonly t.Node[] {
  const parent = tree.parentOf(tree.withTypes(expression));
  const binding = parent?.type === 'VariableDeclarator' ? scope.bindingOf(parent.id) : undefined;
  const isInSight = binding && scope.isConstant(binding) && !scope.isExported(binding) && !scope.hasHiddenUses(binding);
  return isInSight && scope.referencesOf(binding).length > 0 ? scope.referencesOf(binding) : [expression];
}

/** The call in `node.call(...)`, where `method` is `'call'`. */
export function methodCallOf(source: Source, node: t.Node, method: string): Call | undefined {
  const member = source.tree.parentOf(source.tree.withTypes(node));
  return isMember(member) && propertyNameOf(member) === method ? callOf(source, member) : undefined;
}

/** The call of async's that takes `node` as an argument, with the name of its function. */
export function consumerOf(
  context: Context,
  node: t.Node,
): { name: string; args: t.Node[]; index: number } | undefined {
  const argument = context.source.tree.withTypes(node);
  const call = context.source.tree.parentOf(argument);
  if (!isCall(call) || call.callee === argument) return undefined;
  const name = asyncExportOf(context, call.callee)?.name;
  const args: t.Node[] = call.arguments;
  return name === undefined ? undefined : { name, args, index: args.indexOf(argument) };
}

/** Where a function is called or passed on, as far as this file shows. */
export function usesOfFunction(source: Source, fn: t.Function): readonly t.Node[] {
  const binding = fn.type === 'FunctionDeclaration' && fn.id ? source.scope.bindingOf(fn.id) : undefined;
  return binding ? source.scope.referencesOf(binding) : destinationsOf(source, fn);
}
