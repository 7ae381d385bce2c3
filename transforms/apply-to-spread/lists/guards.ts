import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { guardFor, isCall, isFunction, isNamed, stringValueOf, withoutTypes } from '../../../lib/syntax/nodes';
import { endOf, startOf } from '../../../lib/text/span';
import { pathTextOf } from '../callees';
import { anyOf, ARRAY, NOTHING, nullish, present, UNKNOWN, type Shape } from './shape';

/** Parts of a file: each is a node, from some offset on. */
export class Regions {
  private readonly starts = new Map<t.Node, number>();

  add(node: t.Node | null | undefined, from = 0): void {
    if (node) this.starts.set(node, Math.min(from, this.starts.get(node) ?? from));
  }

  covers(node: t.Node, { tree }: Source): boolean {
    const holds = (above: t.Node): boolean => (this.starts.get(above) ?? Infinity) <= startOf(node);
    return this.starts.size > 0 && tree.closest(node, holds) !== undefined;
  }
}

/** A test of a value. It raises a doubt everywhere, and settles one where `condition` is as `passes` says. */
interface Test {
  condition: t.Node;
  doubt: Shape;
  passes?: boolean;
  proves?: 'present' | 'array' | 'likely-array';
}

const branches = guardFor('IfStatement', 'ConditionalExpression', 'WhileStatement', 'DoWhileStatement', 'ForStatement');
const leaves = guardFor('ReturnStatement', 'ThrowStatement', 'ContinueStatement', 'BreakStatement');

function isCondition(node: t.Node, source: Source): boolean {
  const parent = source.tree.parentOf(node);
  if (parent?.type === 'LogicalExpression') return parent.left === node || isCondition(parent, source);
  if (parent?.type === 'AssignmentExpression') return parent.left === node && /^(?:\|\||\?\?|&&)=$/.test(parent.operator);
  return branches(parent) ? parent.test === node : parent?.type === 'UnaryExpression' && parent.operator === '!';
}

function testAt(use: t.Node, source: Source): Test | undefined {
  const above = source.tree.parentOf(use);
  // `while ((match = next()))` tests the variable.
  const isAssigned = above?.type === 'AssignmentExpression' && above.operator === '=' && above.left === use;
  const node = source.tree.withTypes(isAssigned ? above : use);
  const parent = source.tree.parentOf(node);
  if (!parent) return undefined;
  const clause = (what: string): string => `line ${source.lines.positionAt(startOf(use)).line} tests ${what}`;
  const unset = (): Shape => nullish(clause('whether it is set'));
  const mistyped = (): Shape => ({ kind: 'other', because: clause('its type') });

  if (isCondition(node, source)) return { condition: node, doubt: unset(), passes: true, proves: 'present' };
  if (parent.type === 'OptionalMemberExpression' && parent.optional && parent.object === node) return { condition: parent, doubt: unset() };
  if (isCall(parent) && parent.arguments[0] === node && /(?:^|\.)_?isArray$/.test(pathTextOf(parent.callee) ?? '')) {
    const proves = source.scope.globalPathOf(parent.callee) === 'Array.isArray' ? 'array' : 'likely-array';
    return { condition: parent, doubt: mistyped(), passes: true, proves };
  }
  if (parent.type === 'UnaryExpression' && parent.operator === 'typeof') {
    const comparison = source.tree.parentOf(parent);
    const sides = comparison?.type === 'BinaryExpression' ? [comparison.left, comparison.right] : [];
    if (sides.length === 0 && comparison?.type !== 'SwitchStatement') return undefined;
    return { condition: parent, doubt: sides.some((side) => stringValueOf(side) === 'undefined') ? unset() : mistyped() };
  }
  if (parent.type !== 'BinaryExpression') return undefined;
  const other = parent.left === node ? parent.right : parent.left;
  if (parent.operator === 'instanceof' && isNamed(parent.right, 'Array')) {
    return { condition: parent, doubt: mistyped(), passes: true, proves: 'likely-array' };
  }
  if (!/^[!=]==?$/.test(parent.operator) || (other.type !== 'NullLiteral' && !source.scope.isUndefined(other))) return undefined;
  // `!== undefined` lets null through.
  const proves = parent.operator.length === 2 ? 'present' : undefined;
  return { condition: parent, doubt: unset(), passes: parent.operator === '!=', proves };
}

const lastOf = (statement: t.Node | null | undefined): t.Node | null | undefined =>
  statement?.type === 'BlockStatement' ? statement.body.at(-1) : statement;

/** Adds the code that runs only if `condition` was as `passes` says, or after a `repair` of the value. */
function addGuarded(regions: Regions, condition: t.Node, passes: boolean, repair: t.Node | undefined, source: Source): void {
  const parent = source.tree.parentOf(condition);
  const addRestAfter = (statement: t.Node | undefined): void => regions.add(statement && source.tree.parentOf(statement), endOf(statement ?? {}));
  if (parent?.type === 'UnaryExpression' && parent.operator === '!') addGuarded(regions, parent, !passes, repair, source);
  if (parent?.type === 'LogicalExpression' && parent.operator === (passes ? '&&' : '||')) {
    if (parent.left === condition) regions.add(parent.right);
    addGuarded(regions, parent, passes, repair, source);
  }
  if (!branches(parent) || parent.test !== condition) return;
  if (parent.type !== 'IfStatement' && parent.type !== 'ConditionalExpression') {
    if (passes && parent.type !== 'DoWhileStatement') regions.add(parent.body);
    return;
  }
  regions.add(passes ? parent.consequent : parent.alternate);
  const otherwise = lastOf(passes ? parent.alternate : parent.consequent);
  const inBlock = !branches(source.tree.parentOf(parent));
  if (inBlock && (leaves(otherwise) || (repair !== undefined && otherwise === repair))) addRestAfter(parent);
}

/** The statement, if a write is `xs = [...]`, `xs = xs || [...]` or `xs ??= [...]` on its own. */
function repairAt(write: t.Node, { tree }: Source): t.Node | undefined {
  const assignment = tree.parentOf(write);
  if (assignment?.type !== 'AssignmentExpression' || !/^(?:\|\||\?\?)?=$/.test(assignment.operator)) return undefined;
  const { right } = assignment;
  const fallback = right.type === 'LogicalExpression' && right.operator !== '&&' ? right.right : right;
  const statement = tree.parentOf(assignment);
  return withoutTypes(fallback).type === 'ArrayExpression' && statement?.type === 'ExpressionStatement' ? statement : undefined;
}

/** What the tests of one variable or property say about it. */
export class Guards {
  /** Why the author, who tests it, may expect something other than an array. */
  readonly doubt: Shape;
  private readonly source: Source;
  private readonly regions = { present: new Regions(), array: new Regions(), 'likely-array': new Regions() };

  constructor(uses: readonly t.Node[], writes: readonly t.Node[], source: Source) {
    this.source = source;
    const tests = uses.flatMap((use) => testAt(use, source) ?? []);
    this.doubt = tests.length === 0 ? NOTHING : anyOf(tests.map(({ doubt }) => doubt));

    const [onlyWrite, secondWrite] = writes;
    const repair = onlyWrite && !secondWrite ? repairAt(onlyWrite, source) : undefined;
    const holder = repair && source.tree.parentOf(repair);
    if (repair && !branches(holder)) this.regions.present.add(holder, endOf(repair));

    // A test says nothing once the value is written again, and a write in another function may come at any time.
    const others = repair ? [] : writes;
    const lastWrite = others.reduce((last, write) => Math.max(last, endOf(write)), 0);
    const writers = new Set(others.map((write) => source.tree.closest(write, isFunction)));
    for (const { condition, passes = true, proves } of tests) {
      const isStable = lastWrite <= endOf(condition) && writers.size <= Number(writers.has(source.tree.closest(condition, isFunction)));
      if (proves && isStable) addGuarded(this.regions[proves], condition, passes, repair, source);
    }
  }

  /** What is left of a shape at one use. */
  narrowed(shape: Shape, use: t.Node): Shape {
    if (this.regions.array.covers(use, this.source)) return ARRAY;
    if (this.regions['likely-array'].covers(use, this.source)) return shape.kind === 'array' ? ARRAY : UNKNOWN;
    return this.regions.present.covers(use, this.source) ? present(shape) : shape;
  }
}
