import type * as t from '@babel/types';
import { evaluates, hasEffects } from '../../../lib/analysis/flow/effects';
import { originOf } from '../../../lib/analysis/imports';
import { CHANGING_METHODS, changesList, isOnlyRead } from '../../../lib/analysis/list-reads';
import { mayBeFunctions } from '../../../lib/analysis/values/may-be';
import { propertyMentionsOf } from '../../../lib/analysis/values/properties';
import { isCall, isFunction, isMember, memberNameOf, pathTextOf, propertyNameOf } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { endOf, startOf, type Located } from '../../../lib/text/span';

const CALLBACK_NAME = /(?:^_*(?:cb|fn|func|callback|done|next|err|error)|Callback|Fn)$/;
const LIBRARY_NAME = /^(?:[A-Z]\w*|[_$]|lodash|underscore|\w*[uU]tils?|helpers?|default)$/;
const COPIES = /^(?:concat|slice|map|filter|split|keys|values|entries|from)$/;

/** Whether a rewrite may leave the expression out. A function inside it may hold sites of its own. */
export const canBeDropped = (node: t.Node, source: Source): boolean =>
  !hasEffects(node, source) && !evaluates(node, isFunction);

const scalars = new WeakMap<Binding, boolean>();

/** `concat` also appends single values. One shows in its name, or in being called or calculated with. */
export function seemsSingleValue(operand: t.Node, source: Source): boolean {
  if (CALLBACK_NAME.test(pathTextOf(operand)?.split('.').at(-1) ?? '')) return true;
  const binding = source.scope.bindingOf(operand);
  const isScalarUse = (use: t.Node): boolean => {
    const parent = source.tree.parentOf(use);
    if (isCall(parent) || parent?.type === 'NewExpression') return parent.callee === use;
    if (isMember(parent))
      return parent.object !== use || /^(?:call|apply|bind|split|trim|charAt)$/.test(propertyNameOf(parent) ?? '');
    return (
      parent?.type === 'UpdateExpression' || (parent?.type === 'BinaryExpression' && /^[-*/%<>]/.test(parent.operator))
    );
  };
  return binding !== undefined && cached(scalars, binding, () => source.scope.referencesOf(binding).some(isScalarUse));
}

/** The `concat` of `Buffer.concat(parts)` or `_.concat(a, b)` does not put its object into the result. */
export function mayBeLibrary(owner: t.Node, source: Source): boolean {
  const name = pathTextOf(owner)?.split('.').at(-1) ?? '';
  return LIBRARY_NAME.test(name) || originOf(owner, source)?.module !== undefined;
}

/** Whether no code can change this array: it is a new copy, or a variable's own that is only ever read. */
export function isOutOfReach(list: t.Node, source: Source): boolean {
  if (isCall(list)) return COPIES.test(propertyNameOf(list.callee) ?? '');
  const { scope } = source;
  const binding = scope.bindingOf(list);
  if (!binding) return false;
  const isOwn =
    binding.declarations[0].node.type === 'RestElement' || scope.constantValueOf(binding)?.type === 'ArrayExpression';
  return isOwn && isOnlyRead(source, binding);
}

/** Whether a use is an argument to a function of this file that changes that parameter. */
function isPassedToMutator(use: t.Node, source: Source): boolean {
  const call = source.tree.parentOf(use);
  if (!isCall(call)) return false;
  const index = call.arguments.findIndex((each) => each === use);
  return mayBeFunctions(call.callee, source).some(({ params }) => {
    const binding = params[index] && source.scope.bindingOf(params[index]);
    return binding !== undefined && source.scope.referencesOf(binding).some((each) => changesList(source, each));
  });
}

const mutators = new WeakMap<readonly t.Node[], Set<t.Node | undefined>>();

/** Whether the code in `later` changes some array, or may call a function of this file that changes this one. */
export function mayBeChangedBy(later: Located, list: t.Node, source: Source): boolean {
  const { tree, scope } = source;
  const call = tree.closest(list, (above) => endOf(above) >= endOf(later)) ?? list;
  const laterNames = (word: string): t.Node[] =>
    tree.namesOf(word, call).filter((use) => startOf(use) >= startOf(later));
  if (
    CHANGING_METHODS.some((method) => laterNames(method).some((key) => propertyNameOf(tree.parentOf(key)) === method))
  )
    return true;
  const name = pathTextOf(list)?.split(/\.#?/).at(-1);
  if (name === undefined) return false;
  const mentions = laterNames(name).map((use) => (isMember(list) ? (tree.parentOf(use) ?? use) : use));
  if (mentions.some((use) => changesList(source, use) || isPassedToMutator(use, source))) return true;

  const binding = scope.bindingOf(list);
  const uses = binding ? scope.referencesOf(binding) : propertyMentionsOf(memberNameOf(list) ?? name, source);
  const functions = cached(
    mutators,
    uses,
    () => new Set(uses.filter((use) => changesList(source, use)).map((use) => tree.closest(use, isFunction))),
  );
  return functions.size > Number(functions.has(tree.closest(list, isFunction)));
}
