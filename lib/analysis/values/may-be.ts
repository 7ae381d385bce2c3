import type * as t from '@babel/types';
import {
  inputsOf,
  isCall,
  isClass,
  isFunction,
  isMember,
  isTypeWrapper,
  memberNameOf,
  pathTextOf,
  propertyNameOf,
  keyNameOf,
  withoutTypes,
} from '../../ast/nodes';
import { cached } from '../../collections';
import type { Source } from '../../source';
import { writesReaching } from '../flow/variables';
import { assignmentTo, isPattern } from '../flow/writes';
import { ARRAY_CALLBACK, mayBeCalledAt } from './callers';
import { storesOf, type Store } from './properties';

/** How many values one question may collect, and how deep it may look into the objects that hold them. */
const MAX_VALUES = 200;
const MAX_DEPTH = 4;

export const RETURNS_ELEMENT = /^(?:pop|shift|at|find|findLast|get)$/;
export const KEEPS_ELEMENTS = /^(?:slice|splice|concat|filter|sort|reverse|toSorted|toReversed|values)$/;
export const ADDS_ELEMENT = /^(?:push|unshift|add|set)$/;

const returnsByFunction = new WeakMap<t.Node, t.ReturnStatement[]>();

export function returnsOf(fn: t.Function, { tree }: Source): t.ReturnStatement[] {
  return cached(returnsByFunction, fn, () =>
    tree
      .nodesAtWord('return', fn.body)
      .filter(
        (node): node is t.ReturnStatement => node.type === 'ReturnStatement' && tree.closest(node, isFunction) === fn,
      ),
  );
}

/** The expressions that a function returns. A bare `return` has none. */
export function returnedValuesOf(fn: t.Function, source: Source): t.Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body];
  return returnsOf(fn, source).flatMap(({ argument }) => argument ?? []);
}

/** Instances are not told apart: `this`, `new C()`, `C.prototype` and a class body may all be one object. */
const isInstance = (node: t.Node): boolean =>
  /^(?:ThisExpression|Super|NewExpression)$/.test(node.type) || isClass(node) || propertyNameOf(node) === 'prototype';

/** Follows values backwards. */
class Origins {
  private readonly source: Source;
  private readonly followsCallers: boolean;
  private readonly answers = new Map<t.Node, t.Node[]>();
  private depth = 0;

  constructor(source: Source, followsCallers: boolean) {
    this.source = source;
    this.followsCallers = followsCallers;
  }

  of(expression: t.Node): t.Node[] {
    const known = this.answers.get(expression);
    if (known || this.depth >= MAX_DEPTH) return known ?? [expression];
    // `node = node.next` asks for `node` while it is being worked out.
    this.answers.set(expression, [expression]);
    this.depth++;
    const values = new Set([expression]);
    for (const value of values) {
      if (values.size > MAX_VALUES) break;
      for (const each of this.sourcesOf(value).slice(0, MAX_VALUES)) values.add(each);
    }
    this.depth--;
    this.answers.set(expression, [...values]);
    return [...values];
  }

  sourcesOf(node: t.Node): t.Node[] {
    if (isTypeWrapper(node)) return [node.expression];
    if (isMember(node)) return this.propertyOf(node.object, memberNameOf(node));
    if (isCall(node)) return this.resultsOf(node.callee);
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
    }
    const binding = this.source.scope.bindingOf(node);
    const writes = binding ? [...writesReaching(node, binding, this.source).keys()].slice(0, MAX_VALUES) : [];
    return writes.flatMap(({ value, target }) => value ?? (target ? this.givenTo(target) : []));
  }

  /** What a parameter, a loop variable or a part of a pattern receives. */
  givenTo(target: t.Node): t.Node[] {
    const { tree } = this.source;
    const parent = tree.parentOf(target);
    if (parent?.type === 'AssignmentPattern') return [parent.right, ...this.givenTo(parent)];
    if (parent?.type === 'TSParameterProperty') return this.givenTo(parent);
    if (isFunction(parent)) return this.argumentsFor(parent, inputsOf(parent).indexOf(target));
    const pattern = parent?.type === 'ObjectProperty' ? tree.parentOf(parent) : parent;
    if (pattern?.type === 'ArrayPattern') {
      const index = pattern.elements.findIndex((element) => element === target);
      const wholes = this.givenTo(pattern).flatMap((whole) => this.of(whole));
      return wholes.flatMap((whole) => (whole.type === 'ArrayExpression' ? (whole.elements[index] ?? []) : []));
    }
    if (parent && isPattern(pattern))
      return this.givenTo(pattern).flatMap((whole) => this.propertyOf(whole, keyNameOf(parent)));
    if (parent?.type === 'RestElement') return [];
    const { step, value } = assignmentTo(target, this.source);
    return step.type === 'ForOfStatement' ? this.propertyOf(step.right, undefined) : value ? [value] : [];
  }

  private argumentsFor(fn: t.Function, index: number): t.Node[] {
    if (!this.followsCallers || index < 0) return [];
    const call = this.source.tree.parentOf(fn);
    if (index === 0 && isCall(call) && isMember(call.callee) && ARRAY_CALLBACK.test(propertyNameOf(call.callee) ?? ''))
      return this.propertyOf(call.callee.object, undefined);
    return mayBeCalledAt(fn, this.source).flatMap(({ args }) => args?.[index] ?? []);
  }

  private resultsOf(callee: t.Node): t.Node[] {
    const method = propertyNameOf(callee) ?? '';
    const called = isMember(callee) && /^(?:call|apply)$/.test(method) ? callee.object : callee;
    const own = this.of(called)
      .filter(isFunction)
      .flatMap((fn) => returnedValuesOf(fn, this.source));
    return isMember(callee) && RETURNS_ELEMENT.test(method)
      ? [...own, ...this.propertyOf(callee.object, undefined)]
      : own;
  }

  /** What `object.name` may be. With no name, what any element or property may be. */
  private propertyOf(object: t.Node, name: string | undefined): t.Node[] {
    if (name === undefined) return this.of(object).flatMap((holder) => this.contentsOf(holder));
    const stores = name === 'prototype' ? [] : storesOf(name, this.source).slice(0, MAX_VALUES);
    const objects = stores.length > 0 ? this.of(object) : [];
    return stores.flatMap((store) => (store.value && this.mayBeStoredOn(objects, store) ? store.value : []));
  }

  private mayBeStoredOn(objects: t.Node[], { object }: Store): boolean {
    const { scope, tree } = this.source;
    const parent = tree.parentOf(object);
    // The methods of an object literal reach it as `this`, and it may serve as a prototype.
    const isPrototype = parent?.type === 'AssignmentExpression' && isInstance(parent.left);
    if (objects.some(({ type }) => type === 'ThisExpression') && object.type === 'ObjectExpression')
      return isPrototype || objects.some((each) => tree.closest(each, (up) => up === object));
    const holders = this.of(object);
    if ((isPrototype || holders.some(isInstance)) && objects.some(isInstance)) return true;
    const path = pathTextOf(object);
    const isSameName = (each: t.Node): boolean =>
      path !== undefined && pathTextOf(each) === path && scope.bindingOf(each) === scope.bindingOf(object);
    return objects.some((each) => holders.includes(each) || isSameName(each));
  }

  private contentsOf(holder: t.Node): t.Node[] {
    const { scope, tree } = this.source;
    if (holder.type === 'ArrayExpression') return holder.elements.flatMap((element) => element ?? []);
    if (holder.type === 'ObjectExpression')
      return holder.properties.map((each) => (each.type === 'ObjectProperty' ? each.value : each));
    const binding = scope.bindingOf(holder);
    return (binding ? scope.referencesOf(binding).slice(0, MAX_VALUES) : []).flatMap((use) => {
      const member = tree.parentOf(use);
      const above = member && tree.parentOf(member);
      if (!isMember(member) || member.object !== use) return [];
      if (isCall(above) && ADDS_ELEMENT.test(propertyNameOf(member) ?? '')) return above.arguments.slice(-1);
      return above?.type === 'AssignmentExpression' && above.left === member ? above.right : [];
    });
  }
}

const origins = { near: new WeakMap<Source, Origins>(), far: new WeakMap<Source, Origins>() };

const farOriginsOf = (source: Source): Origins => cached(origins.far, source, () => new Origins(source, true));

/**
 * The expression, and every expression in sight that may have given it its value: through assignments, aliases,
 * properties, elements, results and arguments. This is evidence against a rewrite, never for one: the list may lack values.
 */
export function mayBe(expression: t.Node, source: Source): t.Node[] {
  return farOriginsOf(source).of(withoutTypes(expression));
}

/** The same, but it stops at parameters. The search for callers uses it, and so does not run in circles. */
export function mayBeWithoutCallers(expression: t.Node, source: Source): t.Node[] {
  return cached(origins.near, source, () => new Origins(source, false)).of(withoutTypes(expression));
}

/** One step of `mayBe`. */
export function directSourcesOf(expression: t.Node, source: Source): t.Node[] {
  return farOriginsOf(source).sourcesOf(expression);
}

/** What a part of a pattern or the variable of a loop may receive: `1` for the `a` of `var [a] = [1]`. */
export function partsGivenTo(target: t.Node, source: Source): t.Node[] {
  return farOriginsOf(source).givenTo(target);
}

/** The functions of this file that an expression may be. */
export function mayBeFunctions(expression: t.Node, source: Source): t.Function[] {
  return mayBe(expression, source).filter(isFunction);
}
