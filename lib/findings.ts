export type Outcome = 'proven' | 'assumed' | 'left';

/** What happened at one site. */
export interface Finding {
  transform: string;
  /** Lines and columns count from 1 in the file as it was read. */
  line: number;
  column: number;
  outcome: Outcome;
  /** A stable id: why the site was left, or what the rewrite assumes. A `proven` rewrite has none. */
  reason?: string;
  message: string;
}

/** Why a transform leaves a site. */
export interface Reason {
  /** A sentence. A finding may put one about its own site in its place. */
  cause: string;
  /** A sentence on what to do by hand. */
  advice: string;
  /** The code is fine as it is, so the report counts these sites and does not list them. */
  quiet?: boolean;
}

/** The reasons that any transform may give. */
export const COMMON_REASONS = {
  'not-proven': {
    cause: 'The rewrite rests on an assumption.',
    advice: 'Check it, then run without --proven-only.',
  },
  'type-error': {
    cause: 'The rewrite adds a compiler error.',
    advice: 'Change the types or the code that the error names, then run again.',
  },
} satisfies Record<string, Reason>;
