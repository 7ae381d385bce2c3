import type * as t from '@babel/types';
import { isWritten } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { isCall, isMember, propertyNameOf, withoutTypes, type Call, type Member } from '../../../lib/ast/nodes';
import { applyKindOf, arrayMethodOf, isGivenMethod } from './callees';
import {
  callbackSeesList,
  CHANGING_METHODS,
  isCalled,
  READING_FUNCTIONS,
  READING_METHOD,
  VISITING_METHOD,
} from '../../../lib/analysis/list-reads';
import { countOf, keyKindOf } from './keys';
import { isBlocked, type AssumptionId, type Blocked, type RestJob } from '../reasons';

/** What is done with the list at one mention of its name. */
export type Use = { name: t.Node; assumption?: AssumptionId } & (
  | { kind: 'length' | 'element'; member: Member }
  /** Every value is read: the list is spread, iterated or forwarded. */
  | { kind: 'whole' }
  /** `var args = arguments`, where `args` is only read. */
  | { kind: 'alias' }
  /** `[].join.call(arguments, ...)`. */
  | { kind: 'borrowed'; call: Call; method: string; lender: t.Node }
  /** `node` makes a new array of the values from index `from` on. */
  | { kind: 'copy'; node: t.Node; from: number; lender?: t.Node }
);

function memberUse({ source }: RestJob, fn: t.Function, name: t.Node, member: Member): Use | Blocked {
  if (isWritten(member, source.tree)) return { at: name, reason: 'written' };
  if (propertyNameOf(member) === 'length') return { kind: 'length', name, member };
  const key = member.computed ? keyKindOf(source, member.property) : 'name';
  if (key === 'name') {
    return { at: name, reason: 'other-property', cause: `${source.excerpt(member)} is not the same on an array.` };
  }
  if (!isCalled(source, member))
    return { kind: 'element', name, member, assumption: key === 'index' ? undefined : 'numeric-key' };
  if (!isGivenMethod(source, fn)) return { kind: 'element', name, member, assumption: 'callback-ignores-list' };
  return { at: name, reason: 'escapes', cause: `${source.excerpt(member)} is called with the object as its \`this\`.` };
}

/** A copy, together with the `.slice(1)` that may follow it. */
function copyUse({ tree }: Source, name: t.Node, node: t.Node, from: number, lender?: t.Node): Use {
  const member = tree.parentOf(node);
  const call = isMember(member) && member.object === node ? tree.parentOf(member) : undefined;
  const isSlice = call?.type === 'CallExpression' && call.callee === member && propertyNameOf(member) === 'slice';
  const skipped = isSlice && call.arguments.length === 1 ? countOf(call.arguments[0]) : undefined;
  return {
    kind: 'copy',
    name,
    lender,
    ...(call && skipped !== undefined ? { node: call, from: from + skipped } : { node, from }),
  };
}

/** Where `slice.call(list, 1)` and `slice.apply(list, [1])` start, if they run to the end. */
function sliceStart(call: Call, isApply: boolean): number | undefined {
  const [, second] = call.arguments;
  const listed = second?.type === 'ArrayExpression' && call.arguments.length === 2 ? second.elements : undefined;
  const bounds = isApply && second ? listed : call.arguments.slice(1);
  if (!bounds || bounds.length > 1) return undefined;
  return bounds.length === 0 ? 0 : countOf(bounds[0]);
}

/** `lender.call(list, ...)` and `lender.apply(list, ...)`. */
function borrowedUse(source: Source, name: t.Node, call: Call, callee: Member): Use | Blocked | undefined {
  const lender = callee.object;
  const method = arrayMethodOf(source, lender) ?? '';
  const isApply = propertyNameOf(callee) === 'apply';
  if (CHANGING_METHODS.includes(method)) return { at: name, reason: 'written' };
  const from = method === 'slice' ? sliceStart(call, isApply) : undefined;
  if (from !== undefined) return copyUse(source, name, call, from, lender);
  if (READING_METHOD.test(method))
    return isApply ? { kind: 'whole', name } : { kind: 'borrowed', name, call, method, lender };
  if (isApply || !VISITING_METHOD.test(method)) return undefined;
  const sees = callbackSeesList(source, method, call.arguments[1]);
  const assumption = sees === undefined ? 'callback-ignores-list' : undefined;
  return sees ? undefined : { kind: 'borrowed', name, call, method, lender, assumption };
}

function argumentUse(
  job: RestJob,
  name: t.Node,
  node: t.Node,
  call: Call | t.NewExpression,
): Use | Blocked | undefined {
  const { source } = job;
  const position = call.arguments.findIndex((argument) => argument === node || argument.type === 'SpreadElement');
  if (call.arguments[position] !== node) return undefined;
  const builtIn = source.scope.globalPathOf(call.callee) ?? '';
  if (builtIn === 'Array.from' && call.arguments.length === 1 && !call.typeParameters)
    return copyUse(source, name, call, 0);
  if (READING_FUNCTIONS.has(builtIn))
    return READING_FUNCTIONS.get(builtIn) === position ? { kind: 'whole', name } : undefined;

  const callee = withoutTypes(call.callee);
  const method = propertyNameOf(callee);
  if (!isCall(call) || !isMember(callee) || (method !== 'call' && method !== 'apply')) return undefined;
  if (position === 0) return borrowedUse(source, name, call, callee);
  const apply =
    method === 'apply' && position === 1 && call.arguments.length === 2 ? applyKindOf(job, callee.object) : 'own';
  return apply === 'own'
    ? undefined
    : { kind: 'whole', name, assumption: apply === 'unsure' ? 'built-in-apply' : undefined };
}

function aliasUse(
  job: RestJob,
  fn: t.Function,
  name: t.Node,
  declarator: t.VariableDeclarator,
): Use | Blocked | undefined {
  const { scope } = job.source;
  const binding = scope.bindingOf(declarator.id);
  // Following an alias of an alias could go round in a circle.
  if (!binding || !scope.isConstant(binding) || scope.bindingOf(name)) return undefined;
  let assumption: AssumptionId | undefined;
  for (const reference of scope.referencesOf(binding)) {
    const use = useOf(job, fn, reference);
    if (isBlocked(use)) return use;
    assumption ??= use.assumption;
  }
  return { kind: 'alias', name, assumption };
}

function knownUse(job: RestJob, fn: t.Function, name: t.Node, node: t.Node): Use | Blocked | undefined {
  const { tree } = job.source;
  const parent = tree.parentOf(node);
  const whole: Use = { kind: 'whole', name };
  if (isMember(parent)) return parent.object === node ? memberUse(job, fn, name, parent) : undefined;
  if (isCall(parent) || parent?.type === 'NewExpression') return argumentUse(job, name, node, parent);
  switch (parent?.type) {
    case 'SpreadElement': {
      const list = tree.parentOf(parent);
      return list?.type === 'ArrayExpression' && list.elements.length === 1
        ? copyUse(job.source, name, list, 0)
        : whole;
    }
    case 'ForOfStatement':
    case 'ForInStatement':
      return whole;
    case 'YieldExpression':
      return parent.delegate ? whole : undefined;
    case 'AssignmentExpression':
      return parent.left.type === 'ArrayPattern' && tree.parentOf(parent)?.type === 'ExpressionStatement'
        ? whole
        : undefined;
    case 'VariableDeclarator':
      if (parent.id === node) return { at: name, reason: 'written' };
      if (tree.namesOf('IArguments', parent.id).length > 0) return undefined;
      return parent.id.type === 'ArrayPattern' ? whole : aliasUse(job, fn, name, parent);
    default:
      return undefined;
  }
}

/** What is done with `arguments`, or with a variable that holds the same values, at one mention inside `fn`. */
export function useOf(job: RestJob, fn: t.Function, name: t.Node): Use | Blocked {
  const { source } = job;
  if (isWritten(name, source.tree)) return { at: name, reason: 'written' };
  const node = source.tree.withTypes(name);
  const keepsItsType = node !== name && source.tree.namesOf('IArguments', node).length > 0;
  const use = keepsItsType ? undefined : knownUse(job, fn, name, node);
  if (use) return use;
  const user = source.excerpt(source.tree.parentOf(node) ?? node);
  const cause = `${user} may tell the \`arguments\` object from an array.`;
  return { at: name, reason: 'escapes', cause };
}
