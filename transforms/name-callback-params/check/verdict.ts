import { shapeOfType } from '../../../lib/analysis/type-shapes';
import { inputsOf } from '../../../lib/ast/nodes';
import type { Obstacle } from '../../../lib/codemod';
import type { Source } from '../../../lib/source';
import type { Site, Unnamed } from '../find';
import type { AssumptionId, ReasonId } from '../reasons';
import { namesValueInFile, useAsName } from './real-names';
import { isGlobalClass } from './type-names';

/** What the type after the three dots is: the whole list, as in `...string[]`, or one value, as in `...string`. */
export function restTypeRoleOf(
  source: Source,
  { parameter, compactType, words }: Unnamed,
): 'list' | 'element' | undefined {
  const [word] = words;
  const isWord = parameter.type === 'RestElement' && parameter.argument === word?.id;
  if (isWord && word.meaning === 'keyword') return 'element';
  const type = compactType ?? (isWord ? word.id : undefined);
  // What is left is a pattern: `...[A, B]` or `...{ id: string }`.
  if (!type) return 'argument' in parameter && parameter.argument?.type === 'ArrayPattern' ? 'list' : 'element';
  const shape = shapeOfType(source, type);
  return shape && (shape === 'array' ? 'list' : 'element');
}

function obstacleIn(source: Source, { signature }: Site, unnamed: Unnamed): Obstacle<ReasonId> | undefined {
  const { parameter, words, readsAsType } = unnamed;
  const other = readsAsType ? words.find(({ meaning }) => meaning === 'no-type')?.id : parameter;
  if (other)
    return {
      at: other,
      reason: 'not-a-type',
      cause: `${source.excerpt(other)} has no type, and is not a type in scope.`,
    };
  for (const { id, meaning } of words) {
    if (meaning === 'generic') return { at: id, reason: 'needs-type-arguments' };
    const use = useAsName(source, signature, id);
    if (use) return { at: use, reason: 'used-as-name' };
  }
  const isUnclear = parameter.type === 'RestElement' && !restTypeRoleOf(source, unnamed);
  return isUnclear ? { at: parameter, reason: 'unclear-rest' } : undefined;
}

function assumptionsOf(source: Source, { signature, unnamed, isCompact }: Site): AssumptionId[] {
  const words = unnamed.flatMap((each) => each.words);
  const found = new Set(
    words.flatMap(({ meaning }): AssumptionId | [] =>
      meaning === 'imported-type' || meaning === 'global-type' ? meaning : [],
    ),
  );
  if (isCompact) return [...found];
  if (unnamed.length < inputsOf(signature).length) found.add('beside-typed');
  // A function that is declared with only `(symbol)` or `(object)` may well take a ticker symbol, or anything at all.
  const isDeclared = signature.type !== 'TSFunctionType' && signature.type !== 'TSConstructorType';
  const areCommonNames = isDeclared && words.every(({ id }) => id.name === 'symbol' || id.name === 'object');
  const isValue = ({ id }: Unnamed['words'][number]): boolean =>
    isGlobalClass(source, id) || namesValueInFile(source, id.name);
  if (areCommonNames || words.some(isValue)) found.add('also-a-value');
  return [...found];
}

export interface Verdict {
  /** The parameters that get a name. */
  toName: Unnamed[];
  assumptions: AssumptionId[];
  obstacle: Obstacle<ReasonId> | undefined;
}

/** One word that is no type keeps all the words as they are. Compact types are named even so, to make the file parse. */
export function checkSite(source: Source, site: Site): Verdict {
  const obstacles = site.unnamed.map((unnamed) => obstacleIn(source, site, unnamed));
  const obstacle = obstacles.find(Boolean);
  if (!obstacle) return { toName: site.unnamed, assumptions: assumptionsOf(source, site), obstacle };
  const toName = site.unnamed.filter(({ compactType }, index) => compactType && !obstacles[index]);
  return { toName, assumptions: [], obstacle };
}
