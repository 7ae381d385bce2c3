import type { Group } from '../find';
import { findLookAlikes } from './look-alikes';
import type { Blocker } from '../reasons';
import { findKeyPaths } from './key-paths';
import { findLadders, type Ladder } from './ladders';

interface Match {
  group: Group;
  ladders: Ladder[];
  /** Overloads that a reader would take for a ladder, but that fit no pattern. */
  lookAlikes: Blocker[];
}

export function matchGroup(group: Group, minRungs: number): Match {
  const { ladders, others } = findLadders(group, minRungs);
  const keyPaths = findKeyPaths(group, others, minRungs);
  // What is left beside a key path is its irregular first rung, or the signature that extends it.
  const lookAlikes = keyPaths.length > 0 ? [] : findLookAlikes(others, minRungs);
  return { group, ladders: [...ladders, ...keyPaths], lookAlikes };
}
