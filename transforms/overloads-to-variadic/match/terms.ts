import type * as t from '@babel/types';
import { withoutParentheses } from '../../../lib/analysis/type-shapes';
import {
  annotationOf,
  childrenOf,
  isSignature,
  lastNameOf,
  parametersOf,
  typeParametersOf,
  type Signature,
} from '../../../lib/ast/nodes';

type ListKind = 'type-parameters' | 'parameters' | 'tuple' | 'intersection' | 'union';

/** A type without what makes no difference to it: layout, parentheses, and the names of parameters. */
export interface Term {
  label: string;
  node: t.Node;
  children: Term[];
  /** Set on a list that a ladder may grow. Its children are items, each with its type as its only child. */
  list?: ListKind;
  /** The name of a parameter, or the label of a tuple member. */
  name?: string;
  /** Set on a use of one of the signature's own type parameters. */
  variable?: string;
  /** All such type parameters in it. */
  variables: ReadonlySet<string>;
}

/** The labels of items. */
export const REQUIRED = 'item';
export const OPTIONAL = 'item?';
export const REST = '...item';
export const THIS = 'this';

const NONE: ReadonlySet<string> = new Set();

function term(label: string, node: t.Node, children: Term[], more?: Partial<Term>): Term {
  let variables = NONE;
  for (const child of children) {
    if (child.variables.size > 0)
      variables = variables === NONE ? child.variables : new Set([...variables, ...child.variables]);
  }
  // All terms have the same fields, which keeps the code that reads them quick.
  return { label, node, children, variables, list: more?.list, name: more?.name, variable: undefined };
}

export function resultOf(signature: Signature | t.Function): t.TSType | undefined {
  const annotation = 'params' in signature ? signature.returnType : signature.typeAnnotation;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

/** The node's type with its flags, names and values. */
function labelOf(node: t.Node): string {
  // Nearly all nodes are of these types.
  if (node.type === 'Identifier' && !node.optional) return `"${node.name}"`;
  if (node.type === 'TSTypeReference') return 'reference';
  if (node.type === 'TSTypeParameterInstantiation') return 'arguments';
  if (node.type === 'TSIndexedAccessType' || node.type.endsWith('Keyword')) return node.type;
  if (node.type === 'TemplateElement') return JSON.stringify(node.value.raw);
  const fields = Object.entries(node).filter(
    ([field, value]) => value && typeof value !== 'object' && field !== 'start' && field !== 'end',
  );
  return JSON.stringify(fields.map(([field, value]) => (value === true ? field : value)));
}

function partsOf(node: t.Node): t.Node[] {
  if (node.type === 'TSTypeParameterInstantiation') return node.params;
  if (node.type === 'TSTypeReference')
    return node.typeParameters ? [node.typeName, node.typeParameters] : [node.typeName];
  return node.type === 'Identifier' && !node.typeAnnotation ? [] : childrenOf(node);
}

/** Makes terms, given the names of the type parameters that count as variables. */
export class TermReader {
  private readonly own: ReadonlySet<string>;

  constructor(own: Iterable<string> = []) {
    this.own = new Set(own);
  }

  type(written: t.Node): Term {
    const node = withoutParentheses(written);
    if (node.type === 'TSTypeReference' && node.typeName.type === 'Identifier' && this.own.has(node.typeName.name)) {
      return this.variable(node.typeName.name, node);
    }
    if (node.type === 'TSTupleType')
      return this.list(
        'tuple',
        node,
        node.elementTypes.map((each) => this.member(each)),
      );
    if (node.type === 'TSUnionType' || node.type === 'TSIntersectionType') {
      const items = node.types.map((each) => term(REQUIRED, each, [this.type(each)]));
      return this.list(node.type === 'TSUnionType' ? 'union' : 'intersection', node, items);
    }
    if (node.type === 'TSFunctionType' || node.type === 'TSConstructorType') return this.signature(node, labelOf(node));
    return term(
      labelOf(node),
      node,
      partsOf(node).map((child) => this.type(child)),
    );
  }

  /** Its children are the type parameters, the parameters and, if there is one, the result. */
  signature(node: Signature, label: string): Term {
    const result = resultOf(node);
    return term(label, node, [
      this.list(
        'type-parameters',
        node,
        typeParametersOf(node).map((each) => this.typeParameter(each)),
      ),
      this.list(
        'parameters',
        node,
        parametersOf(node).map((each) => this.parameter(each)),
      ),
      ...(result ? [this.type(result)] : []),
    ]);
  }

  private variable(name: string, node: t.Node): Term {
    return { ...term('variable', node, []), variables: new Set([name]), variable: name };
  }

  private list(list: ListKind, node: t.Node, items: Term[]): Term {
    return term(list, node, items, { list });
  }

  private typeParameter(node: t.TSTypeParameter): Term {
    const name = this.own.has(node.name) ? this.variable(node.name, node) : term(node.name, node, []);
    const bounds = [node.constraint, node.default].map((type) => (type ? this.type(type) : term('none', node, [])));
    return term(REQUIRED, node, [term(node.const ? 'const' : 'declares', node, [name, ...bounds])]);
  }

  private parameter(node: t.Node): Term {
    const type = annotationOf(node);
    const id = node.type === 'RestElement' ? node.argument : node;
    const name = id.type === 'Identifier' ? id.name : undefined;
    const plain = 'optional' in node && node.optional ? OPTIONAL : REQUIRED;
    const label = node.type === 'RestElement' ? REST : name === 'this' ? THIS : plain;
    return term(label, node, type ? [this.type(type)] : [], { name });
  }

  private member(node: t.Node): Term {
    if (node.type === 'TSRestType') return { ...this.member(node.typeAnnotation), label: REST, node };
    if (node.type === 'TSOptionalType') return term(OPTIONAL, node, [this.type(node.typeAnnotation)]);
    if (node.type !== 'TSNamedTupleMember') return term(REQUIRED, node, [this.type(node)]);
    return term(node.optional ? OPTIONAL : REQUIRED, node, [this.type(node.elementType)], { name: node.label.name });
  }
}

interface KeyOptions {
  rename?: (variable: string) => string;
  /** The children to count, in place of a term's own. */
  childrenOf?: (term: Term) => readonly Term[];
  /** A term to count in place of another. */
  swap?: readonly [Term, Term];
}

/** Equal for terms that are the same type. */
export function keyOf(subject: Term, options: KeyOptions = {}): string {
  if (subject === options.swap?.[0]) return keyOf(options.swap[1], options);
  if (subject.variable !== undefined) return `<${options.rename?.(subject.variable) ?? subject.variable}>`;
  const children = options.childrenOf?.(subject) ?? subject.children;
  // The shortest rung of `A & B & C` is `A`.
  const only = children.length === 1 && isOperator(subject) ? children[0]?.children[0] : undefined;
  return only ? keyOf(only, options) : `${subject.label}(${children.map((child) => keyOf(child, options)).join()})`;
}

export const isOperator = ({ list }: Term): boolean => list === 'union' || list === 'intersection';

/** The parameters of a signature or function type. Other terms have none. */
export function parameterListOf(subject: Term | undefined): Term | undefined {
  return isSignature(subject?.node) && !subject?.list ? subject?.children[1] : undefined;
}

/** The tuple in `[A, B]` or `readonly [A, B]`. */
export function tupleOf(type: Term | undefined): Term | undefined {
  const inner = type?.node.type === 'TSTypeOperator' && type.node.operator === 'readonly' ? type.children[0] : type;
  return inner?.list === 'tuple' ? inner : undefined;
}

export const typeOf = (item: Term | undefined): Term | undefined => item?.children[0];

/** `Name` in the type `ns.Name`, and in `extends ns.Name`. */
export const lastPartOf = (name: t.Node): string | undefined =>
  name.type === 'TSQualifiedName' ? name.right.name : lastNameOf(name);
