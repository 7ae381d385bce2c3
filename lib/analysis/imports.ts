import type * as t from '@babel/types';
import {
  guardFor,
  isFunction,
  isMember,
  isNamed,
  keyNameOf,
  propertyNameOf,
  stringValueOf,
  withoutTypes,
} from '../ast/nodes';
import type { Tree } from '../ast/tree';
import type { Declaration } from '../scope/declarations';
import type { Binding, Scope } from '../scope/scope';
import { contains } from '../text/span';
import { interopArgumentOf, loadedModuleOf, moduleNameOf } from './loaders';

/** Where a value comes from: `{ module: 'a', path: ['b', 'c'] }` for `require('a').b.c`. */
export interface Origin {
  /** `undefined` for a global, whose name is then the first of `path`. */
  module: string | undefined;
  /** A default import adds `'default'`. */
  path: string[];
  /** The variables that it passed through, nearest first. */
  via: Binding[];
}

interface File {
  tree: Tree;
  scope: Scope;
}

/** `undefined` stands for a value that comes from no module and no global, such as a parameter. */
type Origins = Generator<Origin | undefined>;

/** The way so far, from the expression that was asked about back towards its origin. */
type Trail = Omit<Origin, 'module'>;

/** A variable that takes more steps than this to trace is no mere alias. */
const MAX_STEPS = 64;

const mayHaveEffects = guardFor('AssignmentExpression', 'ConditionalExpression', 'LogicalExpression');

/** The trail of `a`, where `trail` is that of `a.name`. */
const through = (trail: Trail, name: string): Trail => ({ ...trail, path: [name, ...trail.path] });

const fromModule = (specifier: string | undefined, trail: Trail): Origin | undefined =>
  specifier === undefined ? undefined : { ...trail, module: moduleNameOf(specifier) };

const fromGlobal = (name: string, trail: Trail): Origin => ({ ...through(trail, name), module: undefined });

/** The module in `import('a')`. */
function dynamicImportOf(node: t.Node): string | undefined {
  return node.type === 'CallExpression' && node.callee.type === 'Import' ? stringValueOf(node.arguments[0]) : undefined;
}

/** The module that a parameter gets in `define(['a'], function (a) {})` or `import('a').then((a) => {})`. */
function injectedModuleOf(parameter: t.Node, factory: t.Function, tree: Tree): string | undefined {
  const call = tree.parentOf(factory);
  if (call?.type !== 'CallExpression') return undefined;
  const position = call.arguments.findIndex((argument) => argument === factory);
  const index = factory.params.findIndex((each) => each === parameter);
  if (isMember(call.callee) && propertyNameOf(call.callee) === 'then') {
    return position === 0 && index === 0 ? dynamicImportOf(call.callee.object) : undefined;
  }
  const list = call.arguments[position - 1];
  const isAmd = ['define', 'require', 'requirejs'].some((name) => isNamed(call.callee, name));
  return isAmd && list?.type === 'ArrayExpression' ? stringValueOf(list.elements[index]) : undefined;
}

/** Traces one expression. It yields lazily, so a caller that stops at the first unknown value searches no further. */
class Tracer {
  private readonly file: File;
  private steps = 0;
  /** The variables that are being traced, each with the properties that were read from it. */
  private readonly open = new Map<Binding, string[]>();

  constructor(file: File) {
    this.file = file;
  }

  *ofExpression(expression: t.Node, trail: Trail): Origins {
    const node = withoutTypes(expression);
    if (++this.steps > MAX_STEPS) return yield undefined;
    // In `var a = null; a = require('a')`, any use of `a` that works is a use of the module.
    if (node.type === 'NullLiteral' || this.file.scope.isUndefined(node)) return;
    if (isMember(node)) {
      const name = propertyNameOf(node);
      return name === undefined ? yield undefined : yield* this.ofExpression(node.object, through(trail, name));
    }
    // A rewrite may drop an expression whose origin is known, so `(a = require('a'))` counts only behind a variable.
    if (mayHaveEffects(node) && trail.via.length === 0) yield undefined;
    switch (node.type) {
      case 'Identifier':
        return yield* this.ofName(node, trail);
      case 'CallExpression': {
        const wrapped = interopArgumentOf(node, this.file.scope);
        return wrapped
          ? yield* this.ofExpression(wrapped, trail)
          : yield fromModule(loadedModuleOf(node, this.file.scope), trail);
      }
      case 'AwaitExpression':
        return yield fromModule(dynamicImportOf(node.argument), trail);
      case 'AssignmentExpression':
        // `var a = exports.a = require('a')`
        return node.operator === '=' ? yield* this.ofExpression(node.right, trail) : yield undefined;
      case 'ConditionalExpression':
        yield* this.ofExpression(node.consequent, trail);
        return yield* this.ofExpression(node.alternate, trail);
      case 'LogicalExpression':
        if (node.operator !== '&&') yield* this.ofExpression(node.left, trail);
        return yield* this.ofExpression(node.right, trail);
      case 'SequenceExpression': {
        // `(0, a.b)`, which compilers write to call an import with no `this`.
        const [first, second, third] = node.expressions;
        const isUnbound = first?.type === 'NumericLiteral' && second && !third;
        return isUnbound ? yield* this.ofExpression(second, trail) : yield undefined;
      }
      default:
        yield undefined;
    }
  }

  private *ofName(name: t.Identifier, trail: Trail): Origins {
    const { scope, tree } = this.file;
    const binding = scope.bindingOf(name);
    if (!binding) return yield fromGlobal(name.name, trail);
    const outerPath = this.open.get(binding);
    if (outerPath) {
      // At the top of a script, the second `a` of `var a = a || b` is a global that another script may have set.
      const [{ kind, node }] = binding.declarations;
      if (kind === 'var' && binding.scope === tree.root && contains(node, name)) yield fromGlobal(name.name, trail);
      // `a = a || b` adds no value but `b`, and `a = a.default` only unwraps a module. `a = a.next` is a new value.
      else if (trail.path.slice(0, trail.path.length - outerPath.length).some((key) => key !== 'default'))
        yield undefined;
      return;
    }
    const next = { ...trail, via: [...trail.via, binding] };
    this.open.set(binding, trail.path);
    for (const declaration of binding.declarations) yield* this.ofDeclaration(declaration, next);
    const [{ kind }] = binding.declarations;
    if (kind !== 'const' && kind !== 'import') {
      for (const write of scope.writesOf(binding)) yield* this.ofTarget(write, next);
    }
    this.open.delete(binding);
  }

  private *ofDeclaration({ node, id, name }: Declaration, trail: Trail): Origins {
    const parent = this.file.tree.parentOf(node);
    if (parent?.type === 'ImportDeclaration') {
      const imported = node.type === 'ImportSpecifier' ? node.imported : undefined;
      const key = imported?.type === 'Identifier' ? imported.name : (imported?.value ?? 'default');
      yield fromModule(parent.source.value, node.type === 'ImportNamespaceSpecifier' ? trail : through(trail, key));
    } else if (node.type === 'TSImportEqualsDeclaration') {
      const { moduleReference: target } = node;
      yield target.type === 'TSExternalModuleReference' ? fromModule(target.expression.value, trail) : undefined;
    } else if (parent?.type === 'VariableDeclaration' && parent.declare) yield fromGlobal(name, trail);
    else yield* this.ofTarget(id, trail);
  }

  /** What a name or a nested pattern is given, where it is declared or assigned. */
  private *ofTarget(target: t.Node, trail: Trail): Origins {
    const { tree } = this.file;
    const parent = tree.parentOf(target);
    const above = parent && tree.parentOf(parent);
    const key = parent?.type === 'ObjectProperty' ? keyNameOf(parent) : undefined;
    if (++this.steps > MAX_STEPS) yield undefined;
    else if (above && key !== undefined) yield* this.ofTarget(above, through(trail, key));
    else if (isFunction(parent)) yield fromModule(injectedModuleOf(target, parent, tree), trail);
    else if (parent?.type === 'AssignmentExpression' && /^(?:\|\||&&|\?\?)?=$/.test(parent.operator)) {
      yield* this.ofExpression(parent.right, trail);
    } else if (parent?.type === 'AssignmentPattern') {
      // `function (a = require('a'))` may be given anything.
      yield undefined;
      yield* this.ofExpression(parent.right, trail);
    } else if (parent?.type !== 'VariableDeclarator') yield undefined;
    else if (parent.init) yield* this.ofExpression(parent.init, trail);
    else if (above && /^For(?:In|Of)Statement$/.test(tree.parentOf(above)?.type ?? '')) yield undefined;
  }
}

/**
 * Every origin that an expression may have: both of `cond ? require('a') : window.a`, and one for each assignment to a
 * variable. A value that comes from elsewhere is `undefined`.
 */
export function possibleOriginsOf(expression: t.Node, file: File): Iterable<Origin | undefined> {
  return new Tracer(file).ofExpression(expression, { path: [], via: [] });
}

/** The module or global that an expression must come from, through imports, `require`, destructuring and variables. */
export function originOf(expression: t.Node, file: File): Origin | undefined {
  let first: Origin | undefined;
  for (const origin of possibleOriginsOf(expression, file)) {
    first ??= origin;
    if (!origin || origin.module !== first?.module || origin.path.join('.') !== first?.path.join('.')) return undefined;
  }
  return first;
}
