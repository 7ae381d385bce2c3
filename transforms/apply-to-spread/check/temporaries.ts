import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { isCall, isMember, isNamed, withoutTypes } from '../../../lib/ast/nodes';
import { siteOf, type Site } from '../../../lib/analysis/apply-calls';

/** The `_a = value` of `(_a = value).m.apply(_a, list)`. */
export function receiverAssignmentOf({ callee, receiver }: Site): t.AssignmentExpression | undefined {
  const member = withoutTypes(callee);
  const owner = isMember(member) ? member.object : undefined;
  if (owner?.type !== 'AssignmentExpression' || owner.operator !== '=' || receiver?.type !== 'Identifier')
    return undefined;
  return isNamed(owner.left, receiver.name) ? owner : undefined;
}

function isReceiverOfItsAssignment(use: t.Node, source: Source): boolean {
  const call = source.tree.parentOf(use);
  const site = isCall(call) ? siteOf(call, source) : undefined;
  return site?.receiver === use && receiverAssignmentOf(site) !== undefined;
}

const verdicts = new WeakMap<Binding, boolean>();

/** Whether a variable only ever carries a receiver to its own `apply`, so that no one misses an assignment to it. */
export function isTemporary(binding: Binding, source: Source): boolean {
  const { scope, tree } = source;
  return cached(verdicts, binding, () => {
    const isBare = ({ node, id }: Binding['declarations'][0]): boolean => {
      const holder = tree.parentOf(tree.parentOf(node) ?? node);
      const isLoopVariable = holder?.type === 'ForInStatement' || holder?.type === 'ForOfStatement';
      return node.type === 'VariableDeclarator' && node.id === id && !node.init && !isLoopVariable;
    };
    // Other scripts see the top level of a script.
    const isGlobal = binding.scope === tree.root && !source.isModule && !/^_|^ref\d*$/.test(binding.name);
    if (isGlobal || !binding.declarations.every(isBare) || scope.isExported(binding) || scope.hasHiddenUses(binding))
      return false;
    const uses = scope.referencesOf(binding);
    return uses.length === 2 * uses.filter((use) => isReceiverOfItsAssignment(use, source)).length;
  });
}
