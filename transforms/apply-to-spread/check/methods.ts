import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import { definitionsOf } from '../../../lib/analysis/definitions';
import { isWritten } from '../../../lib/scope/roles';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { dottedPathOf, isFunction, pathTextOf, withoutTypes } from '../../../lib/ast/nodes';
import { readsThis } from './callees';
import { propertyMentions } from '../../../lib/analysis/lists/callers';

/** The `value` of `target = value` and `target = other = value`. */
function assignedTo(target: t.Node, source: Source): t.Node | undefined {
  let value = source.tree.parentOf(target);
  while (value?.type === 'AssignmentExpression' && value.operator === '=') value = withoutTypes(value.right);
  return value;
}

function isThisFree(value: t.Node | undefined, source: Source): boolean {
  return isFunction(value) && !readsThis(value, source) && !source.scope.containsEval(value);
}

/** The dotted paths that are assigned, by the binding of their first name. */
type Assigned = Map<Binding | undefined, Set<string | undefined>>;

const assignedByMentions = new WeakMap<t.Node[], Assigned | undefined>();

/** Every `x.name = ...` of the file, unless one of them may store a function that reads `this`. */
function thisFreeWrites(name: string, source: Source): Assigned | undefined {
  const mentions = propertyMentions(name, source);
  return cached(assignedByMentions, mentions, () => {
    const assigned: Assigned = new Map();
    for (const write of mentions.filter((mention) => isWritten(mention, source.tree))) {
      if (!isThisFree(assignedTo(write, source), source)) return undefined;
      const root = dottedPathOf(write)?.root;
      cached(assigned, root && source.scope.bindingOf(root), () => new Set()).add(pathTextOf(write));
    }
    return assigned;
  });
}

/** Whether the file defines the method `object.name`, and only ever as a function that does not read `this`. */
export function isThisFreeMethod(callee: t.Node, source: Source): boolean {
  const path = dottedPathOf(callee);
  const binding = path && source.scope.bindingOf(path.root);
  const kind = binding?.declarations[0].kind;
  // What a caller or another file hands over may have any method.
  if (!path || !binding || kind === 'parameter' || kind === 'import' || !source.scope.isConstant(binding)) return false;
  const declared = definitionsOf(withoutTypes(callee), source);
  if (!declared.every(({ value }) => isThisFree(value, source))) return false;
  const writes = thisFreeWrites(path.names.at(-1) ?? '', source);
  return writes !== undefined && (declared.length > 0 || writes.get(binding)?.has(pathTextOf(callee)) === true);
}
