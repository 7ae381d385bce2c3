import type * as t from '@babel/types';
import { definitionsOf } from '../../../lib/analysis/definitions';
import { mayUseOwn, ownUsesOf, thisOwnerOf } from '../../../lib/analysis/this-and-arguments';
import { mayBe, mayBeFunctions } from '../../../lib/analysis/values/may-be';
import { mustBeOneOf } from '../../../lib/analysis/values/must-be';
import { propertyWritesOf } from '../../../lib/analysis/values/properties';
import { mayBeUsedAt } from '../../../lib/analysis/values/uses';
import { assignmentTo } from '../../../lib/analysis/flow/writes';
import {
  dottedPathOf,
  isCall,
  isFunction,
  isMember,
  pathTextOf,
  propertyNameOf,
  withoutTypes,
  type Member,
} from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { searchedTextOf } from '../../../lib/analysis/text-search';

/** Sloppy functions get the global object for both null and undefined. Only a strict one can tell them apart. */
const readsRawThis = (fn: t.Function, source: Source): boolean =>
  source.scope.isStrict(fn) && mayUseOwn(source, fn, 'this');

/** `this.x` throws on both, `if (this)` fails on both, and `f.apply(this)` leaves the matter to `f`. */
function takesBothAlike(use: t.Node, { tree }: Source): boolean {
  const parent = tree.parentOf(use);
  if (isMember(parent)) return parent.object === use;
  if (isCall(parent))
    return parent.arguments[0] === use && /^(?:call|apply|bind)$/.test(propertyNameOf(parent.callee) ?? '');
  if (parent?.type === 'BinaryExpression') return /^(?:instanceof|[!=]=)$/.test(parent.operator);
  if (parent?.type === 'UnaryExpression') return parent.operator === '!';
  if (parent?.type === 'AssignmentExpression') return parent.left.type === 'Identifier';
  return /^(?:VariableDeclarator|IfStatement|LogicalExpression)$/.test(parent?.type ?? '');
}

const verdicts: WeakMap<t.Node, boolean>[] = [];

function mayTellNullApart(fn: t.Function, source: Source, depth = 2): boolean {
  if (!readsRawThis(fn, source)) return false;
  const isPassedToOneThatDoes = (use: t.Node): boolean => {
    const call = source.tree.parentOf(use);
    const called = depth > 0 && isCall(call) && isMember(call.callee) ? mayBeFunctions(call.callee.object, source) : [];
    return called.some((each) => mayTellNullApart(each, source, depth - 1));
  };
  return cached((verdicts[depth] ??= new WeakMap()), fn, () => {
    const uses = ownUsesOf(source, fn, 'this').flatMap((use) => mayBeUsedAt(use, source).at);
    return (
      source.scope.containsEval(fn) || uses.some((use) => !takesBothAlike(use, source) || isPassedToOneThatDoes(use))
    );
  });
}

/** It starts with the word, which is quick to find, and then looks at both sides. */
const TELLS_NULL_APART =
  /this\b(?:\s*[!=]==\s*(?:null|undefined|void)\b|(?!\s*[.[?])(?<=(?:\btypeof\s+|\bString\(|\b(?:null|undefined|void 0)\s*[!=]==\s*|\$\{)this))/g;

/** `function () { return this; }` leaves the test to its caller, and so does `return [this]`. */
const ONLY_RETURNS_THIS =
  /this(?=\s*[;,\]}\r\n])(?<=\{\s*(?:['"]use strict['"];?\s*)?return\b\s*(?:[[{][^;()]{0,80})?\bthis)/g;

/** The functions that own the `this` of each match. */
function ownersOfMatches(pattern: RegExp, source: Source): t.Function[] {
  return [...searchedTextOf(source).matchAll(pattern)].flatMap(({ index }) => {
    const [word] = source.tree.leavesAt(index);
    const fn = word?.type === 'ThisExpression' ? thisOwnerOf(source, word) : undefined;
    return isFunction(fn) ? fn : [];
  });
}

/** Nearly every iterator has a method that returns `this`, and it is always called on its object. */
function isWrittenAsMethod(fn: t.Function, { tree }: Source): boolean {
  const parent = tree.parentOf(fn);
  const isAssigned = parent?.type === 'AssignmentExpression' && isMember(parent.left);
  return 'key' in fn || parent?.type === 'ObjectProperty' || isAssigned;
}

const testers = new WeakMap<Source, t.Function[]>();

/** The strict functions that test `this === null`, or the like. */
function testersIn(source: Source): t.Function[] {
  return cached(testers, source, () =>
    [
      ...ownersOfMatches(TELLS_NULL_APART, source),
      ...ownersOfMatches(ONLY_RETURNS_THIS, source).filter((fn) => !isWrittenAsMethod(fn, source)),
    ].filter((fn) => source.scope.isStrict(fn)),
  );
}

/** The search back from a callee has an end. So each tester is also followed forwards, to the callee or out of sight. */
function mayBeDistantTester(callee: t.Node, source: Source): boolean {
  return testersIn(source).some((fn) => {
    const { at, isLost } = mayBeUsedAt(fn, source);
    return isLost || at.includes(callee);
  });
}

/** Whether the function may notice that its `this` is undefined where it was null. */
export function maySeeNullThis(callee: t.Node, source: Source): boolean {
  if (mayBeFunctions(callee, source, 0).some((fn) => readsRawThis(fn, source))) return true;
  if (mayBeFunctions(callee, source).some((fn) => mayTellNullApart(fn, source))) return true;
  // `Object.prototype.toString` gives '[object Null]'.
  if (mayBe(callee, source, 0).some((value) => propertyNameOf(value) === 'toString')) return true;
  return !mustBeOneOf(callee, source).every(isFunction) && mayBeDistantTester(callee, source);
}

function ignoresThis(value: t.Node | undefined, source: Source): boolean {
  return (
    value !== undefined && mustBeOneOf(value, source).every((fn) => isFunction(fn) && !mayUseOwn(source, fn, 'this'))
  );
}

const harmlessWrites = new WeakMap<Member[], boolean>();

/** Whether the file defines the method `object.name`, and only ever as a function that does not read `this`. */
export function isMethodWithoutThis(callee: t.Node, source: Source): boolean {
  const { scope } = source;
  const path = dottedPathOf(callee);
  const binding = path && scope.bindingOf(path.root);
  const kind = binding?.declarations[0].kind;
  // What a caller or another file hands over may have any method.
  if (!path || !binding || kind === 'parameter' || kind === 'import' || !scope.isConstant(binding)) return false;
  const declared = definitionsOf(withoutTypes(callee), source);
  const writes = propertyWritesOf(path.names.at(-1) ?? '', source);
  const isThisMethod = (write: t.Node): boolean =>
    isMember(write) &&
    pathTextOf(write) === pathTextOf(callee) &&
    scope.bindingOf(dottedPathOf(write)?.root ?? write) === binding;
  return (
    declared.every(({ value }) => ignoresThis(value, source)) &&
    cached(harmlessWrites, writes, () =>
      writes.every((write) => ignoresThis(assignmentTo(write, source).value, source)),
    ) &&
    mayBeFunctions(callee, source, 1).every((fn) => ignoresThis(fn, source)) &&
    (declared.length > 0 || writes.some(isThisMethod))
  );
}
