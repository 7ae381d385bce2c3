import type * as t from '@babel/types';
import {
  inputsOf,
  isCall,
  isClass,
  isFunction,
  isGetter,
  isMember,
  isStatic,
  isTypeWrapper,
  memberNameOf,
  propertyNameOf,
  type Call,
  type Member,
} from '../../ast/nodes';
import type { Source } from '../../source';
import { ARRAY_CALLBACK } from './callers';
import { mayBeWithoutCallers } from './may-be';
import { ADDS_ELEMENT, KEEPS_ELEMENTS, RETURNS_ELEMENT } from './origins';

/** In a path, any element or property, and the result of a call. */
export const ANY = '*';
export const RESULT = '()';

/** An expression that holds the value that is followed. With the path `['a', '()']`, the value is `node.a()`. */
export interface Holder {
  node: t.Node;
  path: readonly string[];
}

/** What may happen next to a value. */
export type Move =
  | ({ to: 'expression' } & Holder)
  /** It is bound to a name or a pattern, which is a parameter if `call` has passed it. */
  | ({ to: 'variable'; call?: t.Node } & Holder)
  /** It is put in a property of `node`, which is the first of `path`. */
  | ({ to: 'property' } & Holder)
  /** It is an argument of the call `node`, whose function is not in this file. */
  | ({ to: 'unknown-call' } & Holder)
  | { to: 'export' | 'lost' };

const expression = (node: t.Node, path: readonly string[]): Move => ({ to: 'expression', node, path });

function parameterMoves(
  call: t.Node,
  callee: t.Node | undefined,
  index: number,
  path: readonly string[],
  source: Source,
): Move[] {
  return (callee ? mayBeWithoutCallers(callee, source) : []).flatMap((value): Move[] => {
    const fn = isClass(value) ? value.body.body.find((each) => 'kind' in each && each.kind === 'constructor') : value;
    if (!isFunction(fn)) return [];
    const parameters = inputsOf(fn);
    const rest = parameters.slice(0, index + 1).find((each) => each.type === 'RestElement');
    if (rest) return [{ to: 'variable', node: rest.argument, path: [ANY, ...path], call }];
    const node = parameters[index];
    return [node ? { to: 'variable', node, path, call } : { to: 'lost' }];
  });
}

/** `hook.call(list)` hands the list to the `this` of `hook`. */
function receiverMoves(callee: t.Node, path: readonly string[], source: Source): Move[] {
  return mayBeWithoutCallers(callee, source)
    .filter(isFunction)
    .flatMap((fn) => source.tree.nodesAtWord('this', fn))
    .map((node) => expression(node, path));
}

function argumentMoves(call: Call | t.NewExpression, { node, path }: Holder, source: Source): Move[] {
  const { callee } = call;
  const index = call.arguments.findIndex((each) => each === node);
  const method = propertyNameOf(callee) ?? '';
  if (isMember(callee) && /^(?:call|apply|bind)$/.test(method)) {
    if (index === 0) return receiverMoves(callee.object, path, source);
    // `apply` hands over the elements of its list, and not the list.
    if (method === 'apply') return path[0] === ANY ? [{ to: 'lost' }] : [];
    const moves = parameterMoves(call, callee.object, index - 1, path, source);
    return moves.length > 0 ? moves : [{ to: 'unknown-call', node: call, path }];
  }
  const moves = parameterMoves(call, callee, index, path, source);
  if (moves.length > 0) return moves;
  if (isMember(callee) && ADDS_ELEMENT.test(method))
    return [{ to: 'property', node: callee.object, path: [ANY, ...path] }];
  return [{ to: 'unknown-call', node: call, path }];
}

function memberMoves(member: Member, path: readonly string[], source: Source): Move[] {
  const [first, ...rest] = path;
  const name = memberNameOf(member);
  const call = source.tree.parentOf(member);
  if (name !== undefined && isCall(call) && call.callee === member) {
    if (first === RESULT && /^(?:call|apply)$/.test(name)) return [expression(call, rest)];
    if (first === ANY && RETURNS_ELEMENT.test(name)) return [expression(call, rest)];
    if (first === ANY && KEEPS_ELEMENTS.test(name)) return [expression(call, path)];
    if (first === ANY && ARRAY_CALLBACK.test(name)) return parameterMoves(call, call.arguments[0], 0, rest, source);
    if (first === ANY && name in Array.prototype) return [];
    if (first === undefined && /^(?:sort|reverse|fill|valueOf)$/.test(name)) return [expression(call, path)];
  }
  if (first === undefined || first === RESULT || name === 'length') return [];
  return first === name || first === ANY || name === undefined ? [expression(member, rest)] : [];
}

/** Where a value goes when it is assigned to `target`. */
export function assignmentMove(target: t.Node, path: readonly string[]): Move {
  if (isTypeWrapper(target)) return assignmentMove(target.expression, path);
  return isMember(target)
    ? { to: 'property', node: target.object, path: [memberNameOf(target) ?? ANY, ...path] }
    : { to: 'variable', node: target, path };
}

/** A method or a field is a property of its object, of its class or of the prototype. */
function definitionMoves(member: t.Node, path: readonly string[], { tree }: Source): Move[] {
  const holder = tree.parentOf(member);
  const name = memberNameOf(member) ?? ANY;
  const inner = isGetter(member) ? path.slice(1) : path;
  if (holder?.type === 'ObjectExpression') return [{ to: 'property', node: holder, path: [name, ...inner] }];
  const owner = holder?.type === 'ClassBody' ? tree.parentOf(holder) : undefined;
  if (!owner) return [];
  if ('kind' in member && member.kind === 'constructor') return [expression(owner, path)];
  return [{ to: 'property', node: owner, path: isStatic(member) ? [name, ...inner] : ['prototype', name, ...inner] }];
}

function returnMoves(statement: t.Node, path: readonly string[], { tree }: Source): Move[] {
  const fn = isFunction(statement) ? statement : tree.closest(statement, isFunction);
  return [fn ? expression(fn, [RESULT, ...path]) : { to: 'lost' }];
}

/** What the code around an expression does with its value. */
export function movesFrom(holder: Holder, source: Source): Move[] {
  const { node, path } = holder;
  const parent = source.tree.parentOf(node);
  if (isFunction(node) && 'key' in node) return definitionMoves(node, path, source);
  const named: Move[] =
    (isFunction(node) || isClass(node)) && 'id' in node && node.id ? [{ to: 'variable', node: node.id, path }] : [];
  return parent ? [...named, ...movesInto(parent, holder, source)] : named;
}

function movesInto(parent: t.Node, holder: Holder, source: Source): Move[] {
  const { node, path } = holder;
  const [first, ...rest] = path;
  if (isTypeWrapper(parent)) return [expression(parent, path)];
  if (isMember(parent)) return parent.object === node ? memberMoves(parent, path, source) : [];
  if (isCall(parent) || parent.type === 'NewExpression') {
    if (parent.callee !== node) return argumentMoves(parent, holder, source);
    return first === RESULT || first === 'prototype' ? [expression(parent, rest)] : [];
  }
  if (isClass(parent)) return parent.superClass === node ? [expression(parent, path)] : [];
  switch (parent.type) {
    case 'LogicalExpression':
      return parent.operator === '&&' && parent.left === node ? [] : [expression(parent, path)];
    case 'AwaitExpression':
      return [expression(parent, path)];
    case 'ConditionalExpression':
      return parent.test === node ? [] : [expression(parent, path)];
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? [expression(parent, path)] : [];
    case 'VariableDeclarator':
      return parent.init === node ? [assignmentMove(parent.id, path)] : [];
    case 'AssignmentExpression':
      if (parent.right === node) return [assignmentMove(parent.left, path), expression(parent, path)];
      return parent.operator === '=' ? [] : [expression(parent, path)];
    case 'AssignmentPattern':
      return parent.right === node ? [assignmentMove(parent.left, path)] : [];
    case 'ForOfStatement': {
      const target = parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0]?.id : parent.left;
      return parent.right === node && target && first === ANY ? [assignmentMove(target, rest)] : [];
    }
    case 'ArrayExpression':
      return [{ to: 'property', node: parent, path: [ANY, ...path] }];
    case 'SpreadElement': {
      const around = source.tree.parentOf(parent);
      return first === undefined ? [] : [around && !('callee' in around) ? expression(around, path) : { to: 'lost' }];
    }
    case 'ObjectProperty':
    case 'ClassProperty':
    case 'ClassPrivateProperty':
      return parent.value === node ? definitionMoves(parent, path, source) : [];
    case 'ArrowFunctionExpression':
    case 'ReturnStatement':
      return returnMoves(parent, path, source);
    case 'ExportSpecifier':
    case 'ExportDefaultDeclaration':
    case 'TSExportAssignment':
      return [{ to: 'export' }];
    default:
      return /^(?:Yield|Throw|With|JSX|Tagged|Template|Decorator)/.test(parent.type) ? [{ to: 'lost' }] : [];
  }
}

/** What a name or a pattern does with the value that it is bound to. */
export function movesFromTarget({ node, path }: Holder, source: Source): Move[] {
  const { scope } = source;
  const [first, ...rest] = path;
  switch (node.type) {
    case 'AssignmentPattern':
      return [assignmentMove(node.left, path)];
    case 'TSParameterProperty':
      return [assignmentMove(node.parameter, path), { to: 'lost' }];
    case 'RestElement':
      return [assignmentMove(node.argument, [ANY, ...path])];
    case 'ArrayPattern':
      return first === ANY ? node.elements.flatMap((element) => (element ? assignmentMove(element, rest) : [])) : [];
    case 'ObjectPattern':
      return node.properties.flatMap((each) => {
        if (each.type === 'RestElement') return assignmentMove(each.argument, path);
        return first === ANY || first === (memberNameOf(each) ?? first ?? ANY) ? assignmentMove(each.value, rest) : [];
      });
  }
  const binding = scope.bindingOf(node);
  if (!binding) {
    const names = node.type === 'Identifier' ? source.tree.variablesNamed(node.name, source.program) : [];
    return [{ to: 'export' }, ...names.filter((name) => !scope.bindingOf(name)).map((use) => expression(use, path))];
  }
  const moves = scope.referencesOf(binding).map((use) => expression(use, path));
  const isExported = scope.isExported(binding);
  if (isExported || scope.isScriptGlobal(binding)) moves.push({ to: 'export' });
  // What `namespace Jobs` exports is also the property `Jobs.name`.
  const namespace = isExported ? source.tree.parentOf(binding.scope) : undefined;
  if (namespace?.type === 'TSModuleDeclaration')
    moves.push({ to: 'property', node: namespace.id, path: [binding.name, ...path] });
  if (scope.hasHiddenUses(binding)) moves.push({ to: 'lost' });
  return moves;
}
