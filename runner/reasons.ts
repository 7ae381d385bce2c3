import { reasonIn, type Finding, type Reason } from '../lib/findings';
import { isTransformId, loadCodemod } from './registry';

/** The cause and advice behind a `left` finding. A finding may come from a user's transform, which has no reasons. */
export function reasonFor({ transform, reason }: Pick<Finding, 'transform' | 'reason'>): Reason | undefined {
  return reasonIn(isTransformId(transform) ? loadCodemod(transform).reasons : undefined, reason);
}
