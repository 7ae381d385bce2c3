import type * as t from '@babel/types';
import { cached, firstIndexWhere, groupBy } from '../../../lib/collections';
import type { LadderSettings } from '../options';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { isSignature } from '../../../lib/ast/nodes';
import { contains, endOf, startOf } from '../../../lib/text/span';
import { TypeInspector } from './elements';
import { planCollapse, type Collapse } from './families';
import { FileIndex } from './file-index';
import { isUnionGroup, nameOf, type Group } from '../find';
import { Implementers, ownerOf } from './implementers';
import { firstWrittenOf, type Ladder } from '../match/ladders';
import type { Placed } from './order';
import { Readers } from './readers';
import type { AssumptionId, Blocker } from '../reasons';
import { withoutTaggedRungs } from '../rewrite/rung-comments';
import { keyOf } from '../match/terms';

/** The ladders that hold another in a rung, or are held. */
function nestedAmong(ladders: readonly Ladder[]): Set<Ladder> {
  const rungs = ladders.flatMap((ladder) => ladder.rungs.map(({ written }) => ({ ladder, written })));
  const nested = new Set<Ladder>();
  let outer: (typeof rungs)[number] | undefined;
  for (const rung of rungs.sort(
    (a, b) => startOf(a.written) - startOf(b.written) || endOf(b.written) - endOf(a.written),
  )) {
    if (outer && contains(outer.written, rung.written)) nested.add(outer.ladder).add(rung.ladder);
    else outer = rung;
  }
  return nested;
}

/** Decides, from all that a file shows, whether each of its ladders can be collapsed. */
export class Checker {
  readonly types: TypeInspector;
  private readonly source: Source;
  private readonly settings: LadderSettings;
  private readonly index: FileIndex;
  private readonly implementers: Implementers;
  private readonly readers: Readers;
  private readonly nested: Set<Ladder>;
  private readonly mergedMembers = new Map<Binding, Map<string | undefined, t.Node[]>>();
  /** The overloads that have a later sibling with another result, in text order. */
  private readonly contested: t.Node[];

  constructor(source: Source, settings: LadderSettings, groups: readonly Group[], ladders: readonly Ladder[]) {
    this.source = source;
    this.settings = settings;
    this.index = new FileIndex(source);
    this.types = new TypeInspector(source, this.index);
    this.implementers = new Implementers(source, this.index, this.types);
    this.readers = new Readers(source, this.index);
    this.nested = nestedAmong(ladders);
    this.contested = (ladders.some(({ group }) => isUnionGroup(group)) ? groups : [])
      .filter((group) => !isUnionGroup(group))
      .flatMap(({ alternatives }) => {
        const results = alternatives.map(({ term }) => term.children[2] && keyOf(term.children[2]));
        return alternatives
          .slice(0, results.findLastIndex((result) => result !== results.at(-1)) + 1)
          .map(({ term }) => term.node);
      })
      .sort((a, b) => startOf(a) - startOf(b));
  }

  check(found: Ladder): Collapse | Blocker {
    const { minRungs, allowEmpty } = this.settings;
    if (this.nested.has(found)) return { at: firstWrittenOf(found.rungs).written, reason: 'nested-ladder' };
    const ladder = withoutTaggedRungs(this.source, found, minRungs);
    const collapse = 'reason' in ladder ? ladder : planCollapse(ladder, allowEmpty, this.types);
    if ('reason' in collapse) return collapse;
    const implementer = isUnionGroup(found.group) ? undefined : this.implementers.obstacleTo(collapse);
    return implementer ?? this.readers.obstacleTo(collapse.ladder) ?? collapse;
  }

  /** The one assumption of a site. Those of generic ladders cover the most. */
  assumptionOf(site: readonly Placed[]): AssumptionId | undefined {
    const generic = site.flatMap(({ assumption }) => assumption ?? []);
    const group = site[0]?.ladder.group;
    if (generic.length > 0 || !group)
      return generic.find((assumption) => assumption !== 'no-type-arguments') ?? generic[0];
    if (!isUnionGroup(group))
      return site.some(({ takesCalls }) => takesCalls) || this.isMerged(group) ? 'longer-calls' : undefined;

    const { tree, parsed } = this.source;
    const signature = tree.closest(group.container, isSignature);
    const next =
      signature && this.contested[firstIndexWhere(this.contested, (node) => startOf(node) >= startOf(signature))];
    if (signature && next === signature) return 'longer-calls';
    const isShared =
      parsed.dialect.ambient ||
      tree.closest(group.container, ({ type }) => type.startsWith('Export') || type === 'TSModuleBlock');
    return isShared ? 'no-outside-readers' : undefined;
  }

  /** Whether another declaration of the same interface adds overloads. */
  private isMerged(group: Group): boolean {
    const owner = ownerOf(this.source, group);
    if (owner?.type !== 'TSInterfaceDeclaration') return false;
    const binding = this.source.scope.lookup(nameOf(owner) ?? '', owner, 'type');
    if (!binding || binding.declarations.length === 1) return false;
    const signatures = cached(this.mergedMembers, binding, () => {
      const members = binding.declarations.flatMap(({ node }) =>
        node.type === 'TSInterfaceDeclaration' ? node.body.body : [],
      );
      return groupBy(members.filter(isSignature), nameOf);
    });
    return signatures.get(group.name)?.some((member) => !contains(owner, member)) ?? false;
  }
}
