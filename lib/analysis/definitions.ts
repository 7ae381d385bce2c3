import type * as t from '@babel/types';
import { cached, groupBy } from '../collections';
import type { Declaration } from '../scope/declarations';
import type { Source } from '../source';
import {
  annotationOf,
  guardFor,
  isCast,
  isClass,
  isMember,
  isNode,
  isTypeWrapper,
  keyNameOf,
  memberNameOf,
} from '../ast/nodes';
import { thisOwnerOf } from './this-and-arguments';

/** What the file says where it declares a variable or a property. */
export interface Definition {
  node: t.Node;
  /** The annotation, with the aliases of this file resolved. It may be an interface or a class. */
  type: t.Node | undefined;
  /** The initial value. A function, a method or a class is its own. */
  value: t.Node | undefined;
}

/** Past these there is a cycle, or generated code where more of the same tells nothing new. */
const MAX_STEPS = 8;
const MAX_DEFINITIONS = 32;

const isOwnValue = guardFor(
  'FunctionDeclaration',
  'FunctionExpression',
  'TSDeclareFunction',
  'ClassDeclaration',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
  'TSDeclareMethod',
  'TSMethodSignature',
);

export function resolvedType(type: t.Node, source: Source, steps = 0): t.Node {
  if (steps > MAX_STEPS) return type;
  if (type.type === 'TSParenthesizedType') return resolvedType(type.typeAnnotation, source, steps);
  if (type.type !== 'TSTypeReference' || type.typeName.type !== 'Identifier') return type;
  const declared = source.scope.lookup(type.typeName.name, type, 'type')?.declarations[0].node;
  if (declared?.type === 'TSTypeAliasDeclaration') return resolvedType(declared.typeAnnotation, source, steps + 1);
  return declared?.type === 'TSInterfaceDeclaration' || isClass(declared) ? declared : type;
}

function definitionAt(node: t.Node, annotated: t.Node, value: t.Node | null | undefined, source: Source): Definition {
  const type = annotationOf(annotated);
  return { node, type: type && resolvedType(type, source), value: value ?? undefined };
}

function memberDefinition(node: t.Node, source: Source): Definition {
  if (isOwnValue(node)) {
    const isAccessor = 'kind' in node && (node.kind === 'get' || node.kind === 'set');
    return { node, type: undefined, value: isAccessor ? undefined : node };
  }
  return definitionAt(node, node, 'value' in node && isNode(node.value) ? node.value : undefined, source);
}

function membersOf(owner: t.Node): t.Node[] {
  if (owner.type === 'ObjectExpression') return owner.properties;
  if (owner.type === 'TSTypeLiteral') return owner.members;
  if (owner.type === 'TSInterfaceDeclaration') return owner.body.body;
  if (!isClass(owner)) return [];
  return owner.body.body.flatMap((member): t.Node[] =>
    member.type === 'ClassMethod'
      ? [member, ...member.params.filter(({ type }) => type === 'TSParameterProperty')]
      : [member],
  );
}

const memberTables = new WeakMap<t.Node, Map<string | undefined, t.Node[]>>();

/** The members of this name in an object literal, a class, an interface or a type literal. */
export function membersNamed(owner: t.Node, name: string): t.Node[] {
  return cached(memberTables, owner, () => groupBy(membersOf(owner), memberNameOf)).get(name) ?? [];
}

/** The object literals, classes and types of this file that describe the members of a value. */
export function ownersOf(node: t.Node, source: Source, steps = 0): t.Node[] {
  if (steps > MAX_STEPS) return [];
  if (node.type === 'ObjectExpression' || isClass(node)) return [node];
  if (node.type === 'NewExpression') return ownersOf(node.callee, source, steps + 1).filter(isClass);
  if (node.type === 'ThisExpression') {
    const member = thisOwnerOf(source, node);
    const owner =
      member && source.tree.closest(member, ({ type }) => type !== 'ObjectProperty' && type !== 'ClassBody');
    return owner?.type === 'ObjectExpression' || isClass(owner) ? [owner] : [];
  }
  if (node.type === 'Super') {
    const parent = source.tree.closest(node, isClass)?.superClass;
    return parent ? ownersOf(parent, source, steps + 1) : [];
  }
  const [{ type, value } = {}] = definitionsOf(node, source, steps + 1);
  return type ? [type] : value ? ownersOf(value, source, steps + 1) : [];
}

function inheritedMembers(owner: t.Node, name: string, source: Source, steps: number): t.Node[] {
  const own = membersNamed(owner, name);
  if (own.length > 0 || !isClass(owner) || !owner.superClass) return own;
  return ownersOf(owner.superClass, source, steps + 1).flatMap((parent) =>
    inheritedMembers(parent, name, source, steps + 1),
  );
}

function variableDefinitions({ node, id }: Declaration, source: Source): Definition[] {
  if (isOwnValue(node)) return [{ node, type: undefined, value: node }];
  const parent = source.tree.parentOf(id);
  const holder = parent?.type === 'AssignmentPattern' ? source.tree.parentOf(parent) : parent;
  // `{ list }: Options` has the type of that member.
  const pattern = holder?.type === 'ObjectProperty' ? source.tree.parentOf(holder) : undefined;
  const whole = pattern && annotationOf(pattern);
  const members = holder && whole ? membersNamed(resolvedType(whole, source), keyNameOf(holder) ?? '') : [];
  if (members.length > 0) return members.map((member) => memberDefinition(member, source));
  const annotated = holder?.type === 'RestElement' ? holder : id;
  return [definitionAt(annotated, annotated, holder?.type === 'VariableDeclarator' ? holder.init : undefined, source)];
}

/** Where this file declares the variable or property that an expression names. A cast speaks for itself. */
export function definitionsOf(node: t.Node, source: Source, steps = 0): Definition[] {
  if (isCast(node)) {
    return [{ node, type: resolvedType(node.typeAnnotation, source), value: node.expression }];
  }
  if (isTypeWrapper(node)) return definitionsOf(node.expression, source, steps);
  const name = isMember(node) ? memberNameOf(node) : undefined;
  if (isMember(node) && name !== undefined) {
    return ownersOf(node.object, source, steps + 1)
      .flatMap((owner) => inheritedMembers(owner, name, source, steps).slice(0, MAX_DEFINITIONS))
      .map((member) => memberDefinition(member, source));
  }
  const declarations = source.scope.bindingOf(node)?.declarations.slice(0, MAX_DEFINITIONS) ?? [];
  return declarations.flatMap((declaration) => variableDefinitions(declaration, source));
}
