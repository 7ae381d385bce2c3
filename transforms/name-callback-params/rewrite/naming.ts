import { groupBy } from '../../../lib/collections';
import { shapeOfType } from '../../../lib/analysis/type-shapes';
import type { Source } from '../../../lib/source';
import { RESERVED } from '../../../lib/ast/reserved';
import { insert, remove, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import type { Site, Untyped } from '../find';
import { KEYWORDS } from '../check/type-names';

/** `ord` for `Ord`, and `htmlElement` for `HTMLElement`. Nothing where the type gives no name of its own. */
function nameFromType({ parameter }: Untyped): string | undefined {
  if (parameter.type !== 'Identifier') return undefined;
  const name = parameter.name.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (capitals) => capitals.toLowerCase());
  return name === parameter.name || RESERVED.has(name) || KEYWORDS.has(name) ? undefined : name;
}

function editsOf(source: Source, { parameter, words }: Untyped, name: string): Edit[] {
  const [word] = words;
  if (parameter.type === 'RestElement' && word) {
    const isList = word.meaning !== 'keyword' && shapeOfType(source, word.id) === 'array';
    return [insert(startOf(word.id), `${name}: `), insert(endOf(word.id), isList ? '' : '[]')];
  }
  // Babel counts the `?` as part of the parameter.
  const mark = { start: endOf(parameter) - 1, end: endOf(parameter) };
  if (source.textOf(mark) !== '?') return [insert(startOf(parameter), `${name}: `)];
  return [insert(startOf(parameter), `${name}?: `), remove(mark)];
}

/** Puts a name before each word, which makes it the type. Names that would repeat get their position. */
export function nameParameters(source: Source, { signature, untyped }: Site): Edit[] {
  const namesakes = groupBy(untyped, nameFromType);
  const taken = new Set<string>();
  return untyped.flatMap((each) => {
    const own = nameFromType(each);
    const plain = each.parameter.type === 'RestElement' ? 'args' : `arg${each.index}`;
    const wanted = own && (namesakes.get(own)?.length === 1 ? own : `${own}${each.index}`);
    const name = source.scope.freeName(wanted ? [wanted, plain] : [plain], signature, taken);
    taken.add(name);
    return editsOf(source, each, name);
  });
}
