import type * as t from '@babel/types';
import { cached, groupBy } from '../../lib/collections';
import { withoutParentheses } from '../../lib/analysis/type-shapes';
import type { Source } from '../../lib/source';
import {
  guardFor,
  isFunction,
  isSignature,
  keyNameOf,
  typeParametersOf,
  walk,
  type Signature,
  isStatic,
} from '../../lib/ast/nodes';
import { startOf } from '../../lib/text/span';
import { keyOf, TermReader, type Term } from './match/terms';

/** An overload, or a member of a union. */
export interface Alternative {
  /** The signature or type, with its `export` or its parentheses. */
  written: t.Node;
  term: Term;
  /** Its own type parameters. */
  variables: string[];
  /** Its place in the group. */
  index: number;
  key: string;
}

/** The overloads of one function, or the members of one union. */
export interface Group {
  /** The union, or the body that holds the overloads. */
  container: t.Node;
  /** Call and construct signatures, constructors and unions have none. */
  name: string | undefined;
  alternatives: Alternative[];
  implementation: t.Function | undefined;
}

export const isUnionGroup = (group: Group): boolean => group.container.type === 'TSUnionType';

const isExport = guardFor('ExportNamedDeclaration', 'ExportDefaultDeclaration');
const MODIFIERS = ['accessibility', 'abstract', 'async', 'declare', 'optional', 'override'];

export const declarationIn = (statement: t.Node): t.Node => (isExport(statement) && statement.declaration) || statement;

export function membersOf(node: t.Node): readonly t.Node[] {
  if (node.type === 'TSTypeLiteral') return node.members;
  if (node.type === 'SwitchCase') return node.consequent;
  return 'body' in node && Array.isArray(node.body) ? node.body : [];
}

export function nameOf(member: t.Node): string | undefined {
  if ('kind' in member && member.kind === 'constructor') return undefined;
  if ('key' in member && member.key.type === 'PrivateName') return member.key.id.name;
  return 'id' in member && member.id?.type === 'Identifier' ? member.id.name : keyNameOf(member);
}

/** Equal for the members that overload each other. Anything but a function or method has none. */
function overloadKeyOf(source: Source, member: t.Node): string | undefined {
  if (!isSignature(member) && !isFunction(member)) return undefined;
  if (!('key' in member))
    return nameOf(member) ?? (member.type.includes('Signature') ? `(${member.type})` : '(default)');
  if (member.kind === 'get' || member.kind === 'set') return undefined;
  const name = keyNameOf(member) ?? `[${source.textOf(member.key)}]`;
  return `${isStatic(member) ? 'static' : 'own'} ${name}`;
}

/** Type parameters are told apart by their places, so that `<T>` matches `<T1>`. */
export function byPlace(variables: readonly string[]): (variable: string) => string {
  const places = new Map(variables.map((variable, place) => [variable, String(place)]));
  return (variable) => places.get(variable) ?? variable;
}

function overloadOf(written: t.Node, signature: Signature, index: number): Alternative {
  const variables = typeParametersOf(signature).map(({ name }) => name);
  const fields = new Map<string, unknown>(Object.entries(signature));
  const modifiers = [written.type, ...MODIFIERS.map((modifier) => fields.get(modifier) || '')].join(' ');
  const term = new TermReader(variables).signature(signature, modifiers);
  return { written, term, variables, index, key: keyOf(term, { rename: byPlace(variables) }) };
}

function overloadGroupOf(container: t.Node, members: readonly t.Node[]): Group | undefined {
  const alternatives = members.flatMap((written, index) => {
    const signature = declarationIn(written);
    return isSignature(signature) ? [overloadOf(written, signature, index)] : [];
  });
  const [first] = alternatives;
  const implementation = members.map(declarationIn).find(isFunction);
  return first && { container, name: nameOf(first.term.node), alternatives, implementation };
}

function isTuple(written: t.Node): boolean {
  const type = withoutParentheses(written);
  return type.type === 'TSTypeOperator' ? isTuple(type.typeAnnotation) : type.type === 'TSTupleType';
}

function unionGroupOf(source: Source, container: t.TSUnionType): Group {
  // A call infers the type parameters of the function around the union.
  const around = source.tree.closest(container, (above) => isSignature(above) || isFunction(above));
  const reader = new TermReader(typeParametersOf(around ?? container).map(({ name }) => name));
  const alternatives = container.types.map((written, index) => {
    const term = reader.type(written);
    return { written, term, variables: [], index, key: keyOf(term) };
  });
  return { container, name: undefined, alternatives, implementation: undefined };
}

/** Finds the group that a signature or a tuple belongs to. */
export class Groups {
  private readonly source: Source;
  private readonly namesakes = new Map<t.Node, Map<string | undefined, t.Node[]>>();
  private readonly groups = new Map<t.Node | t.Node[], Group | undefined>();

  constructor(source: Source) {
    this.source = source;
  }

  /** The groups at these offsets, or with none given all in the file, in text order. */
  at(offsets: readonly number[] | undefined): Group[] {
    const { tree, program } = this.source;
    const nodes = offsets?.flatMap((offset) => tree.leavesAt(offset)) ?? [];
    if (!offsets) walk(program, (node) => nodes.push(node) > 0);
    const found = nodes.flatMap(
      (node) => (node.type === 'TSTupleType' ? this.ofTuple(node) : this.ofOverload(node)) ?? [],
    );
    const startOfGroup = ({ alternatives }: Group): number => startOf(alternatives[0]?.written ?? {});
    return [...new Set(found)].sort((a, b) => startOfGroup(a) - startOfGroup(b));
  }

  ofOverload(signature: t.Node): Group | undefined {
    const { source } = this;
    const key = isSignature(signature) ? overloadKeyOf(source, signature) : undefined;
    const container = key === undefined ? undefined : source.tree.closest(signature, (above) => !isExport(above));
    if (!container) return undefined;
    const byKey = cached(this.namesakes, container, () =>
      groupBy(membersOf(container), (member) => overloadKeyOf(source, declarationIn(member))),
    );
    const same = byKey.get(key) ?? [];
    return same.length < 2 ? undefined : cached(this.groups, same, () => overloadGroupOf(container, same));
  }

  private ofTuple(tuple: t.Node): Group | undefined {
    const union = this.source.tree.closest(tuple, (above) => !isTuple(above));
    if (union?.type !== 'TSUnionType') return undefined;
    return cached(this.groups, union, () =>
      union.types.filter(isTuple).length > 1 ? unionGroupOf(this.source, union) : undefined,
    );
  }
}
