import type * as t from '@babel/types';
import { cached } from '../collections';
import type { Source } from '../source';
import { dottedPathOf, isMember, keyNameOf, pathTextOf, propertyNameOf } from '../ast/nodes';
import { membersNamed, ownersOf, valuesBehind } from './definitions';
import { globalNameOf, originOf } from './imports';
import { isWritten } from '../scope/roles';

const MODULE_WITH_APPLY = /^(?:async(?:-es)?|neo-async|ramda|rambda|lodash\/fp)$/;
const GLOBAL_WITH_APPLY = /^(?:(?:globalThis|window|self|global)\.)?(?:Reflect|async|R)$/;

interface OwnApplies {
  /** The `x` of each `x.apply = ...`. */
  assignedTo: Set<string | undefined>;
  /** `runner` for `tools.runner = { apply() {} }`. */
  keptAs: Set<string>;
  /** Whether any object of the file has a member named `apply`. */
  any: boolean;
}
const ownApplies = new WeakMap<Source, OwnApplies>();

function ownAppliesOf(source: Source): OwnApplies {
  return cached(ownApplies, source, () => {
    const holders = source.tree.nodesAtWord('apply').flatMap((word) => source.tree.parentOf(word) ?? []);
    const assigned = holders
      .filter(isMember)
      .filter((each) => propertyNameOf(each) === 'apply' && isWritten(each, source.tree));
    const assignedTo = new Set(assigned.flatMap(({ object }) => pathTextOf(object) ?? []));
    const members = holders.filter((holder) => keyNameOf(holder) === 'apply');
    const keepers = members.flatMap((member) => source.tree.parentOf(source.tree.parentOf(member) ?? member) ?? []);
    const keptAs = keepers.flatMap(
      (keeper) => (keeper.type === 'AssignmentExpression' ? propertyNameOf(keeper.left) : keyNameOf(keeper)) ?? [],
    );
    return { assignedTo, keptAs: new Set(keptAs), any: assigned.length + members.length > 0 };
  });
}

function isLibraryWithApply(node: t.Node, source: Source): boolean {
  const origin = dottedPathOf(node) || node.type === 'CallExpression' ? originOf(node, source) : undefined;
  if (!origin) return false;
  if (origin.module === undefined) return GLOBAL_WITH_APPLY.test(origin.path.join('.'));
  const isNamespace =
    origin.via.at(-1)?.declarations[0].node.type === 'ImportNamespaceSpecifier' && origin.path.length === 0;
  // TypeScript once imported a module that is a function with `* as`.
  if (isNamespace && source.language !== 'typescript') return true;
  return MODULE_WITH_APPLY.test(origin.module) && origin.path.every((name) => name === 'default');
}

function isObjectWithApply(value: t.Node, source: Source): boolean {
  const { assignedTo, keptAs, any } = ownAppliesOf(source);
  if (keptAs.has(propertyNameOf(value) ?? '')) return true;
  if (value.type === 'Super' || value.type === 'ObjectExpression' || assignedTo.has(pathTextOf(value))) return true;
  if (value.type === 'NewExpression') return !/^(?:Function|Proxy)$/.test(globalNameOf(value.callee, source) ?? '');
  if (value.type === 'ThisExpression') return any || ownersOf(value, source).length > 0;
  return any && ownersOf(value, source).some((owner) => membersNamed(owner, 'apply').length > 0);
}

export const definesApply = (source: Source): boolean => ownAppliesOf(source).any;

/** Whether the file shows that the `apply` of this value is not `Function.prototype.apply`. */
export function showsOwnApply(callee: t.Node, source: Source): boolean {
  return valuesBehind(callee, source).some(
    (value) => isObjectWithApply(value, source) || isLibraryWithApply(value, source),
  );
}
