import type * as t from '@babel/types';
import { helperCallOf } from '../../../lib/analysis/compiler-helpers';
import { originOf } from '../../../lib/analysis/imports';
import {
  callbackSeesList,
  CHANGING_METHODS,
  isCalled,
  positionReadBy,
  READING_METHOD,
  VISITING_METHOD,
} from '../../../lib/analysis/list-reads';
import { isCall, isMember, propertyNameOf, withoutTypes, type Call, type Member } from '../../../lib/ast/nodes';
import { isWritten } from '../../../lib/scope/roles';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { contains, startOf } from '../../../lib/text/span';
import type { Site } from '../find';
import { isBlocked, type AssumptionId, type Blocked, type RestJob } from '../reasons';
import { applyKindFor, extendsArrayPrototype, copyHelperByName, isGivenMethod } from './callees';
import { mustBeArrayMethod } from '../../../lib/analysis/values/array-methods';
import { keyKindOf } from './keys';
import { parameterReceiving, readsOfVariable } from './variables';

/** What is done with `arguments` at one mention, `name`. */
export type Use = { name: t.Node; assumption?: AssumptionId | undefined } & (
  | { kind: 'length' | 'element'; member: Member }
  /** Any value may be read: the list is spread, iterated, or passed to code that an array would serve as well. */
  | { kind: 'whole' }
  /** `var args = arguments`, where an array would serve as well for every use of `args`. */
  | { kind: 'alias' }
  /** `[].join.call(arguments, ...)`, where `arrayMethod` is `[].join`. */
  | { kind: 'borrowed'; call: Call; method: string; arrayMethod: t.Node }
  /** `slice(arguments, 1)`, where the file does not show the code of `slice`. */
  | { kind: 'unseen-slice'; call: Call }
  /** `node` gives a new array of the values from index `from` on. */
  | { kind: 'copy'; node: t.Node; from: number }
  /** `node` gives the value at index `from`, after a test that there is one. */
  | { kind: 'first'; node: t.Node; from: number }
  /** `node` gives the number of values after the named parameters. */
  | { kind: 'count'; node: t.Node }
);

/** The search for the uses of one function's `arguments`, which follows the object into variables and parameters. */
interface Search {
  job: RestJob;
  fn: t.Function;
  hasNamed: boolean;
  followed: Set<Binding>;
}

/** Nothing means that the code may tell the object from an array. */
type Verdict = Use | Blocked | undefined;

/** A chain of more variables and parameters than this is not followed. */
const MAX_FOLLOWED = 24;

/** The positions at which a compiler's helper only reads a list. `__spreadArray` fills its first argument. */
const HELPER_READS: Record<string, ((position: number) => boolean) | undefined> = {
  spread: () => true,
  spreadarrays: () => true,
  spreadarray: (position) => position === 1,
  read: (position) => position === 0,
  toconsumablearray: (position) => position === 0,
  construct: (position) => position === 1,
};

function memberUse({ job: { source }, fn }: Search, name: t.Node, member: Member): Use | Blocked {
  if (isWritten(member, source.tree)) return { at: name, reason: 'written' };
  const isLength = propertyNameOf(member) === 'length';
  const key = isLength ? 'index' : member.computed ? keyKindOf(source, member.property) : 'name';
  if (key === 'name') {
    return { at: name, reason: 'other-property', cause: `${source.excerpt(member)} is not the same on an array.` };
  }
  if (isLength) return { kind: 'length', name, member };
  if (!isCalled(source, member)) {
    return { kind: 'element', name, member, assumption: key === 'index' ? undefined : 'numeric-key' };
  }
  if (!isGivenMethod(source, fn)) return { kind: 'element', name, member, assumption: 'callback-ignores-list' };
  return { at: name, reason: 'escapes', cause: `${source.excerpt(member)} is called with the object as its \`this\`.` };
}

/** `[].join.call(list, ...)` and `[].join.apply(list, ...)`. */
function borrowedUse(source: Source, name: t.Node, call: Call, callee: Member): Verdict {
  const arrayMethod = callee.object;
  const method = mustBeArrayMethod(arrayMethod, source) ?? '';
  const isApply = propertyNameOf(callee) === 'apply';
  if (CHANGING_METHODS.includes(method)) return { at: name, reason: 'written' };
  // `slice.call(arguments, 1)`, where `slice` is imported.
  const isImported = !method && !isApply && originOf(arrayMethod, source)?.module !== undefined;
  if (isImported && copyHelperByName(source, arrayMethod) === 'slice') {
    return { kind: 'unseen-slice', name, call, assumption: 'copy-helper' };
  }
  const use: Use = isApply ? { kind: 'whole', name } : { kind: 'borrowed', name, call, method, arrayMethod };
  if (READING_METHOD.test(method)) return use;
  if (isApply || !VISITING_METHOD.test(method)) return undefined;
  const seesList = callbackSeesList(source, method, call.arguments[1]);
  return seesList ? undefined : { ...use, assumption: seesList === undefined ? 'callback-ignores-list' : undefined };
}

/** `f(list)`, `f.call(list)`, `f.apply(x, list)` and the like. */
function argumentUse(search: Search, name: t.Node, node: t.Node, call: Call | t.NewExpression): Verdict {
  const { source } = search.job;
  const position = call.arguments.findIndex((argument) => argument === node || argument.type === 'SpreadElement');
  if (call.arguments[position] !== node) return undefined;
  const whole: Use = { kind: 'whole', name };
  const reads = positionReadBy(source, call.callee);
  if (reads !== undefined) return reads === position ? whole : undefined;
  if (HELPER_READS[helperCallOf(call, source)?.name ?? '']?.(position)) return whole;

  const callee = withoutTypes(call.callee);
  const method = propertyNameOf(callee);
  if (isCall(call) && isMember(callee)) {
    if (position === 0 && (method === 'call' || method === 'apply')) return borrowedUse(source, name, call, callee);
    if (position === 1 && method === 'apply' && call.arguments.length === 2) {
      // A function with named parameters is left for this use in any case, and the next question is costly.
      if (search.hasNamed) return whole;
      const apply = applyKindFor(search.job, callee.object);
      return apply === 'own' ? undefined : { ...whole, assumption: apply === 'unsure' ? 'built-in-apply' : undefined };
    }
  }
  const parameter = parameterReceiving(source, call, position);
  if (parameter) return variableUse(search, whole, parameter);
  const helper = isCall(call) && position === 0 ? copyHelperByName(source, callee) : undefined;
  if (!isCall(call) || !helper) return undefined;
  const assumption = 'copy-helper';
  return helper === 'slice' ? { kind: 'unseen-slice', name, call, assumption } : { ...whole, assumption };
}

/** `use`, if an array would serve as well wherever this variable or parameter is read. */
function variableUse(search: Search, use: Use, target: t.Node): Verdict {
  if (target.type === 'ArrayPattern') return use;
  const { source } = search.job;
  const binding = source.scope.bindingOf(target);
  if (binding && search.followed.has(binding)) return use;
  const reads = binding && search.followed.size < MAX_FOLLOWED ? readsOfVariable(source, binding) : undefined;
  if (!binding || !reads) return undefined;
  search.followed.add(binding);
  return withUsesOf(search, use, reads);
}

/** `use`, with what is found at other expressions that hold the same object. */
function withUsesOf(search: Search, use: Use, holders: readonly t.Node[]): Use | Blocked {
  let { assumption } = use;
  for (const holder of holders) {
    const further = useAt(search, holder);
    if (isBlocked(further)) return further;
    assumption ??= further.assumption;
  }
  return { ...use, assumption };
}

function isNullTest({ scope }: Source, { operator, left, right }: t.BinaryExpression): boolean {
  return (
    /^[=!]==?$/.test(operator) && [left, right].some((side) => side.type === 'NullLiteral' || scope.isUndefined(side))
  );
}

function verdictAt(search: Search, name: t.Node, node: t.Node): Verdict {
  const { source } = search.job;
  const parent = source.tree.parentOf(node);
  const whole: Use = { kind: 'whole', name };
  if (isMember(parent)) return parent.object === node ? memberUse(search, name, parent) : undefined;
  if (isCall(parent) || parent?.type === 'NewExpression') return argumentUse(search, name, node, parent);
  switch (parent?.type) {
    case 'SpreadElement':
    case 'ForOfStatement':
    case 'IfStatement':
    case 'WhileStatement':
    case 'ExpressionStatement':
      return whole;
    case 'ForInStatement':
      return extendsArrayPrototype(source) ? undefined : whole;
    case 'YieldExpression':
      return parent.delegate ? whole : undefined;
    case 'UnaryExpression':
      return parent.operator === '!' || parent.operator === 'typeof' ? whole : undefined;
    case 'BinaryExpression':
      return isNullTest(source, parent) ? whole : undefined;
    case 'ConditionalExpression':
      return parent.test === node ? whole : withUsesOf(search, whole, [parent]);
    case 'LogicalExpression':
      return parent.operator === '&&' && parent.left === node ? whole : withUsesOf(search, whole, [parent]);
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? withUsesOf(search, whole, [parent]) : whole;
    case 'AssignmentExpression': {
      const use = parent.operator === '=' ? variableUse(search, { kind: 'alias', name }, parent.left) : undefined;
      return use && !isBlocked(use) ? withUsesOf(search, use, [parent]) : use;
    }
    case 'VariableDeclarator':
      if (parent.id === node) return { at: name, reason: 'written' };
      return variableUse(search, { kind: 'alias', name }, parent.id);
    default:
      return undefined;
  }
}

function useAt(search: Search, name: t.Node): Use | Blocked {
  const { source } = search.job;
  if (isWritten(name, source.tree)) return { at: name, reason: 'written' };
  const node = source.tree.withTypes(name);
  const isCastToItsType = node !== name && source.tree.namesOf('IArguments', node).length > 0;
  const verdict = isCastToItsType ? undefined : verdictAt(search, name, node);
  if (verdict) return verdict;
  const parent = source.tree.parentOf(node) ?? node;
  // In `{ arguments }`, the property has no more text than the name.
  const user = source.excerpt(
    (parent.type === 'ObjectProperty' && parent.shorthand && source.tree.parentOf(parent)) || parent,
  );
  return { at: name, reason: 'escapes', cause: `${user} may tell the \`arguments\` object from an array.` };
}

/** What is done with the object at one mention of `arguments` in a function, and wherever it goes from there. */
export function useOf(job: RestJob, { fn, named }: Site, name: t.Node): Use | Blocked {
  const { source } = job;
  const use = useAt({ job, fn, hasNamed: named.length > 0, followed: new Set() }, name);
  if (!isBlocked(use) || contains(fn, use.at)) return use;
  // The finding belongs in the function that is left, not in the helper that it calls.
  const { line } = source.lines.positionAt(startOf(use.at));
  const cause = `The \`arguments\` object reaches ${source.excerpt(use.at)} on line ${line}, where an array may not do the same.`;
  return { at: name, reason: 'escapes', cause };
}
