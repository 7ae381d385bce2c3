import type * as t from '@babel/types';
import { isMember, keyNameOf, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';

const isComparison = (node: t.Node | undefined): node is t.BinaryExpression =>
  node?.type === 'BinaryExpression' && /^(?:[<>]=?|[!=]==?)$/.test(node.operator);

/** Reads a function's body for signs that it handles a list only up to some length. */
class LengthChecks {
  private readonly source: Source;
  private readonly body: t.Node;
  private readonly longest: number;
  private readonly seen = new Set<t.Node>();

  constructor(source: Source, body: t.Node, longest: number) {
    this.source = source;
    this.body = body;
    this.longest = longest;
  }

  someUseOf(name: string, test: (use: t.Node) => boolean): boolean {
    const { tree } = this.source;
    return tree.variablesNamed(name, this.body).some((use) => {
      if (this.seen.has(use)) return false;
      this.seen.add(use);
      return test(tree.withTypes(use));
    });
  }

  /** `parts[2]`, `const [a, b, c] = parts`, `parts.slice(0, 3)`, or a test of `parts.length`. */
  limitsList(list: t.Node): boolean {
    const { tree } = this.source;
    const parent = tree.parentOf(list);
    if (parent?.type === 'VariableDeclarator' && parent.init === list) return this.limitsPattern(parent.id);
    if (!isMember(parent) || parent.object !== list) return false;
    if (parent.property.type === 'NumericLiteral') return this.isNearTop(parent.property.value + 1, 0);
    const name = propertyNameOf(parent);
    const call = tree.parentOf(parent);
    if (name !== 'slice') return name === 'length' && this.limitsLength(parent);
    return call?.type === 'CallExpression' && this.isNearTop(this.numberOf(call.arguments[1]), 0);
  }

  private limitsPattern(pattern: t.Node): boolean {
    if (pattern.type === 'Identifier') return this.someUseOf(pattern.name, (use) => this.limitsList(use));
    if (pattern.type === 'ArrayPattern')
      return pattern.elements.at(-1)?.type !== 'RestElement' && this.isNearTop(pattern.elements.length, 0);
    const properties = pattern.type === 'ObjectPattern' ? pattern.properties : [];
    return properties.some(
      (each) => each.type === 'ObjectProperty' && keyNameOf(each) === 'length' && this.limitsCopy(each.value),
    );
  }

  private limitsCopy(variable: t.Node): boolean {
    return variable.type === 'Identifier' && this.someUseOf(variable.name, (use) => this.limitsLength(use));
  }

  private limitsLength(length: t.Node, removed = 0): boolean {
    const parent = this.source.tree.parentOf(length);
    if (parent?.type === 'SwitchStatement') return true;
    // `handlers[parts.length]`
    if (isMember(parent)) return parent.property === length && removed === 0 && !this.isAssigned(parent);
    if (parent?.type === 'VariableDeclarator') return parent.init === length && this.limitsCopy(parent.id);
    if (parent?.type !== 'BinaryExpression') return false;
    const other = parent.left === length ? parent.right : parent.left;
    const number = this.numberOf(other);
    if (parent.operator === '-') return number !== undefined && this.limitsLength(parent, removed + number);
    if (!isComparison(parent)) return false;
    // A bound that this file does not show counts if it has a name like `MAX_PARTS`.
    if (number === undefined) return /max|limit/i.test(this.source.textOf(other));
    // After `=== 1` and `=== 2`, the `else` may be for exactly 3.
    return this.isNearTop(number + removed, parent.operator.includes('=') && !/[<>]/.test(parent.operator) ? 1 : 0);
  }

  private isAssigned(target: t.Node): boolean {
    const parent = this.source.tree.parentOf(target);
    return parent?.type === 'AssignmentExpression' && parent.left === target;
  }

  private isNearTop(length: number | undefined, slack: number): boolean {
    return length !== undefined && length >= Math.max(2, this.longest - slack);
  }

  private numberOf(node: t.Node | undefined): number | undefined {
    const { scope } = this.source;
    const binding = node?.type === 'Identifier' ? scope.lookup(node.name, node) : undefined;
    const value = binding ? scope.constantValueOf(binding) : node;
    const literal = value && withoutTypes(value);
    return literal?.type === 'NumericLiteral' ? literal.value : undefined;
  }
}

/**
 * Whether the function treats `longest`, the length that the top rung gives the named list, as a limit:
 * `if (parts.length > 3) throw ...`. A test for a shorter length, such as `parts.length === 0`, is no limit.
 */
export function stopsAt(source: Source, { body }: t.Function, list: string, longest: number): boolean {
  const checks = new LengthChecks(source, body, longest);
  return checks.someUseOf(list, (use) => checks.limitsList(use));
}
