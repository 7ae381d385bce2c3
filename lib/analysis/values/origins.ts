import type * as t from '@babel/types';
import {
  inputsOf,
  isCall,
  isClass,
  isFunction,
  isGetter,
  isMember,
  isNamed,
  isTypeWrapper,
  keyNameOf,
  memberNameOf,
  pathTextOf,
  propertyNameOf,
  stringValueOf,
  thisParameterOf,
  type Call,
} from '../../ast/nodes';
import { cached } from '../../collections';
import type { Source } from '../../source';
import { writesReaching } from '../flow/variables';
import { assignmentTo, type Write } from '../flow/writes';
import { cachedByName } from '../cache';
import { argumentsOwnerOf } from '../this-and-arguments';
import { invocationAt, listIteratedWith, mayBeCalledAt } from './callers';
import { mustBe } from './must-be';
import { storesOf, type Store } from './properties';
import { returnedValuesOf, yieldedValuesOf } from './may-be';

/** How many values one question may collect. */
const MAX_VALUES = 48;

export const RETURNS_ELEMENT = /^(?:pop|shift|at|find|findLast|get)$/;
export const KEEPS_ELEMENTS = /^(?:slice|splice|concat|filter|sort|reverse|toSorted|toReversed|values)$/;
export const ADDS_ELEMENT = /^(?:push|unshift|add|set)$/;

/** Instances are not told apart: `this`, `new C()`, `C.prototype` and a class body may all be one object. */
const isInstance = (node: t.Node): boolean =>
  /^(?:ThisExpression|Super|NewExpression)$/.test(node.type) || isClass(node) || propertyNameOf(node) === 'prototype';

const isAssign = ({ callee }: Call): boolean => pathTextOf(callee) === 'Object.assign';

const returnsItsObject = ({ callee }: Call): boolean =>
  /^Object\.(?:assign|freeze|seal|preventExtensions)$/.test(pathTextOf(callee) ?? '');

/** Follows values backwards, through any number of variables and through `reach` calls and properties. */
class Origins {
  private readonly source: Source;
  private readonly reach: number;
  private readonly followsCallers: boolean;
  private readonly answers = new Map<t.Node, t.Node[]>();

  constructor(source: Source, reach: number, followsCallers: boolean) {
    this.source = source;
    this.reach = reach;
    this.followsCallers = followsCallers;
  }

  of(expression: t.Node): t.Node[] {
    return cached(this.answers, expression, () => {
      const near = new Set([expression]);
      for (const value of near)
        for (const each of this.nearSourcesOf(value)) if (near.size < MAX_VALUES) near.add(each);
      const all = new Set(near);
      for (const value of this.reach > 0 ? near : []) {
        for (const each of all.size < MAX_VALUES ? this.farSourcesOf(value) : [])
          if (all.size < MAX_VALUES) for (const found of this.shorter().of(each)) all.add(found);
      }
      return [...all];
    });
  }

  private shorter(): Origins {
    return originsOf(this.source, this.reach - 1, this.followsCallers);
  }

  private writesBehind(node: t.Node): Write[] {
    const binding = node.type === 'Identifier' ? this.source.scope.bindingOf(node) : undefined;
    return binding ? [...writesReaching(node, binding, this.source).keys()].slice(0, MAX_VALUES) : [];
  }

  nearSourcesOf(node: t.Node): t.Node[] {
    if (isTypeWrapper(node)) return [node.expression];
    switch (node.type) {
      case 'ConditionalExpression':
        return [node.consequent, node.alternate];
      case 'LogicalExpression':
        return node.operator === '&&' ? [node.right] : [node.left, node.right];
      case 'SequenceExpression':
        return node.expressions.slice(-1);
      case 'AssignmentExpression':
        return node.operator === '=' ? [node.right] : [node.left, node.right];
      case 'AwaitExpression':
        return [node.argument];
      default:
        return this.writesBehind(node).flatMap(({ value }) => value ?? []);
    }
  }

  farSourcesOf(node: t.Node): t.Node[] {
    if (isMember(node))
      return this.propertyOf(node.object, memberNameOf(node) ?? stringValueOf(mustBe(node.property, this.source)));
    if (node.type === 'ThisExpression') return this.receiversOf(node);
    if (isCall(node)) return returnsItsObject(node) ? node.arguments.slice(0, 1) : this.resultsOf(node);
    return this.writesBehind(node).flatMap(({ value, target }) => (target && !value ? this.givenTo(target) : []));
  }

  /** What a parameter, a loop variable or a part of a pattern receives. */
  givenTo(target: t.Node): t.Node[] {
    const { tree } = this.source;
    const parent = tree.parentOf(target);
    if (!parent || parent.type === 'RestElement') return [];
    if (parent.type === 'AssignmentPattern') return [parent.right, ...this.givenTo(parent)];
    if (parent.type === 'TSParameterProperty') return this.givenTo(parent);
    if (isFunction(parent)) return this.argumentsFor(parent, inputsOf(parent).indexOf(target));
    if (parent.type === 'ArrayPattern') {
      const index = parent.elements.findIndex((element) => element === target);
      const rest = tree.parentOf(parent);
      const fn = rest?.type === 'RestElement' ? tree.parentOf(rest) : undefined;
      // `function f(a, ...[b, c])` gives `b` the second argument.
      if (isFunction(fn)) return this.argumentsFor(fn, inputsOf(fn).length - 1 + index);
      const wholes = this.givenTo(parent).flatMap((whole) => this.shorter().of(whole));
      return wholes.flatMap((whole) => (whole.type === 'ArrayExpression' ? (whole.elements[index] ?? []) : []));
    }
    if (parent.type === 'ObjectProperty')
      return this.givenTo(tree.parentOf(parent) ?? parent).flatMap((whole) =>
        this.propertyOf(whole, keyNameOf(parent)),
      );
    const { step, value } = assignmentTo(target, this.source);
    return step.type === 'ForOfStatement' ? this.propertyOf(step.right, undefined) : value ? [value] : [];
  }

  private argumentsFor(fn: t.Function, index: number): t.Node[] {
    if (!this.followsCallers || index < 0) return [];
    const list = index === 0 ? listIteratedWith(fn, this.source) : undefined;
    if (list) return this.propertyOf(list, undefined);
    return mayBeCalledAt(fn, this.source).flatMap(({ args }) => args?.[index] ?? []);
  }

  /** A function that declares its `this`, as `run(this: Job)` does, expects calls such as `run.call(job)`. */
  private receiversOf(node: t.ThisExpression): t.Node[] {
    const fn = argumentsOwnerOf(this.source, node);
    if (!this.followsCallers || !fn || !thisParameterOf(fn)) return [];
    return mayBeCalledAt(fn, this.source).flatMap(({ call }) =>
      /^(?:call|apply)$/.test(propertyNameOf(call.callee) ?? '') ? call.arguments.slice(0, 1) : [],
    );
  }

  private resultsOf(call: Call): t.Node[] {
    const { callee } = call;
    const { scope } = this.source;
    const method = propertyNameOf(callee) ?? '';
    const called = isMember(callee) && /^(?:call|apply)$/.test(method) ? callee.object : callee;
    const args = invocationAt(called, this.source)?.args;
    // `identity(a)` gives `a`, and not what other calls pass to `identity`.
    const inThisCall = (value: t.Node, fn: t.Function): t.Node | t.Node[] => {
      const binding = scope.bindingOf(value);
      if (binding?.scope !== fn) return value;
      return (
        args?.[inputsOf(fn).indexOf(binding.declarations[0].node)] ??
        (binding.declarations[0].kind === 'parameter' ? [] : value)
      );
    };
    const own = this.shorter()
      .of(called)
      .filter(isFunction)
      .flatMap((fn) =>
        returnedValuesOf(fn, this.source)
          .flatMap((returned) => originsOf(this.source, 0, false).of(returned))
          .filter((value) => this.nearSourcesOf(value).length === 0 || value.type === 'Identifier')
          .flatMap((value) => inThisCall(value, fn)),
      );
    return isMember(callee) && RETURNS_ELEMENT.test(method)
      ? [...own, ...this.propertyOf(callee.object, undefined)]
      : own;
  }

  /** What `object.name` may be. With no name, what any element or property may be. */
  private propertyOf(object: t.Node, name: string | undefined): t.Node[] {
    if (name === undefined)
      return this.shorter()
        .of(object)
        .flatMap((holder) => this.contentsOf(holder));
    const stores = /^(?:prototype|length)$/.test(name) ? [] : storesOf(name, this.source).slice(0, MAX_VALUES);
    if (stores.length === 0) return [];
    const objects = this.shorter()
      .of(object)
      .flatMap((each) => this.withCopied(each));
    return stores.flatMap((store) => {
      const { target, value } = store;
      const comesFromGetter = isFunction(target) && isGetter(target);
      if (!(value || comesFromGetter) || !this.mayBeStoredOn(objects, store)) return [];
      return comesFromGetter ? returnedValuesOf(target, this.source) : (value ?? []);
    });
  }

  /** `{ ...defaults }` has the properties of `defaults` too. */
  private withCopied(object: t.Node): t.Node[] {
    if (object.type !== 'ObjectExpression') return [object];
    const copied = object.properties.flatMap((each) => (each.type === 'SpreadElement' ? each.argument : []));
    return [object, ...copied.flatMap((each) => this.shorter().of(each))];
  }

  private mayBeStoredOn(objects: t.Node[], { object }: Store): boolean {
    if (objects.includes(object)) return true;
    const { scope, tree } = this.source;
    const parent = tree.parentOf(object);
    // `Object.assign(o, { m })` stores `m` on `o`.
    const [copy] = isCall(parent) && isAssign(parent) ? parent.arguments : [];
    if (
      copy &&
      copy !== object &&
      this.shorter()
        .of(copy)
        .some((each) => objects.includes(each))
    )
      return true;
    // The methods of an object literal reach it as `this`, and it may serve as a prototype.
    const isPrototype = parent?.type === 'AssignmentExpression' && isInstance(parent.left);
    if (objects.some(({ type }) => type === 'ThisExpression') && object.type === 'ObjectExpression')
      return isPrototype || objects.some((each) => tree.closest(each, (up) => up === object));
    const holders = originsOf(this.source, Math.min(2, this.reach - 1), this.followsCallers).of(object);
    if ((isPrototype || holders.some(isInstance)) && objects.some(isInstance)) return true;
    const path = pathTextOf(object);
    const isSameName = (each: t.Node): boolean =>
      path !== undefined && pathTextOf(each) === path && scope.bindingOf(each) === scope.bindingOf(object);
    return objects.some((each) => holders.includes(each) || isSameName(each));
  }

  /** What a generator yields, or the callback of `map` returns. */
  private elementsMadeBy({ callee, arguments: [callback] }: Call): t.Node[] {
    const functionsOf = (node: t.Node): t.Function[] => originsOf(this.source, 0, false).of(node).filter(isFunction);
    if (callback && propertyNameOf(callee) === 'map')
      return functionsOf(callback).flatMap((fn) => returnedValuesOf(fn, this.source));
    return functionsOf(callee).flatMap((fn) => yieldedValuesOf(fn, this.source));
  }

  private contentsOf(holder: t.Node): t.Node[] {
    const { scope, tree } = this.source;
    if (holder.type === 'ArrayExpression') return holder.elements.flatMap((element) => element ?? []);
    if (holder.type === 'ObjectExpression')
      return holder.properties.map((each) => (each.type === 'ObjectProperty' ? each.value : each));
    if (isCall(holder)) return this.elementsMadeBy(holder);
    const binding = scope.bindingOf(holder);
    const isRest = binding?.declarations[0].node.type === 'RestElement';
    const gatherer = isRest
      ? binding.scope
      : isNamed(holder, 'arguments')
        ? argumentsOwnerOf(this.source, holder)
        : undefined;
    if (gatherer && this.followsCallers)
      return mayBeCalledAt(gatherer, this.source).flatMap(({ args = [] }) => args.flatMap((each) => each ?? []));
    return (binding ? scope.referencesOf(binding).slice(0, MAX_VALUES) : []).flatMap((use) => {
      const member = tree.parentOf(use);
      const above = member && tree.parentOf(member);
      if (!isMember(member) || member.object !== use) return [];
      if (isCall(above) && ADDS_ELEMENT.test(propertyNameOf(member) ?? '')) return above.arguments.slice(-1);
      return member.computed && above?.type === 'AssignmentExpression' && above.left === member ? above.right : [];
    });
  }
}

const origins = new WeakMap<Source, Map<string, Origins>>();

export function originsOf(source: Source, reach: number, followsCallers: boolean): Origins {
  return cachedByName(origins, source, `${reach} ${followsCallers}`, () => new Origins(source, reach, followsCallers));
}
