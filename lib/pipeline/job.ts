import type { Codemod, CompanionFile, Job, TypeFact } from '../codemod';
import { FileError, isStackOverflow, messageOf } from '../errors';
import { COMMON_REASONS, type Finding, type Reason } from '../findings';
import type { Settings } from '../options';
import type { Source } from '../source';
import type { Edit } from '../text/edits';
import { endOf, startOf, type Located, type Span } from '../text/span';

/** A finding at an offset in the file as it was read. */
export interface Site extends Omit<Finding, 'line' | 'column'> {
  offset: number;
  /** Where the code that the finding is about ends. */
  end: number;
  /** For a rewrite, the range from its first edit to its last. */
  extent?: Span;
}

/** What `--typecheck` knows of a file. Offsets are in the file as it was read. */
export interface TypeAdvice {
  factAt(range: Span): TypeFact | undefined;
  /** The compiler error that rules out this rewrite, if one does. */
  objectionTo(transform: string, offset: number): string | undefined;
}

export interface JobContext {
  settings: Settings;
  types: TypeAdvice | undefined;
  /** From an offset in the script, which earlier transforms may have changed, to one in the file as it was read. */
  originalOffset(offset: number): number;
}

export interface JobResult {
  edits: Edit[];
  sites: Site[];
  notices: string[];
  companions: CompanionFile[];
  /** Where edits were made that belong to no one site. */
  tidied: Span[];
}

/** Runs one transform on one script. */
export function runJob(codemod: Codemod, source: Source, { settings, types, originalOffset }: JobContext): JobResult {
  const result: JobResult = { edits: [], sites: [], notices: [], companions: [], tidied: [] };
  const transform = codemod.id;
  let reached = 0;
  const reasons: Record<string, Reason | undefined> = { ...COMMON_REASONS, ...codemod.reasons };

  const leave = (at: Located, reason: string, cause = reasons[reason]?.cause): void => {
    reached = startOf(at);
    const message = `${cause} ${reasons[reason]?.advice}`;
    result.sites.push({
      transform,
      offset: originalOffset(startOf(at)),
      end: originalOffset(endOf(at)),
      outcome: 'left',
      reason,
      message,
    });
  };
  const tidy = (edits: readonly Edit[]): void => {
    for (const edit of edits) {
      result.edits.push(edit);
      result.tidied.push({ start: originalOffset(edit.start), end: originalOffset(edit.end) });
    }
  };
  const rewrite: Job['rewrite'] = (at, edits, assumption) => {
    reached = startOf(at);
    const offset = originalOffset(reached);
    const objection = types?.objectionTo(transform, offset);
    const assumes = assumption && `assumes that ${codemod.assumptions[assumption]}.`;
    if (objection) leave(at, 'type-error', `The rewrite adds a compiler error: ${objection}`);
    else if (assumes && settings.provenOnly) leave(at, 'not-proven', `The rewrite ${assumes}`);
    else {
      const extent = {
        start: originalOffset(edits.reduce((start, edit) => Math.min(start, edit.start), startOf(at))),
        end: originalOffset(edits.reduce((end, edit) => Math.max(end, edit.end), endOf(at))),
      };
      const verdict = assumes
        ? ({ outcome: 'assumed', reason: assumption, message: `Rewritten. It ${assumes}` } as const)
        : ({ outcome: 'proven', message: 'Rewritten.' } as const);
      result.sites.push({ transform, offset, end: originalOffset(endOf(at)), extent, ...verdict });
      for (const edit of edits) result.edits.push(edit);
      return true;
    }
    return false;
  };

  const job: Job = {
    source,
    settings,
    leave,
    rewrite,
    tidy,
    notify: (notice) => result.notices.push(notice),
    needFile: (file) => result.companions.push(file),
    typeFactOf: (node) =>
      types?.factAt({ start: originalOffset(startOf(node)), end: originalOffset(endOf(node) - 1) + 1 }),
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
