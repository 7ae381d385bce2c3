import type * as t from '@babel/types';
import { cached, groupBy } from '../collections';
import type { Declaration } from '../scope/declarations';
import type { Source } from '../source';
import {
  annotationOf,
  guardFor,
  isCast,
  isClass,
  isFunction,
  isMember,
  isNode,
  isStatic,
  isTypeWrapper,
  keyNameOf,
  memberNameOf,
  thisParameterOf,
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

/** An object literal, a class or a type of this file that describes the members of a value. */
export interface Owner {
  node: t.Node;
  /** The value is the class itself, and not one of its instances. */
  isStatic: boolean;
}

function ownersOfThis(node: t.Node, source: Source): Owner[] {
  const member = thisOwnerOf(source, node);
  const parameter = isFunction(member) ? thisParameterOf(member) : undefined;
  // `run(this: Other)` overrides the class that the method stands in.
  const stated = parameter && annotationOf(parameter);
  if (stated && stated.type !== 'TSThisType') return [{ node: resolvedType(stated, source), isStatic: false }];
  const owner = member && source.tree.closest(member, ({ type }) => type !== 'ObjectProperty' && type !== 'ClassBody');
  return owner?.type === 'ObjectExpression' || isClass(owner) ? [{ node: owner, isStatic: isStatic(member) }] : [];
}

function parentsOf(child: Owner, source: Source, steps: number): Owner[] {
  const parent = isClass(child.node) ? child.node.superClass : undefined;
  return (parent ? ownersOf(parent, source, steps + 1) : []).map(({ node }) => ({ node, isStatic: child.isStatic }));
}

export function ownersOf(node: t.Node, source: Source, steps = 0): Owner[] {
  if (steps > MAX_STEPS) return [];
  if (node.type === 'ObjectExpression' || isClass(node)) return [{ node, isStatic: isClass(node) }];
  if (node.type === 'NewExpression') {
    const classes = ownersOf(node.callee, source, steps + 1).filter((owner) => owner.isStatic);
    return classes.map((owner) => ({ ...owner, isStatic: false }));
  }
  if (node.type === 'ThisExpression') return ownersOfThis(node, source);
  if (node.type === 'Super') return ownersOfThis(node, source).flatMap((owner) => parentsOf(owner, source, steps));
  const [{ type, value } = {}] = definitionsOf(node, source, steps + 1);
  return type ? [{ node: type, isStatic: false }] : value ? ownersOf(value, source, steps + 1) : [];
}

/** A class, and then the classes of this file that it extends. */
export function lineageOf(child: t.Class, source: Source): t.Class[] {
  const lineage = new Set([child]);
  for (const node of lineage)
    for (const parent of parentsOf({ node, isStatic: false }, source, 0))
      if (isClass(parent.node)) lineage.add(parent.node);
  return [...lineage];
}

function inheritedMembers(owner: Owner, name: string, source: Source, steps: number): t.Node[] {
  const own = membersNamed(owner.node, name).filter((member) => isStatic(member) === owner.isStatic);
  if (own.length > 0) return own;
  return parentsOf(owner, source, steps).flatMap((parent) => inheritedMembers(parent, name, source, steps + 1));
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
