import type * as t from '@babel/types';
import { isFunction } from '../../lib/ast/nodes';
import type { Source } from '../../lib/source';
import { contains, endOf, startOf, type Located } from '../../lib/text/span';
import type { Site } from './find';
import { headOf, binderOf } from './binders';

/** The node that a site's edits lie in, and the part of it whose text they may move or copy. */
function reachOf(source: Source, { owner }: Site): { node: t.Node; head: Located } {
  const binder = isFunction(owner) ? owner : owner.type === 'ArrayPattern' ? binderOf(source, owner) : undefined;
  return binder ? { node: binder, head: headOf(binder) } : { node: owner, head: owner };
}

/**
 * Sites whose edits cannot be told apart form a group. In `(...xs, f = (...ys, z) => z)`, the outer list moves the text
 * of the inner one. Nearly every site is alone in its group. Inner groups come first, and so do inner sites in a group.
 */
export function groupsOf<Item extends { site: Site }>(source: Source, items: readonly Item[]): Item[][] {
  const reaches = items.map((item, order) => ({ item, order, ...reachOf(source, item.site) }));
  reaches.sort((a, b) => startOf(a.head) - startOf(b.head) || endOf(b.head) - endOf(a.head));
  const groups: { node: t.Node; head: Located; members: typeof reaches }[] = [];
  for (const reach of reaches) {
    const last = groups.at(-1);
    if (last && contains(last.head, reach.head)) last.members.push(reach);
    else groups.push({ ...reach, members: [reach] });
  }
  return groups
    .sort((a, b) => endOf(a.node) - endOf(b.node) || startOf(b.node) - startOf(a.node))
    .map(({ members }) => members.sort((a, b) => a.order - b.order).map(({ item }) => item));
}
