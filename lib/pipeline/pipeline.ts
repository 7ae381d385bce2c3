import type { Codemod, CompanionFile } from '../codemod';
import { FileError, isStackOverflow, messageOf } from '../errors';
import type { Finding } from '../findings';
import type { Settings } from '../options';
import type { Source } from '../source';
import { isJavaScriptPath } from '../parse/dialect';
import { applyEdits, composeEdits, OffsetMap, shifted, sortEdits, type Edit } from '../text/edits';
import { Lines } from '../text/lines';
import type { Span } from '../text/span';
import { checkOutput } from './check-output';
import { refuseIllegalSyntax } from './illegal-syntax';
import { runJob, type Site, type TypeAdvice } from './job';
import { scriptsOf, type Script } from './scripts';
import { todoEdits } from './todo';
import { NO_PROJECT, type ProjectFacts } from '../project/facts';

export interface Transformed {
  text: string;
  /** From the text as it was read to `text`, in order. */
  edits: Edit[];
  sites: Site[];
  notices: string[];
  companions: (CompanionFile & { transform: string })[];
  tidied: (Span & { transform: string })[];
}

/** What is known of a file beyond its text. */
export interface Surroundings {
  project?: ProjectFacts;
  types?: TypeAdvice;
}

export function mayChange(codemod: Codemod, path: string, text: string, settings: Settings): boolean {
  return !(codemod.typescriptOnly && isJavaScriptPath(path)) && codemod.mayMatch(text, settings);
}

/** A file between two transforms. Its scripts keep their trees until an edit is made. */
class Draft {
  text: string;
  edits: Edit[] = [];
  offsets = new OffsetMap([]);
  private scripts: Script[];
  private readonly path: string;
  private readonly project: ProjectFacts;

  constructor(path: string, text: string, project: ProjectFacts) {
    this.project = project;
    this.path = path;
    this.text = text;
    this.scripts = scriptsOf(path, text, project);
  }

  /** Makes the edits that `editsOf` gives for each script. A fault gets its place in the file as it was read. */
  revise(editsOf: (script: Script) => Edit[]): void {
    const edits = this.scripts.flatMap((script) => {
      try {
        return editsOf(script).map((edit) => shifted(edit, script.start));
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        throw new FileError(error.message, this.offsets.toOld(script.start + (error.offset ?? 0)));
      }
    });
    if (edits.length === 0) return;
    this.edits = composeEdits(this.edits, edits, this.text);
    this.text = applyEdits(this.text, edits);
    this.offsets = new OffsetMap(this.edits);
    this.scripts = scriptsOf(this.path, this.text, this.project);
  }
}

/** The edits that `produce` gives, sorted and checked. Anything that goes wrong in there is our fault, not the file's. */
function checkedEdits(author: string, source: Source, produce: () => Edit[]): Edit[] {
  try {
    const edits = sortEdits(produce());
    if (edits.length > 0) checkOutput(source, edits);
    return edits;
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    throw new FileError(`${author} failed: ${messageOf(error)}`, error instanceof FileError ? error.offset : undefined);
  }
}

/** Runs transforms in order on one file's text. It is pure, and throws a `FileError` where the file cannot be done. */
export function transformText(
  codemods: readonly Codemod[],
  path: string,
  text: string,
  settings: Settings,
  { project = NO_PROJECT, types }: Surroundings = {},
): Transformed {
  const draft = new Draft(path, text, project);
  let sites: Site[] = [];
  const notices = new Set<string>();
  const companions = new Map<string, Transformed['companions'][number]>();
  const tidied: Transformed['tidied'] = [];

  for (const [index, codemod] of codemods.entries()) {
    draft.revise((script) => {
      if (!mayChange(codemod, script.languagePath, script.text, settings)) return [];
      const source = script.parse();
      if (codemod.typescriptOnly && source.language !== 'typescript') return [];
      refuseIllegalSyntax(source, codemod, codemods.slice(0, index));
      const originalOffset = (offset: number): number => draft.offsets.toOld(script.start + offset);
      return checkedEdits(codemod.id, source, () => {
        const result = runJob(codemod, source, { settings, types, originalOffset });
        sites = sites.concat(result.sites);
        for (const notice of result.notices) notices.add(notice);
        for (const companion of result.companions)
          companions.set(companion.path, { ...companion, transform: codemod.id });
        for (const span of result.tidied) tidied.push({ ...span, transform: codemod.id });
        return result.edits;
      });
    });
  }
  sites.sort((a, b) => a.offset - b.offset);

  if (settings.todo) {
    const needsWork = ({ outcome, transform, reason = '' }: Site): boolean =>
      outcome === 'left' && !codemods.find(({ id }) => id === transform)?.reasons[reason]?.quiet;
    draft.revise((script) => {
      const left = sites
        .filter(needsWork)
        .map((site) => ({ ...site, offset: draft.offsets.toNew(site.offset) - script.start }))
        .filter(({ offset }) => offset >= 0 && offset < script.text.length);
      return left.length === 0 ? [] : checkedEdits('--todo', script.parse(), () => todoEdits(script.parse(), left));
    });
  }
  return {
    text: draft.text,
    edits: draft.edits,
    sites,
    tidied,
    notices: [...notices],
    companions: [...companions.values()],
  };
}

/** For sites in text order. */
export function findingsOf(sites: readonly Site[], original: string): Finding[] {
  const last = sites.at(-1);
  if (!last) return [];
  const lines = new Lines(original.slice(0, last.offset + 1));
  return sites.map(({ transform, offset, outcome, reason, message }) => ({
    transform,
    ...lines.positionAt(offset),
    outcome,
    ...(reason === undefined ? {} : { reason }),
    message,
  }));
}
