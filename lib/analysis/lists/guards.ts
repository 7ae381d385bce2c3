import type * as t from '@babel/types';
import { firstIndexWhere } from '../../collections';
import { isStatementList } from '../../rewrite/statements';
import type { Source } from '../../source';
import {
  guardFor,
  isCall,
  isFunction,
  isMember,
  isNamed,
  pathTextOf,
  stringValueOf,
  withoutTypes,
} from '../../ast/nodes';
import { endOf, startOf } from '../../text/span';
import { Regions } from './regions';
import { anyOf, ARRAY, nullish, present, UNKNOWN, type Shape } from './shape';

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
  if (parent?.type === 'AssignmentExpression')
    return parent.left === node && /^(?:\|\||\?\?|&&)=$/.test(parent.operator);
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
  if (parent.type === 'OptionalMemberExpression' && parent.optional && parent.object === node)
    return { condition: parent, doubt: unset() };
  if (isCall(parent) && parent.arguments[0] === node && /(?:^|\.)_?isArray$/.test(pathTextOf(parent.callee) ?? '')) {
    const proves = source.scope.globalPathOf(parent.callee) === 'Array.isArray' ? 'array' : 'likely-array';
    return { condition: parent, doubt: mistyped(), passes: true, proves };
  }
  if (parent.type === 'UnaryExpression' && parent.operator === 'typeof') {
    const comparison = source.tree.parentOf(parent);
    const sides = comparison?.type === 'BinaryExpression' ? [comparison.left, comparison.right] : [];
    if (sides.length === 0 && comparison?.type !== 'SwitchStatement') return undefined;
    return {
      condition: parent,
      doubt: sides.some((side) => stringValueOf(side) === 'undefined') ? unset() : mistyped(),
    };
  }
  if (parent.type !== 'BinaryExpression') return undefined;
  const other = parent.left === node ? parent.right : parent.left;
  if (parent.operator === 'instanceof' && isNamed(parent.right, 'Array')) {
    return { condition: parent, doubt: mistyped(), passes: true, proves: 'likely-array' };
  }
  if (!/^[!=]==?$/.test(parent.operator) || (other.type !== 'NullLiteral' && !source.scope.isUndefined(other)))
    return undefined;
  // `!== undefined` lets null through.
  const proves = parent.operator.length === 2 ? 'present' : undefined;
  return { condition: parent, doubt: unset(), passes: parent.operator === '!=', proves };
}

const lastOf = (statement: t.Node | null | undefined): t.Node | null | undefined =>
  statement?.type === 'BlockStatement' ? statement.body.at(-1) : statement;

/** Whether a use compares the value with `undefined` itself, as one does to see if an argument was left out. */
export function isComparedWithUndefined(use: t.Node, { tree, scope }: Source): boolean {
  const parent = tree.parentOf(use);
  const comparison =
    parent?.type === 'UnaryExpression' && parent.operator === 'typeof' ? tree.parentOf(parent) : parent;
  if (comparison?.type !== 'BinaryExpression') return false;
  return [comparison.left, comparison.right].some(
    (side) => scope.isUndefined(side) || stringValueOf(side) === 'undefined',
  );
}

const isAssignment = (statement: t.Node | undefined): boolean =>
  statement?.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression';

/** A node, from an offset on. */
interface Place {
  node: t.Node | null | undefined;
  from?: number;
}

/** The code that runs only if `condition` was as `passes` says, or after a `repair` of the value. */
function placesGuardedBy(condition: t.Node, passes: boolean, repair: t.Node | undefined, source: Source): Place[] {
  const parent = source.tree.parentOf(condition);
  if (parent?.type === 'UnaryExpression' && parent.operator === '!')
    return placesGuardedBy(parent, !passes, repair, source);
  if (parent?.type === 'LogicalExpression' && parent.operator === (passes ? '&&' : '||')) {
    return [
      { node: parent.left === condition ? parent.right : undefined },
      ...placesGuardedBy(parent, passes, repair, source),
    ];
  }
  // `xs || (xs = []);`
  if (
    parent?.type === 'LogicalExpression' &&
    repair &&
    parent.left === condition &&
    source.tree.parentOf(parent) === repair
  ) {
    const block = source.tree.parentOf(repair);
    return isStatementList(block) ? [{ node: block, from: endOf(repair) }] : [];
  }
  if (!branches(parent) || parent.test !== condition) return [];
  if (parent.type !== 'IfStatement' && parent.type !== 'ConditionalExpression') {
    return passes && parent.type !== 'DoWhileStatement' ? [{ node: parent.body }] : [];
  }
  const otherwise = lastOf(passes ? parent.alternate : parent.consequent);
  const block = source.tree.parentOf(parent);
  const settlesTheRest =
    isStatementList(block) && (leaves(otherwise) || (otherwise === repair && isAssignment(repair)));
  return [
    { node: passes ? parent.consequent : parent.alternate },
    { node: settlesTheRest ? block : undefined, from: endOf(parent) },
  ];
}

/** The statement that a write is, if it sets an array, and whether it keeps a value that is there: `xs = xs || []`. */
function repairAt(write: t.Node, { tree }: Source): { statement: t.Node; isFallback: boolean } | undefined {
  const assignment = tree.parentOf(write);
  if (assignment?.type !== 'AssignmentExpression' || !/^(?:\|\||\?\?)?=$/.test(assignment.operator)) return undefined;
  const { right, operator } = assignment;
  const value = right.type === 'LogicalExpression' && right.operator !== '&&' ? right.right : right;
  const parent = tree.parentOf(assignment);
  const isConditional = parent?.type === 'LogicalExpression' && parent.right === assignment;
  const statement = isConditional ? tree.parentOf(parent) : parent;
  if (withoutTypes(value).type !== 'ArrayExpression' || statement?.type !== 'ExpressionStatement') return undefined;
  return { statement, isFallback: !isConditional && (value !== right || operator !== '=') };
}

/** What the tests of one variable or property say about it. */
export class Guards {
  /** Why the author, who tests it, may expect something other than an array. */
  readonly doubt: Shape;
  private readonly source: Source;
  private readonly regions: Record<NonNullable<Test['proves']>, Regions>;

  constructor(uses: readonly t.Node[], writes: readonly t.Node[], source: Source) {
    const { tree } = source;
    const tests = uses.flatMap((use) => testAt(use, source) ?? []);
    const [onlyWrite, secondWrite] = writes;
    const repair = onlyWrite && !secondWrite ? repairAt(onlyWrite, source) : undefined;
    const offsets = (repair ? [] : writes).map(startOf).sort((a, b) => a - b);
    const regions = (): Regions => new Regions(offsets.length === 0);
    this.source = source;
    this.doubt = anyOf(tests.map(({ doubt }) => doubt));
    this.regions = { present: regions(), array: regions(), 'likely-array': regions() };

    const block = repair?.isFallback ? tree.parentOf(repair.statement) : undefined;
    if (repair && isStatementList(block)) this.regions.present.add(block, endOf(repair.statement));

    // A test says nothing once the value is written again. A call may do that, if another function has a write.
    const writers = new Set(
      repair ? [] : writes.filter((write) => !isMember(write)).map((write) => tree.closest(write, isFunction)),
    );
    for (const { condition, passes = true, proves } of tests) {
      if (!proves || writers.size > Number(writers.has(tree.closest(condition, isFunction)))) continue;
      const nextWrite = offsets[firstIndexWhere(offsets, (offset) => offset >= endOf(condition))] ?? Infinity;
      for (const { node, from } of placesGuardedBy(condition, passes, repair?.statement, source)) {
        if (node && endOf(node) <= nextWrite) this.regions[proves].add(node, from);
      }
    }
  }

  /** What is left of a shape at one use. */
  narrowed(shape: Shape, use: t.Node): Shape {
    if (this.regions.array.covers(use, this.source)) return ARRAY;
    if (this.regions['likely-array'].covers(use, this.source)) return shape.kind === 'array' ? ARRAY : UNKNOWN;
    return this.regions.present.covers(use, this.source) ? present(shape) : shape;
  }
}
