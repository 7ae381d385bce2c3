import type * as t from '@babel/types';
import { propertyNameOf, withoutTypes } from '../../../../lib/ast/nodes';
import type { Binding } from '../../../../lib/scope/scope';
import type { Source } from '../../../../lib/source';
import { contains } from '../../../../lib/text/span';
import { mustBeArrayMethod } from '../../../../lib/analysis/values/array-methods';
import { isGlobalReplaced } from '../../../../lib/analysis/values/globals';
import { mustBeFunction, mustBeGlobal } from '../../../../lib/analysis/values/must-be';
import { isGreater, linear, max, min, minus, ONE, plus, UNKNOWN, ZERO, type Linear } from './linear';
import { argumentsOf, meaningOf } from './operands';
import { runCopyLoop, type Write } from './run-loop';
import {
  applyOperator,
  asNumber,
  isTruthy,
  isUndefined,
  primitive,
  sliceOf,
  typeOf,
  type NewArray,
  type Value,
} from './values';

/** Thrown where the code would throw a RangeError, as `new Array(arguments.length - 1)` does for a call with no values. */
export const NEGATIVE_SIZE = new Error('negative size');

const BUILT_IN = /^(?:Array|Array\.from|Math\.(?:max|min))$/;
const METHOD = /^(?:call|apply|slice|push)$/;

/**
 * Evaluates code that copies `arguments`, for calls of `owner` that have `length` values.
 * It knows only whole numbers, new arrays and the function's own variables, and throws `UNKNOWN` at anything else.
 * So code that it gets through has no side effect.
 */
export class Evaluator {
  readonly variables = new Map<Binding, Value>();
  /** While a loop is being examined, what its body stores in arrays. */
  writes: Write[] | undefined;
  private readonly source: Source;
  private readonly owner: t.Function;
  private readonly length: Linear;
  private readonly helpersRunning: t.Function[] = [];

  constructor(source: Source, owner: t.Function, length: Linear) {
    this.source = source;
    this.owner = owner;
    this.length = length;
  }

  /** Runs a statement or a declarator. It gives a value if a `return` was reached. */
  run(node: t.Node | null | undefined): Value | undefined {
    if (!node) return undefined;
    switch (node.type) {
      case 'EmptyStatement':
        return undefined;
      case 'BlockStatement':
        return node.body.reduce<Value | undefined>((result, statement) => result ?? this.run(statement), undefined);
      case 'VariableDeclaration':
        for (const declarator of node.declarations) this.run(declarator);
        return undefined;
      case 'VariableDeclarator':
        if (node.init) this.assign(node.id, this.evaluate(node.init));
        return undefined;
      case 'IfStatement':
        return this.run(isTruthy(this.evaluate(node.test)) ? node.consequent : node.alternate);
      case 'ForStatement':
      case 'WhileStatement':
        if (node.type === 'ForStatement') this.run(node.init);
        runCopyLoop(this, node);
        return undefined;
      case 'ReturnStatement':
        return node.argument ? this.evaluate(node.argument) : primitive(undefined);
      default:
        this.evaluate(node.type === 'ExpressionStatement' ? node.expression : node);
        return undefined;
    }
  }

  evaluate(expression: t.Node): Value {
    const node = withoutTypes(expression);
    if (this.source.scope.isUndefined(node)) return primitive(undefined);
    switch (node.type) {
      case 'NumericLiteral':
        if (!Number.isInteger(node.value) || node.value > 0xffff) throw UNKNOWN;
        return linear(node.value);
      case 'StringLiteral':
      case 'BooleanLiteral':
        return primitive(node.value);
      case 'NullLiteral':
        return primitive(null);
      case 'Identifier':
        return this.read(node);
      case 'MemberExpression':
        return this.readMember(node);
      case 'ArrayExpression': {
        const [first, second] = node.elements;
        if (first === undefined) return { kind: 'array', size: ZERO, start: undefined };
        if (first?.type !== 'SpreadElement' || second !== undefined) throw UNKNOWN;
        return sliceOf(this.asList(this.evaluate(first.argument)), []);
      }
      case 'UnaryExpression':
        return this.evaluateUnary(node);
      case 'BinaryExpression':
        return applyOperator(node.operator, this.evaluate(node.left), this.evaluate(node.right));
      case 'LogicalExpression': {
        const left = this.evaluate(node.left);
        const isKept = node.operator === '??' ? applyOperator('!=', left, primitive(null)) : left;
        return isTruthy(isKept) === (node.operator === '&&') ? this.evaluate(node.right) : left;
      }
      case 'ConditionalExpression':
        return this.evaluate(isTruthy(this.evaluate(node.test)) ? node.consequent : node.alternate);
      case 'SequenceExpression':
        return node.expressions.map((each) => this.evaluate(each)).reduce((_, last) => last);
      case 'UpdateExpression': {
        const before = asNumber(this.evaluate(node.argument));
        const after = this.assign(node.argument, (node.operator === '++' ? plus : minus)(before, ONE));
        return node.prefix ? after : before;
      }
      case 'AssignmentExpression':
        return this.evaluateAssignment(node);
      case 'CallExpression':
      case 'NewExpression':
        return this.evaluateCall(node);
      default:
        throw UNKNOWN;
    }
  }

  private read(name: t.Identifier): Value {
    const meaning = meaningOf(this.source, name);
    if (meaning === this.owner) return { kind: 'arguments' };
    const value = meaning && 'declarations' in meaning ? this.variables.get(meaning) : undefined;
    if (!value) throw UNKNOWN;
    return value;
  }

  /** A helper may assign only its own variables. */
  private assign(target: t.Node, value: Value): Value {
    const binding = this.source.scope.bindingOf(target);
    const helper = this.helpersRunning.at(-1);
    if (!binding || (helper && !contains(helper, binding.scope))) throw UNKNOWN;
    const isDeclaration = binding.declarations.some(({ id }) => id === target);
    if (binding.declarations.some(({ kind }) => kind === 'function' || (kind === 'const' && !isDeclaration)))
      throw UNKNOWN;
    this.variables.set(binding, value);
    return value;
  }

  private asList(value: Value | undefined): NewArray {
    if (value?.kind === 'arguments') return { kind: 'array', size: this.length, start: ZERO };
    // Inside a loop, the size of the array that is being filled is not kept up to date.
    if (value?.kind !== 'array' || this.writes) throw UNKNOWN;
    return value;
  }

  private readMember(member: t.MemberExpression): Value {
    const object = this.evaluate(member.object);
    if (propertyNameOf(member) === 'length') return this.asList(object).size;
    if (object.kind !== 'arguments' || !member.computed) throw UNKNOWN;
    return { kind: 'element', index: asNumber(this.evaluate(member.property)) };
  }

  private evaluateUnary({ operator, argument }: t.UnaryExpression): Value {
    const value = this.evaluate(argument);
    if (operator === '!') return primitive(!isTruthy(value));
    if (operator === 'typeof') return primitive(typeOf(value));
    if (operator !== '-') throw UNKNOWN;
    return minus(ZERO, asNumber(value));
  }

  private store(array: Value, index: Linear | undefined, value: Value | undefined): void {
    if (!this.writes || array.kind !== 'array' || value?.kind !== 'element') throw UNKNOWN;
    this.writes.push({ array, to: index, from: value.index });
  }

  private evaluateAssignment({ operator, left, right }: t.AssignmentExpression): Value {
    if (left.type === 'MemberExpression' && left.computed && operator === '=') {
      const array = this.evaluate(left.object);
      const index = asNumber(this.evaluate(left.property));
      const value = this.evaluate(right);
      this.store(array, index, value);
      return value;
    }
    if (operator === '=') return this.assign(left, this.evaluate(right));
    return this.assign(left, applyOperator(operator.slice(0, -1), this.evaluate(left), this.evaluate(right)));
  }

  private evaluateCall(call: t.CallExpression | t.NewExpression): Value {
    const { source } = this;
    const callee = withoutTypes(call.callee);
    const values = argumentsOf(call).map((argument) => this.evaluate(argument));
    const method = propertyNameOf(callee) ?? '';
    if (call.type === 'CallExpression' && callee.type === 'MemberExpression' && METHOD.test(method)) {
      return this.callMethod(call, callee.object, method, values);
    }
    const [first, ...others] = values;
    const builtIn = mustBeGlobal(callee, BUILT_IN, source);
    if (builtIn === 'Array' && others.length === 0) {
      const size = asNumber(first ?? ZERO);
      if (isGreater(ZERO, size)) throw NEGATIVE_SIZE;
      return { kind: 'array', size, start: undefined };
    }
    if (call.type === 'NewExpression' || call.typeParameters) throw UNKNOWN;
    if (builtIn === 'Math.max') return others.map(asNumber).reduce(max, asNumber(first));
    if (builtIn === 'Math.min') return others.map(asNumber).reduce(min, asNumber(first));
    if (builtIn === 'Array.from' && others.length === 0) return sliceOf(this.asList(first), []);
    const helper = values.some(({ kind }) => kind === 'arguments') ? mustBeFunction(callee, source) : undefined;
    if (!helper) throw UNKNOWN;
    return this.callHelper(helper, values);
  }

  private callMethod(call: t.Node, receiver: t.Node, method: string, values: readonly Value[]): Value {
    const { source } = this;
    const [first, ...others] = values;
    if (method === 'call' || method === 'apply') {
      const list = this.asList(first);
      if (mustBeArrayMethod(receiver, source) !== 'slice') throw UNKNOWN;
      return sliceOf(list, others);
    }
    const array = this.evaluate(receiver);
    if (array.kind !== 'array' || isGlobalReplaced(`Array.prototype.${method}`, source)) throw UNKNOWN;
    if (method === 'slice') return sliceOf(this.asList(array), values);
    // `list.push(x)` gives the new length, which is not known inside a loop. So it must be a statement.
    if (source.tree.parentOf(call)?.type !== 'ExpressionStatement' || others.length > 0) throw UNKNOWN;
    this.store(array, undefined, first);
    return primitive(undefined);
  }

  private callHelper(helper: t.Function, values: readonly Value[]): Value {
    if (helper.async || helper.generator || this.writes || this.helpersRunning.includes(helper)) throw UNKNOWN;
    for (const binding of this.variables.keys()) if (contains(helper, binding.scope)) this.variables.delete(binding);
    this.helpersRunning.push(helper);
    helper.params.forEach((parameter, index) => {
      const given = values[index] ?? primitive(undefined);
      if (parameter.type !== 'AssignmentPattern') this.assign(parameter, given);
      else this.assign(parameter.left, isUndefined(given) ? this.evaluate(parameter.right) : given);
    });
    const result = helper.body.type === 'BlockStatement' ? this.run(helper.body) : this.evaluate(helper.body);
    this.helpersRunning.pop();
    return result ?? primitive(undefined);
  }
}
