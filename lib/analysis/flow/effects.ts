import type * as t from '@babel/types';
import { guardFor, isFunction, isMember, walk, withoutTypes } from '../../ast/nodes';
import { cached, firstIndexWhere } from '../../collections';
import type { Source } from '../../source';
import { startOf, type Span } from '../../text/span';
import { mayRunGetter } from '../values/properties';

const alwaysRunsCode = guardFor(
  'CallExpression',
  'OptionalCallExpression',
  'NewExpression',
  'TaggedTemplateExpression',
  'AwaitExpression',
  'YieldExpression',
  'SpreadElement',
  'ForOfStatement',
  'ArrayPattern',
  'StaticBlock',
  'Decorator',
  'JSXElement',
);

/** Whether this node itself, apart from its children, passes control to other code. */
export function runsCode(node: t.Node, source: Source): boolean {
  if (node.type === 'ClassProperty' || node.type === 'ClassPrivateProperty') return node.static && Boolean(node.value);
  return alwaysRunsCode(node) || mayRunGetter(node, source);
}

function targetOf(node: t.Node): t.Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left;
  const isWrite = node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete');
  return isWrite ? node.argument : undefined;
}

/** Whether some node that is evaluated with `root` passes the test. The body of a function is not evaluated. */
export function evaluates(root: t.Node, test: (node: t.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node) || (isFunction(node) && 'key' in node && evaluates(node.key, test));
    return !found && !isFunction(node);
  });
  return found;
}

/** Whether evaluating it may change anything. */
export function hasEffects(expression: t.Node, source: Source): boolean {
  return evaluates(expression, (node) => runsCode(node, source) || targetOf(node) !== undefined);
}

/** Whether this node itself may change what it does not name. `n = 1` changes only `n`, but `a.n = 1` may change `b.n`. */
export function hasRemoteEffect(node: t.Node, source: Source): boolean {
  const target = targetOf(node);
  if (!target) return runsCode(node, source);
  return isMember(withoutTypes(target)) || target.type === 'ObjectPattern';
}

const remote = new WeakMap<t.Node, boolean>();

export function containsRemoteEffect(root: t.Node, source: Source): boolean {
  return cached(remote, root, () => evaluates(root, (node) => hasRemoteEffect(node, source)));
}

const remoteChildren = new WeakMap<t.Node, number[]>();

/** Whether a child of `parent` that starts in the range has such an effect. */
export function hasRemoteEffectIn(parent: t.Node, { start, end }: Span, source: Source): boolean {
  const offsets = cached(remoteChildren, parent, () =>
    source.tree
      .childrenOf(parent)
      .filter((child) => !(isFunction(parent) && child === parent.body) && containsRemoteEffect(child, source))
      .map(startOf),
  );
  return (offsets[firstIndexWhere(offsets, (offset) => offset >= start)] ?? Infinity) < end;
}

const jumps = guardFor('ReturnStatement', 'ThrowStatement', 'ContinueStatement', 'BreakStatement');

/** Whether control may run off the end of a statement. Where that is hard to tell, as for a loop, it may. */
export function mayComplete(statement: t.Node | null | undefined): boolean {
  const lastOf = (list: t.Node[]): t.Node | undefined => list.findLast(({ type }) => !type.endsWith('Declaration'));
  if (statement?.type === 'BlockStatement') return mayComplete(lastOf(statement.body));
  if (statement?.type === 'SwitchCase') return mayComplete(lastOf(statement.consequent));
  if (statement?.type === 'CatchClause') return mayComplete(statement.body);
  if (statement?.type === 'IfStatement') return mayComplete(statement.consequent) || mayComplete(statement.alternate);
  return !jumps(statement);
}
