import type * as t from '@babel/types';
import type { Source } from '../../source';
import { isFunction } from '../../ast/nodes';
import { startOf } from '../../text/span';

/** Parts of a file in which something is known: each is a node, from some offset on. */
export class Regions {
  private readonly starts = new Map<t.Node, number>();
  /** A function may run later, when what was known where it stands no longer holds. */
  private readonly reachesIntoFunctions: boolean;

  constructor(reachesIntoFunctions: boolean) {
    this.reachesIntoFunctions = reachesIntoFunctions;
  }

  add(node: t.Node | undefined, from = 0): void {
    if (node) this.starts.set(node, Math.min(from, this.starts.get(node) ?? from));
  }

  covers(node: t.Node, { tree }: Source): boolean {
    if (this.starts.size === 0) return false;
    for (let above: t.Node | undefined = node; above; above = tree.parentOf(above)) {
      if (isFunction(above) && !this.reachesIntoFunctions) return false;
      if ((this.starts.get(above) ?? Infinity) <= startOf(node)) return true;
    }
    return false;
  }
}
