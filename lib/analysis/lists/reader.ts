import type * as t from '@babel/types';
import { cached } from '../../collections';
import { thisScopeOf } from '../definitions';
import type { Source } from '../../source';
import { guardFor, isClass, isFunction, isTypeWrapper } from '../../ast/nodes';
import { shapeOfProperty } from './properties';
import { shapeOfInstance, shapeOfResult } from './results';
import { anyOf, ARRAY, doubtsOf, INDEXED, nullish, present, UNKNOWN, type Reader, type Shape } from './shape';
import { shapeOfType } from './types';
import { shapeOfVariable } from './variables';

/** How far a value is followed through variables and calls. */
const MAX_DEPTH = 64;

const isScalar = guardFor(
  'StringLiteral',
  'TemplateLiteral',
  'NumericLiteral',
  'BigIntLiteral',
  'BooleanLiteral',
  'RegExpLiteral',
  'BinaryExpression',
  'UnaryExpression',
  'UpdateExpression',
);

/** Learns from one file what an expression may hold. */
export class ListReader implements Reader {
  readonly source: Source;
  private readonly shapes = new Map<t.Node, Shape>();
  private depth = 0;

  constructor(source: Source) {
    this.source = source;
  }

  shapeOf(expression: t.Node): Shape {
    if (this.depth >= MAX_DEPTH) return UNKNOWN;
    this.depth++;
    const shape = cached(this.shapes, expression, () => this.read(expression));
    this.depth--;
    return shape;
  }

  private read(node: t.Node): Shape {
    const { source } = this;
    if (node.type === 'NullLiteral' || source.scope.isUndefined(node))
      return nullish(`it may be ${source.excerpt(node)}`);
    if (node.type === 'UnaryExpression' && node.operator === 'void') return nullish('it may be undefined');
    if (isScalar(node)) return { kind: 'other', because: `it may be ${source.excerpt(node)}` };
    if (isFunction(node) || isClass(node)) return { kind: 'function', because: 'it may be a function' };
    // A cast is a claim, not a fact.
    if (node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion') {
      const inner = this.shapeOf(node.expression);
      return inner.kind === 'unknown' ? anyOf([inner, doubtsOf(shapeOfType(node.typeAnnotation, source))]) : inner;
    }
    if (isTypeWrapper(node)) return this.shapeOf(node.expression);
    switch (node.type) {
      case 'ArrayExpression':
        return ARRAY;
      case 'ObjectExpression':
        return { kind: 'array-like', because: 'it may be a plain object' };
      case 'Identifier':
        return this.readName(node);
      case 'MemberExpression':
        return shapeOfProperty(node, this);
      case 'CallExpression':
        return shapeOfResult(node, this);
      case 'OptionalMemberExpression':
        return anyOf([shapeOfProperty(node, this), nullish('`?.` may give undefined')]);
      case 'OptionalCallExpression':
        return anyOf([shapeOfResult(node, this), nullish('`?.` may give undefined')]);
      case 'NewExpression':
        return shapeOfInstance(node.callee, this);
      case 'SequenceExpression':
        return anyOf(node.expressions.slice(-1).map((last) => this.shapeOf(last)));
      case 'AssignmentExpression':
        return node.operator === '=' ? this.shapeOf(node.right) : anyOf([UNKNOWN, this.shapeOf(node.right)]);
      case 'ConditionalExpression':
        return anyOf([this.shapeOf(node.consequent), this.shapeOf(node.alternate)]);
      case 'LogicalExpression': {
        const left = node.operator === '&&' ? nullish('`&&` may give its left side') : present(this.shapeOf(node.left));
        return anyOf([left, this.shapeOf(node.right)]);
      }
      default:
        return UNKNOWN;
    }
  }

  private readName(name: t.Identifier): Shape {
    const binding = this.source.scope.bindingOf(name);
    if (binding) return shapeOfVariable(name, binding, this);
    return name.name === 'arguments' && isFunction(thisScopeOf(name, this.source)) ? INDEXED : UNKNOWN;
  }
}
