import type * as t from '@babel/types';
import { isFunction, isMember, isNamed, keyNameOf, propertyNameOf, stringValueOf, withoutTypes } from '../ast/nodes';
import type { Tree } from '../ast/tree';
import type { Binding, Scope } from '../scope/scope';

/** Where a value comes from: `{ module: 'a', path: ['b', 'c'] }` for `require('a').b.c`. */
export interface Origin {
  /** Nothing for a global, whose name is then the first of `path`. */
  module: string | undefined;
  /** A default import adds `'default'`. */
  path: string[];
  /** The variables that it passed through, nearest first. */
  via: Binding[];
}

interface Context {
  tree: Tree;
  scope: Scope;
}

/** Past this many aliases there is a cycle, as in `var a = b, b = a`. */
const MAX_ALIASES = 16;

/** What compilers wrap around `require(...)` to give it a default export. */
const INTEROP_HELPER = /^_+(?:interop_?require_?(?:default|wildcard)|import(?:Default|Star))$/i;

function extended(origin: Origin | undefined, name: string | undefined): Origin | undefined {
  return origin && name !== undefined ? { ...origin, path: [...origin.path, name] } : undefined;
}

const moduleOrigin = (module: string | undefined): Origin | undefined =>
  module === undefined ? undefined : { module, path: [], via: [] };

function callOrigin(call: t.CallExpression, file: Context, via: Binding[]): Origin | undefined {
  const [argument] = call.arguments;
  if (!argument) return undefined;
  // Any `require`: AMD factories, bundlers and `createRequire` all declare their own.
  if (isNamed(call.callee, 'require')) return moduleOrigin(stringValueOf(argument));
  const helper = call.callee.type === 'Identifier' ? call.callee.name : propertyNameOf(call.callee);
  return helper && INTEROP_HELPER.test(helper) ? trace(argument, file, via) : undefined;
}

/** The origin of one name or nested pattern on the left of a declarator. */
function patternOrigin(target: t.Node, file: Context, via: Binding[]): Origin | undefined {
  const parent = file.tree.parentOf(target);
  if (parent?.type === 'VariableDeclarator') return parent.init ? trace(parent.init, file, via) : undefined;
  const pattern = parent?.type === 'ObjectProperty' ? file.tree.parentOf(parent) : undefined;
  return parent && pattern ? extended(patternOrigin(pattern, file, via), keyNameOf(parent)) : undefined;
}

/** `var a; a = require('a')`, as CoffeeScript writes it. */
function assignedOrigin(binding: Binding, file: Context, via: Binding[]): Origin | undefined {
  const [write, another] = file.scope.writesOf(binding);
  const assignment = write && !another ? file.tree.parentOf(write) : undefined;
  return assignment?.type === 'AssignmentExpression' && assignment.operator === '='
    ? trace(assignment.right, file, via)
    : undefined;
}

/** A parameter of the factory in `define(['a'], function (a) {})` or `require(['a'], ...)`. */
function amdOrigin(parameter: t.Node, { tree }: Context): Origin | undefined {
  const factory = tree.parentOf(parameter);
  const call = factory && tree.parentOf(factory);
  if (!isFunction(factory) || call?.type !== 'CallExpression') return undefined;
  if (!['define', 'require', 'requirejs'].some((name) => isNamed(call.callee, name))) return undefined;
  const list = call.arguments[call.arguments.findIndex((argument) => argument === factory) - 1];
  if (list?.type !== 'ArrayExpression') return undefined;
  return moduleOrigin(stringValueOf(list.elements[factory.params.findIndex((each) => each === parameter)]));
}

function bindingOrigin(binding: Binding, file: Context, via: Binding[]): Origin | undefined {
  const [{ node, id }] = binding.declarations;
  const parent = file.tree.parentOf(node);
  if (parent?.type === 'ImportDeclaration') {
    const origin = moduleOrigin(parent.source.value);
    if (node.type !== 'ImportSpecifier')
      return node.type === 'ImportDefaultSpecifier' ? extended(origin, 'default') : origin;
    return extended(origin, node.imported.type === 'Identifier' ? node.imported.name : node.imported.value);
  }
  if (node.type === 'TSImportEqualsDeclaration') {
    const { moduleReference } = node;
    return moduleReference.type === 'TSExternalModuleReference'
      ? moduleOrigin(moduleReference.expression.value)
      : undefined;
  }
  if (binding.declarations.length > 1) return undefined;
  if (parent?.type === 'VariableDeclaration' && parent.declare)
    return { module: undefined, path: [binding.name], via: [] };
  if (node.type === 'VariableDeclarator' && !node.init) return assignedOrigin(binding, file, via);
  const origin = node.type === 'VariableDeclarator' ? patternOrigin(id, file, via) : amdOrigin(id, file);
  return origin && file.scope.writesOf(binding).length === 0 ? origin : undefined;
}

function trace(expression: t.Node, file: Context, via: Binding[]): Origin | undefined {
  const node = withoutTypes(expression);
  if (isMember(node)) return extended(trace(node.object, file, via), propertyNameOf(node));
  if (node.type === 'CallExpression') return callOrigin(node, file, via);
  if (
    node.type === 'AwaitExpression' &&
    node.argument.type === 'CallExpression' &&
    node.argument.callee.type === 'Import'
  ) {
    return moduleOrigin(stringValueOf(node.argument.arguments[0]));
  }
  // `(0, a.b)`, which compilers write to call an import with no `this`.
  if (node.type === 'SequenceExpression') {
    const [first, second, third] = node.expressions;
    return first?.type === 'NumericLiteral' && second && !third ? trace(second, file, via) : undefined;
  }
  if (node.type !== 'Identifier' || via.length > MAX_ALIASES) return undefined;
  const binding = file.scope.bindingOf(node);
  if (!binding) return { module: undefined, path: [node.name], via: [] };
  via.push(binding);
  return bindingOrigin(binding, file, via);
}

/** Follows imports, `require`, destructuring and aliases that are never reassigned, back to a module or a global. */
export function originOf(expression: t.Node, file: Context): Origin | undefined {
  const via: Binding[] = [];
  const origin = trace(expression, file, via);
  return origin && { ...origin, via };
}

/** The global that an expression names, through aliases: `'Array.from'` after `var from = Array.from`. */
export function globalNameOf(node: t.Node, file: Context): string | undefined {
  const origin = originOf(node, file);
  return origin && origin.module === undefined ? origin.path.join('.') : undefined;
}
