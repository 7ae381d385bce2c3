import type * as t from '@babel/types';
import { groupBy } from '../../lib/collections';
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
  return `${'static' in member && member.static ? 'static' : 'own'} ${name}`;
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

function overloadGroupsIn(source: Source, container: t.Node): Group[] {
  const members = membersOf(container);
  if (members.length < 2 || !members.some((member) => isSignature(declarationIn(member)))) return [];
  return [...groupBy(members, (member) => overloadKeyOf(source, declarationIn(member)))].flatMap(([key, same]) => {
    if (key === undefined || same.length < 2) return [];
    const alternatives = same.flatMap((written, index) => {
      const signature = declarationIn(written);
      return isSignature(signature) ? [overloadOf(written, signature, index)] : [];
    });
    const [first] = alternatives;
    const implementation = same.map(declarationIn).find(isFunction);
    return first ? [{ container, name: nameOf(first.term.node), alternatives, implementation }] : [];
  });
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

/** Every set of overloads, and every union with several tuples. */
export function findGroups(source: Source): Group[] {
  const groups: Group[] = [];
  walk(source.program, (node) => {
    if (node.type === 'TSUnionType' && node.types.filter(isTuple).length > 1) groups.push(unionGroupOf(source, node));
    else for (const group of overloadGroupsIn(source, node)) groups.push(group);
    return true;
  });
  return groups.sort((a, b) => startOf(a.alternatives[0]?.written ?? {}) - startOf(b.alternatives[0]?.written ?? {}));
}
