import type * as t from '@babel/types';
import { isSignature } from '../../../lib/ast/nodes';
import { cached, groupBy } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { contains } from '../../../lib/text/span';
import { isUnionGroup, nameOf, type Group, type Groups } from '../find';
import { growsCallback } from '../match/ladders';
import { keyOf } from '../match/terms';
import type { AssumptionId } from '../reasons';
import type { FileIndex } from './file-index';
import { ownerOf } from './implementers';
import type { Placed } from './plan';
import { Visibility } from './visibility';

/** The overloads that are followed by one with another result. */
function contestedIn({ alternatives }: Group): t.Node[] {
  const results = alternatives.map(({ term }) => term.children[2] && keyOf(term.children[2]));
  const count = results.findLastIndex((result) => result !== results.at(-1)) + 1;
  return alternatives.slice(0, count).map(({ term }) => term.node);
}

/** Says what a rewrite relies on that the file does not show. */
export class Assumptions {
  private readonly source: Source;
  private readonly index: FileIndex;
  private readonly groups: Groups;
  private readonly visibility: Visibility;
  private readonly mergedMembers = new Map<Binding, Map<string | undefined, t.Node[]>>();
  private readonly contested = new Map<Group, Set<t.Node>>();

  constructor(source: Source, index: FileIndex, groups: Groups) {
    this.source = source;
    this.index = index;
    this.groups = groups;
    this.visibility = new Visibility(source, index);
  }

  /** The first one names the finding. `isTypechecked` says that the compiler compares the uses in other files. */
  of(site: readonly Placed[], isTypechecked: boolean): AssumptionId[] {
    const group = site[0]?.ladder.group;
    if (!group) return [];
    const takesCalls =
      site.some((each) => each.takesCalls) || this.isMerged(group) || this.isInContestedOverload(group);
    const all = new Set<AssumptionId>(takesCalls ? ['longer-calls'] : []);
    for (const { ladder, assumptions = [] } of site) {
      for (const assumption of assumptions) all.add(assumption);
      if (growsCallback(ladder)) all.add('typed-functions');
    }
    if (isTypechecked) return [...all];
    if (this.visibility.isVisible(group)) all.add('no-outside-readers');
    else if (this.mayMeetOtherTypes(group)) all.add('values-fit');
    return [...all];
  }

  /** Types are structural, so `const bus: Bus = imported` compiles only if `imported` takes as many arguments. */
  private mayMeetOtherTypes(group: Group): boolean {
    if (isUnionGroup(group)) return true;
    const owner = ownerOf(this.source, group);
    if (!owner) return false;
    const name = nameOf(owner);
    const isDeclaredOrConstructed = (use: t.Node): boolean => {
      const parent = this.source.tree.parentOf(use);
      return parent === owner || (parent?.type === 'NewExpression' && parent.callee === use);
    };
    return name === undefined || !this.index.usesOf(name).every(isDeclaredOrConstructed);
  }

  /** A union of tuples in one overload takes longer arrays from the overloads after it. */
  private isInContestedOverload(group: Group): boolean {
    const signature = isUnionGroup(group) ? this.source.tree.closest(group.container, isSignature) : undefined;
    const overloads = signature && this.groups.ofOverload(signature);
    if (!signature || !overloads) return false;
    return cached(this.contested, overloads, () => new Set(contestedIn(overloads))).has(signature);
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
    const same = signatures.get(group.name) ?? [];
    return [same[0], same.at(-1)].some((member) => member !== undefined && !contains(owner, member));
  }
}
