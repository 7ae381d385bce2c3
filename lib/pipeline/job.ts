import type { Codemod, CompanionFile, Job, TypeFact, TypeMember } from '../codemod';
import { FileError, isStackOverflow, messageOf } from '../errors';
import { COMMON_REASONS, type Finding, type Reason } from '../findings';
import type { Settings } from '../options';
import type { Source } from '../source';
import type { Edit } from '../text/edits';
import { endOf, startOf, type Located, type Span } from '../text/span';
import { ignoredLines } from './ignore-comments';

/** A finding at an offset in the file as it was read. */
export interface Site extends Omit<Finding, 'line' | 'column'> {
  offset: number;
  /** Where the code that the finding is about ends. */
  end: number;
  /** For a rewrite, the range from its first edit to its last. */
  extent?: Span;
  /** For a rewrite, the range of each of its edits. Another site's edits may lie between them. */
  edited?: Span[];
}

/** Why `--typecheck` rules a rewrite out. */
export interface Objection {
  reason: 'type-error' | 'type-change';
  cause: string;
}

/** What `--typecheck` knows of a file. Offsets are in the file as it was read. */
export interface TypeAdvice {
  factAt(range: Span): TypeFact | undefined;
  membersAt(range: Span): TypeMember[] | undefined;
  objectionTo(transform: string, offset: number): Objection | undefined;
}

/** What the user said to a rewrite under `--interactive`, if not yes. `ignore` also writes the ignore comment. */
export type Refusal = 'decline' | 'ignore';

/** The refusals in one file, by `siteKey`. */
export type Refusals = ReadonlyMap<string, Refusal>;

export const siteKey = ({ transform, offset }: Pick<Site, 'transform' | 'offset'>): string => `${transform} ${offset}`;

/** All that can stop a rewrite which its transform would make. */
export interface Checks {
  settings: Settings;
  types: TypeAdvice | undefined;
  refusals: Refusals | undefined;
  isFileIgnored: boolean;
}

export interface JobResult {
  edits: Edit[];
  sites: Site[];
  notices: string[];
  companions: CompanionFile[];
  /** Where edits were made that belong to no one site. */
  tidied: Span[];
}

function leftSite(
  place: Pick<Site, 'transform' | 'offset' | 'end'>,
  reason: string,
  known?: Reason,
  cause = known?.cause,
): Site {
  return { ...place, outcome: 'left', reason, message: `${cause} ${known?.advice}` };
}

function leftFor(
  place: Pick<Site, 'transform' | 'offset' | 'end'>,
  reason: keyof typeof COMMON_REASONS,
  cause?: string,
): Site {
  return leftSite(place, reason, COMMON_REASONS[reason], cause);
}

/** What becomes of a rewrite that a transform offers. `assumption.clause` completes "It assumes that ...". */
export function judgeRewrite(
  offer: Pick<Site, 'transform' | 'offset' | 'end' | 'extent' | 'edited'>,
  assumption: { id: string; clause: string } | undefined,
  { settings, types, refusals, isFileIgnored }: Checks,
): Site {
  const { transform, offset, end } = offer;
  const place = { transform, offset, end };
  const refusal = refusals?.get(siteKey(offer));
  if (isFileIgnored || refusal === 'ignore') return leftFor(place, 'ignored');
  if (refusal) return leftFor(place, 'declined');
  const objection = types?.objectionTo(transform, offset);
  if (objection) return leftFor(place, objection.reason, objection.cause);
  if (!assumption) return { ...offer, outcome: 'proven', message: 'Rewritten.' };
  const assumes = `assumes that ${assumption.clause}.`;
  if (settings.provenOnly) return leftFor(place, 'not-proven', `The rewrite ${assumes}`);
  return { ...offer, outcome: 'assumed', reason: assumption.id, message: `Rewritten. It ${assumes}` };
}

/** Runs one transform on one script. `originalOffset` leads from an offset in it to one in the file as it was read. */
export function runJob(
  codemod: Codemod,
  source: Source,
  checks: Checks,
  originalOffset: (offset: number) => number,
): JobResult {
  const result: JobResult = { edits: [], sites: [], notices: [], companions: [], tidied: [] };
  const { settings, types, isFileIgnored } = checks;
  const isIgnored = ignoredLines(source, codemod.eslintRule);
  const original = (range: Located): Span => ({
    start: originalOffset(startOf(range)),
    end: originalOffset(endOf(range)),
  });
  // It goes by the last character, since an earlier transform may have inserted text right after the node.
  const exactRangeOf = (node: Located): Span => ({
    start: originalOffset(startOf(node)),
    end: originalOffset(endOf(node) - 1) + 1,
  });
  let reached = 0;
  const placeOf = (at: Located): Pick<Site, 'transform' | 'offset' | 'end'> => {
    reached = startOf(at);
    return { transform: codemod.id, offset: originalOffset(reached), end: originalOffset(endOf(at)) };
  };

  const job: Job = {
    source,
    settings,
    isTypechecked: types !== undefined,
    leave(at, reason, cause) {
      const known = codemod.reasons[reason];
      const isSilenced = isFileIgnored || isIgnored(startOf(at));
      result.sites.push(isSilenced ? leftFor(placeOf(at), 'ignored') : leftSite(placeOf(at), reason, known, cause));
    },
    rewrite(at, edits, assumptions = []) {
      const extent = original({
        start: edits.reduce((start, edit) => Math.min(start, edit.start), startOf(at)),
        end: edits.reduce((end, edit) => Math.max(end, edit.end), endOf(at)),
      });
      const ids = [assumptions].flat();
      const clause = ids.map((id) => codemod.assumptions[id]).join(', and that ');
      const assumption = ids[0] === undefined ? undefined : { id: ids[0], clause };
      const site = [at, ...edits].some((range) => isIgnored(startOf(range)))
        ? leftFor(placeOf(at), 'ignored')
        : judgeRewrite({ ...placeOf(at), extent, edited: edits.map(original) }, assumption, checks);
      result.sites.push(site);
      if (site.outcome === 'left') return false;
      for (const edit of edits) result.edits.push(edit);
      return true;
    },
    tidy(edits) {
      for (const edit of isFileIgnored ? [] : edits) {
        result.edits.push(edit);
        result.tidied.push(original(edit));
      }
    },
    notify: (notice) => result.notices.push(notice),
    needFile: (file) => result.companions.push(file),
    typeFactOf: (node) => types?.factAt(exactRangeOf(node)),
    typeMembersOf: (node) => types?.membersAt(exactRangeOf(node)),
  };
  try {
    codemod.run(job);
  } catch (error) {
    if (error instanceof FileError || isStackOverflow(error)) throw error;
    // Nobody knows where it was. The last site that it finished is the best lead.
    throw new FileError(messageOf(error), reached);
  }
  return result;
}
