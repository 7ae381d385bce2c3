import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import { originOf } from '../../../lib/analysis/imports';
import { isWritten } from '../../../lib/scope/roles';
import type { Binding } from '../../../lib/scope/scope';
import { valuesBehind } from '../../../lib/analysis/definitions';
import type { Source } from '../../../lib/source';
import { isCall, isFunction, isMember, pathTextOf, propertyNameOf } from '../../../lib/ast/nodes';
import { endOf, startOf, type Located } from '../../../lib/text/span';
import { helperCallOf } from '../../../lib/analysis/compiler-helpers';
import { propertyMentions } from '../../../lib/analysis/lists/callers';
import { siteOf } from '../../../lib/analysis/apply-calls';

const CALLBACK_NAME = /(?:^_*(?:cb|fn|func|callback|done|next|err|error)|Callback|Fn)$/;
const LIBRARY_NAME = /^(?:[A-Z]\w*|[_$]|lodash|underscore|\w*[uU]tils?|helpers?|default)$/;
const COPIES = /^(?:concat|slice|map|filter|split|keys|values|entries|from)$/;
const MUTATING_METHODS = 'push pop shift unshift splice sort reverse fill copyWithin add delete clear'.split(' ');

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

function mutates(use: t.Node, { tree }: Source): boolean {
  const member = tree.parentOf(use);
  return (
    isMember(member) &&
    member.object === use &&
    (MUTATING_METHODS.includes(propertyNameOf(member) ?? '') || isWritten(member, tree))
  );
}

/** A use that neither changes an array nor hands it to code that could. */
function onlyReads(use: t.Node, source: Source): boolean {
  const parent = source.tree.parentOf(use);
  if (isMember(parent)) return !mutates(use, source);
  if (isCall(parent))
    return (
      propertyNameOf(parent.callee) === 'concat' ||
      siteOf(parent, source)?.list === use ||
      helperCallOf(parent, source) !== undefined
    );
  return parent?.type === 'SpreadElement' || parent?.type === 'ForOfStatement';
}

const unreachables = new WeakMap<Binding, boolean>();

/** Whether no code can change this array: it is a new copy, or a variable's own that is only ever read. */
export function isOutOfReach(list: t.Node, source: Source): boolean {
  if (isCall(list)) return COPIES.test(propertyNameOf(list.callee) ?? '');
  const { scope } = source;
  const binding = scope.bindingOf(list);
  if (!binding) return false;
  return cached(unreachables, binding, () => {
    const isOwn =
      binding.declarations[0].node.type === 'RestElement' || scope.constantValueOf(binding)?.type === 'ArrayExpression';
    return (
      isOwn &&
      scope.isConstant(binding) &&
      !scope.isExported(binding) &&
      scope.referencesOf(binding).every((use) => onlyReads(use, source))
    );
  });
}

/** Whether a use is an argument to a function of this file that changes that parameter. */
function isPassedToMutator(use: t.Node, source: Source): boolean {
  const call = source.tree.parentOf(use);
  if (!isCall(call)) return false;
  const parameter = valuesBehind(call.callee, source).find(isFunction)?.params[
    call.arguments.findIndex((each) => each === use)
  ];
  const binding = parameter && source.scope.bindingOf(parameter);
  return binding !== undefined && source.scope.referencesOf(binding).some((each) => mutates(each, source));
}

const mutators = new WeakMap<readonly t.Node[], Set<t.Node | undefined>>();

/** Whether the code in `later` changes some array, or may call a function of this file that changes this one. */
export function mayBeChangedBy(later: Located, list: t.Node, source: Source): boolean {
  const { tree, scope } = source;
  const call = tree.closest(list, (above) => endOf(above) >= endOf(later)) ?? list;
  const laterNames = (word: string): t.Node[] =>
    tree.namesOf(word, call).filter((use) => startOf(use) >= startOf(later));
  if (
    MUTATING_METHODS.some((method) => laterNames(method).some((key) => propertyNameOf(tree.parentOf(key)) === method))
  )
    return true;
  const name = pathTextOf(list)?.split(/\.#?/).at(-1);
  if (name === undefined) return false;
  const mentions = laterNames(name).map((use) => (isMember(list) ? (tree.parentOf(use) ?? use) : use));
  if (mentions.some((use) => mutates(use, source) || isPassedToMutator(use, source))) return true;

  const binding = scope.bindingOf(list);
  const uses = binding ? scope.referencesOf(binding) : propertyMentions(name, source);
  const functions = cached(
    mutators,
    uses,
    () => new Set(uses.filter((use) => mutates(use, source)).map((use) => tree.closest(use, isFunction))),
  );
  return functions.size > Number(functions.has(tree.closest(list, isFunction)));
}
