import type * as t from '@babel/types';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { isCall, isFunction, isLoop, isMember, propertyNameOf } from '../../../lib/ast/nodes';
import { contains, endOf, startOf } from '../../../lib/text/span';
import { seesArgument } from './callees';
import { isBlocked, type RestJob } from '../reasons';
import { READING_METHOD, useOf, VISITING_METHOD } from './uses';

/** Whether one call of `fn` evaluates the node at most once. */
export function runsOnce({ tree }: Source, fn: t.Function, node: t.Node): boolean {
  const repeats = (above: t.Node): boolean => {
    if (!isLoop(above)) return isFunction(above);
    const opening = above.type === 'ForStatement' ? above.init : 'right' in above ? above.right : undefined;
    return !opening || !contains(opening, node);
  };
  return tree.closest(node, repeats) === fn;
}

/** Whether none of `names` can be evaluated until `step`, which is part of a statement of `block`, has run. */
export function allFollow(
  source: Source,
  fn: t.Function,
  names: readonly t.Node[],
  step: t.Node,
  block: t.Node,
): boolean {
  const { tree, scope } = source;
  const pending = new Set(names);
  const hoisted = new Set<t.Node>();
  for (const name of pending) {
    let outermost: t.Node | undefined;
    for (let above = tree.parentOf(name); above && above !== fn; above = tree.parentOf(above)) {
      if (isFunction(above)) outermost = above;
    }
    if (outermost?.type !== 'FunctionDeclaration') {
      if (startOf(name) < endOf(step) || !contains(block, name)) return false;
    } else if (!hoisted.has(outermost)) {
      // A declared function runs where it is named, not where it stands.
      hoisted.add(outermost);
      const binding = outermost.id && scope.bindingOf(outermost.id);
      for (const reference of binding ? scope.referencesOf(binding) : []) pending.add(reference);
    }
  }
  return true;
}

/** `list.join()` and `list.map((x) => x)`, which neither change the array nor give it away. */
export function isReadingCall(source: Source, name: t.Node): boolean {
  const member = source.tree.parentOf(name);
  const call = isMember(member) && member.object === name ? source.tree.parentOf(member) : undefined;
  if (!isCall(call) || call.callee !== member) return false;
  const method = propertyNameOf(member) ?? '';
  if (READING_METHOD.test(method) || method === 'concat') return true;
  return (
    VISITING_METHOD.test(method) &&
    seesArgument(source, call.arguments[0], method.startsWith('reduce') ? 3 : 2) === false
  );
}

/** Whether an array certainly keeps the values that it starts with. `setter` is the mention that gives it them. */
export function isOnlyRead(job: RestJob, fn: t.Function, binding: Binding, setter?: t.Node): boolean {
  const { source } = job;
  return source.scope.referencesOf(binding).every((reference) => {
    if (reference === setter || isReadingCall(source, reference)) return true;
    const use = useOf(job, fn, reference);
    return !isBlocked(use) && !use.assumption;
  });
}

/** Whether a parameter of `fn` with this name would be what the name means at `node`. */
export function isVisibleAt({ scope }: Source, fn: t.Function, name: string, node: t.Node, same?: Binding): boolean {
  const binding = scope.lookup(name, node);
  return !binding || binding === same || binding.scope === fn || !contains(fn, binding.scope);
}
