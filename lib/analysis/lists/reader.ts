import type * as t from '@babel/types';
import { cached } from '../../collections';
import { mustBeArgumentsObject, namesArgumentsObject, argumentsOwnerOf, ownUsesOf } from '../this-and-arguments';
import { isWritten } from '../../scope/roles';
import type { Source } from '../../source';
import { isCast, isClass, isFunction, isScalar, isTypeWrapper } from '../../ast/nodes';
import { shapeOfProperty } from './properties';
import { shapeOfInstance, shapeOfResult } from './results';
import {
  anyOf,
  ARRAY,
  evidenceAgainst,
  INDEXED,
  nullish,
  present,
  truthy,
  UNKNOWN,
  type Reader,
  type Shape,
} from './shape';
import { shapeOfType } from './types';
import { shapeGivenTo, shapeOfVariable } from './variables';

/** How far a value is followed through variables and calls. */
const MAX_DEPTH = 64;

/** The values of its left side that `||` or `??` gives. */
const keptBy = (operator: string, left: Shape): Shape => (operator.startsWith('??') ? present(left) : truthy(left));

/** Learns from one file what an expression may hold. */
export class ListReader implements Reader {
  readonly source: Source;
  readonly distance: number;
  private readonly shapes = new Map<object, Shape>();
  private next: Reader | undefined;
  private depth = 0;

  constructor(source: Source, distance = 0) {
    this.source = source;
    this.distance = distance;
  }

  further(): Reader {
    return (this.next ??= new ListReader(this.source, this.distance + 1));
  }

  remember(key: object, meanwhile: Shape, compute: () => Shape): Shape {
    return cached(this.shapes, key, () => {
      this.shapes.set(key, meanwhile);
      return compute();
    });
  }

  shapeOf(expression: t.Node): Shape {
    if (this.depth >= MAX_DEPTH) return UNKNOWN;
    this.depth++;
    const shape = this.remember(expression, UNKNOWN, () => this.read(expression));
    this.depth--;
    return shape;
  }

  private read(node: t.Node): Shape {
    const { source } = this;
    if (node.type === 'NullLiteral' || source.scope.isUndefined(node))
      return nullish(`it may be ${source.excerpt(node)}`);
    if (node.type === 'UnaryExpression' && node.operator === 'void') return nullish('it may be undefined');
    if (isScalar(node))
      return { kind: 'other', because: `it may be ${source.excerpt(node)}`, isString: this.isString(node) };
    if (isFunction(node) || isClass(node)) return { kind: 'function', because: 'it may be a function' };
    // A cast is a claim, not a fact.
    if (isCast(node)) {
      const inner = this.shapeOf(node.expression);
      return inner.kind === 'unknown'
        ? anyOf([inner, evidenceAgainst(shapeOfType(node.typeAnnotation, source))])
        : inner;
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
        if (node.operator === '=') return this.shapeOf(node.right);
        return anyOf([
          /^(?:\|\||\?\?)=$/.test(node.operator) ? keptBy(node.operator, this.shapeOf(node.left)) : UNKNOWN,
          this.shapeOf(node.right),
        ]);
      case 'ConditionalExpression':
        return anyOf([this.shapeOf(node.consequent), this.shapeOf(node.alternate)]);
      case 'LogicalExpression': {
        const left =
          node.operator === '&&'
            ? { ...nullish('`&&` may give its left side'), mayBeFalsy: true }
            : keptBy(node.operator, this.shapeOf(node.left));
        return anyOf([left, this.shapeOf(node.right)]);
      }
      default:
        return UNKNOWN;
    }
  }

  private isString(node: t.Node): boolean {
    if (node.type !== 'BinaryExpression') return node.type === 'StringLiteral' || node.type === 'TemplateLiteral';
    const isSurelyString = ({ isString, nullish }: Shape): boolean => isString === true && !nullish;
    return node.operator === '+' && [node.right, node.left].some((side) => isSurelyString(this.shapeOf(side)));
  }

  private readName(name: t.Identifier): Shape {
    const { source } = this;
    if (mustBeArgumentsObject(source, name)) return INDEXED;
    const owner = argumentsOwnerOf(source, name);
    const binding = source.scope.bindingOf(name);
    if (binding) return shapeOfVariable(name, binding, this);
    if (!owner || !namesArgumentsObject(source, name)) return UNKNOWN;
    const writes = ownUsesOf(source, owner, 'arguments').filter((use) => isWritten(use, source.tree));
    return anyOf([UNKNOWN, ...writes.map((write) => shapeGivenTo(write, this))]);
  }
}
