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
  'type-change': {
    cause: 'The rewrite changes the type of code that uses it.',
    advice: 'Write that type out where it is used and run again, or keep this code as it is.',
  },
  ignored: {
    cause: 'An ignore comment covers this site.',
    advice: 'Remove the comment to have it rewritten.',
    quiet: true,
  },
  declined: {
    cause: 'You declined this rewrite.',
    advice: 'Rewrite it by hand, or put an ignore comment above it.',
  },
} satisfies Record<string, Reason>;

/** The one assumption behind every change that a user's own jscodeshift transform makes. */
export const USER_TRANSFORM = {
  id: 'user-transform',
  clause: 'the transform is right, since only the syntax of its output was checked',
};

/** Looks a reason up among a transform's own, then among the common ones. */
export function reasonIn(own: Record<string, Reason> | undefined, id = ''): Reason | undefined {
  const common: Record<string, Reason> = COMMON_REASONS;
  return own?.[id] ?? common[id];
}
