import type * as t from '@babel/types';
import type { Use } from '../../../lib/async-library/uses';
import { groupBy } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { replace, type Edit } from '../../../lib/text/edits';
import { startOf } from '../../../lib/text/span';
import { RENAMED_LOOPS } from '../check/loops';
import type { Site } from '../reasons';

/** The variable in `import { during }` or `const { during } = async`, which has async's name. */
function shorthandAt({ tree }: Source, spelling: t.Node): { local: t.Node; separator: string } | undefined {
  const parent = tree.parentOf(spelling);
  if (parent?.type === 'ObjectProperty') return parent.shorthand ? { local: parent.value, separator: ':' } : undefined;
  const isShorthand = parent?.type === 'ImportSpecifier' && startOf(parent.local) === startOf(spelling);
  return isShorthand ? { local: parent.local, separator: ' as' } : undefined;
}

/** Changes async's name for a function at the one place that spells it for all of these uses. */
function rename(source: Source, [use, ...others]: readonly Use[], name: string): Edit[] {
  if (!use) return [];
  const { scope, program } = source;
  const { spelling } = use;
  const shorthand = shorthandAt(source, spelling);
  if (!shorthand) {
    const text = source.textOf(spelling);
    const at = text.lastIndexOf(use.name);
    return [replace(spelling, text.slice(0, at) + name + text.slice(at + use.name.length))];
  }
  const binding = scope.bindingOf(shorthand.local);
  const references = binding ? scope.referencesOf(binding) : [];
  const callees = new Set([use, ...others].map(({ node }) => node));
  const isOnlyCalled =
    binding && !scope.hasHiddenUses(binding) && references.every((reference) => callees.has(reference));
  if (isOnlyCalled && scope.freeName([name], program) === name)
    return [spelling, ...references].map((each) => replace(each, name));
  return [replace(spelling, `${name}${shorthand.separator} ${use.name}`)];
}

const isRewrite = ({ plan }: Site): boolean => 'edits' in plan;

/** `during` is renamed where it is imported, so where one of its uses is left, the others are too. */
export function withSharedImportsLeft(sites: readonly Site[]): Site[] {
  const kept = new Set(sites.filter((site) => !isRewrite(site)).map(({ renames }) => renames?.spelling));
  return sites.map((site) =>
    site.renames && isRewrite(site) && kept.has(site.renames.spelling)
      ? { plan: { at: site.plan.at, reason: 'shared-import' } }
      : site,
  );
}

/** Renames `during` and `doDuring`. If the user declined one use, the old name stays, which async 3 still knows. */
export function renameLoops(source: Source, sites: readonly Site[], rewritten: ReadonlySet<Site>): Edit[] {
  return [...groupBy(sites, ({ renames }) => renames?.spelling).values()].flatMap((group) => {
    const uses = group.flatMap(({ renames }) => renames ?? []);
    const name = RENAMED_LOOPS.get(uses[0]?.name ?? '');
    return name && group.every((site) => rewritten.has(site)) ? rename(source, uses, name) : [];
  });
}
