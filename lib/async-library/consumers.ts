// Where a value goes: to one of async's functions, to a caller, or nowhere. That tells the forms of async 2 and 3 apart.
import type * as t from '@babel/types';
import { mayBeUsedAt } from '../analysis/values/uses';
import { isCall, isTypeWrapper } from '../ast/nodes';
import type { Source } from '../source';
import { asyncExportOf, type Context } from './modules';

/** What the code around an expression does with its value. `await x;` drops it. */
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

/** Whether an expression only hands its value on: to a cast, or to a variable whose uses are all in this file. */
function onlyPassesOn({ scope, tree }: Source, node: t.Node): boolean {
  const parent = tree.parentOf(node);
  if (isTypeWrapper(parent)) return true;
  const name = node.type === 'FunctionDeclaration' ? node.id : parent?.type === 'VariableDeclarator' && parent.id;
  const binding = name ? scope.bindingOf(name) : undefined;
  return binding !== undefined && !scope.isExported(binding) && !scope.hasHiddenUses(binding);
}

/** The places that do something with a value: call it, pass it, return it, or store it where other files may see it. */
export function destinationsOf(source: Source, value: t.Node): readonly t.Node[] {
  const places = mayBeUsedAt(value, source).at.filter((node) => !onlyPassesOn(source, node));
  return places.length > 0 ? places : [value];
}

interface Consumer {
  /** async's name for the function. */
  name: string;
  args: t.Node[];
  index: number;
}

/** The call of async's that takes `node` as an argument. */
export function consumerOf(context: Context, node: t.Node): Consumer | undefined {
  const argument = context.source.tree.withTypes(node);
  const call = context.source.tree.parentOf(argument);
  if (!isCall(call) || call.callee === argument) return undefined;
  const name = asyncExportOf(context, call.callee)?.name;
  const args: t.Node[] = call.arguments;
  return name === undefined ? undefined : { name, args, index: args.indexOf(argument) };
}

/** The array or object literal that has `node` as an element or a property's value. */
export function listAround({ tree }: Source, node: t.Node): t.Node | undefined {
  const parent = tree.parentOf(tree.withTypes(node));
  const list = parent?.type === 'ObjectProperty' ? tree.parentOf(parent) : parent;
  return list?.type === 'ArrayExpression' || list?.type === 'ObjectExpression' ? list : undefined;
}
