import type { Finding } from '../../lib/findings';
import { reasonFor } from '../../runner/reasons';

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** `apply-to-spread/nullish-list`, or the transform alone for a `proven` rewrite, which has no reason. */
export const ruleIdOf = ({ transform, reason }: Finding): string => (reason ? `${transform}/${reason}` : transform);

/** `f.apply(ctx, xs)` is left, but there is nothing to do about it. */
export const isFineAsWritten = (finding: Finding): boolean =>
  finding.outcome === 'left' && Boolean(reasonFor(finding)?.quiet);

/** A finding's message without its opening "Rewritten.", which is not yet true in a dry run. */
export const explanationOf = ({ message }: Finding): string => message.replace(/^Rewritten\. ?/, '');

export const CLEAN_UP = 'Changes outside the rewritten sites, such as an import, an unused helper or a TODO comment.';
