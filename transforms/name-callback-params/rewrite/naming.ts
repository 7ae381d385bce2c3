import type * as t from '@babel/types';
import { inputsOf, type Signature } from '../../../lib/ast/nodes';
import { RESERVED } from '../../../lib/ast/reserved';
import { groupBy } from '../../../lib/collections';
import { arrayOfEdits } from '../../../lib/rewrite/types';
import type { Source } from '../../../lib/source';
import { insert, remove, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import { KEYWORDS } from '../check/type-names';
import { restTypeRoleOf } from '../check/verdict';
import type { Unnamed } from '../find';

/** `ord` for `Ord`, `gen` for `Gen<A, B>` and `htmlElement` for `HTMLElement`. Other types give no name. */
function nameFromType({ parameter, compactType }: Unnamed): string | undefined {
  if (parameter.type !== 'Identifier') return undefined;
  const named = compactType?.type === 'TSTypeReference' ? compactType.typeName : parameter;
  const typeName = named.type === 'TSQualifiedName' ? named.right.name : named.name;
  const name = typeName.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (capitals) => capitals.toLowerCase());
  return name === typeName || RESERVED.has(name) || KEYWORDS.has(name) ? undefined : name;
}

const isOptional = (parameter: t.Node): boolean => 'optional' in parameter && parameter.optional === true;

/** Makes `...string` into `...string[]`. */
function listTypeEdits(source: Source, unnamed: Unnamed): Edit[] {
  const { parameter, compactType } = unnamed;
  const isElement = parameter.type === 'RestElement' && restTypeRoleOf(source, unnamed) === 'element';
  return isElement ? arrayOfEdits(compactType ?? parameter.argument) : [];
}

function nameEdits(source: Source, unnamed: Unnamed, name: string): Edit[] {
  const { parameter } = unnamed;
  if (parameter.type === 'RestElement')
    return [insert(startOf(parameter.argument), `${name}: `), ...listTypeEdits(source, unnamed)];
  if (!isOptional(parameter)) return [insert(startOf(parameter), `${name}: `)];
  // Babel counts the `?` as part of the parameter.
  return [insert(startOf(parameter), `${name}?: `), remove({ start: endOf(parameter) - 1, end: endOf(parameter) })];
}

/** The types from `...string[]` on in `(...string[], Fn)`, if they can simply become the members of a tuple. */
function tupleMembersOf(signature: Signature, toName: readonly Unnamed[]): Unnamed[] {
  const parameters = inputsOf(signature);
  const restIndex = parameters.findIndex(({ type }) => type === 'RestElement');
  const after = restIndex < 0 ? [] : parameters.slice(restIndex + 1);
  const members = toName.filter(({ index }) => index >= restIndex);
  const isPlain = after.length > 0 && after.every((each) => each.type !== 'RestElement' && !isOptional(each));
  return isPlain && members.length === after.length + 1 ? members : [];
}

/** Puts a name before each type. Names that would repeat get their position. */
export function nameParameters(source: Source, signature: Signature, toName: readonly Unnamed[]): Edit[] {
  const members = tupleMembersOf(signature, toName);
  const own = toName.slice(0, toName.length - members.length);
  const namesakes = groupBy(own, nameFromType);
  const taken = new Set<string>();
  const nameOf = (unnamed: Unnamed): string => {
    const fromType = nameFromType(unnamed);
    const plain = unnamed.parameter.type === 'RestElement' ? 'args' : `arg${unnamed.index}`;
    const wanted = fromType && (namesakes.get(fromType)?.length === 1 ? fromType : `${fromType}${unnamed.index}`);
    const name = source.scope.freeName(wanted ? [wanted, plain] : [plain], signature, taken);
    taken.add(name);
    return name;
  };
  const edits = own.flatMap((unnamed) => nameEdits(source, unnamed, nameOf(unnamed)));
  const [rest, last] = [members[0], members.at(-1)];
  if (!rest || !last) return edits;
  const comma = source.tokens.startOfNext(endOf(last.parameter));
  return [
    ...edits,
    insert(startOf(rest.parameter), `...${nameOf(rest)}: [`),
    ...listTypeEdits(source, rest),
    // No comma may follow a rest parameter, so a trailing one goes inside the tuple.
    insert(source.text.charAt(comma) === ',' ? comma + 1 : endOf(last.parameter), ']'),
  ];
}
