import type { Codemod, CompanionFile } from '../codemod';
import { FileError, isStackOverflow, messageOf } from '../errors';
import { reasonIn, USER_TRANSFORM } from '../findings';
import type { Settings } from '../options';
import { isJavaScriptPath, isMarkupPath } from '../parse/dialect';
import { NO_PROJECT, type ProjectFacts } from '../project/facts';
import { Source } from '../source';
import { sortEdits, type Edit } from '../text/edits';
import type { Span } from '../text/span';
import { checkOutput } from './check-output';
import { Draft } from './draft';
import { ignoreEdits, ignoresFile } from './ignore-comments';
import { refuseIllegalSyntax } from './illegal-syntax';
import {
  judgeRewrite,
  runJob,
  siteKey,
  type Checks,
  type JobResult,
  type Refusals,
  type Site,
  type TypeAdvice,
} from './job';
import type { Script } from './scripts';
import { SiteList } from './site-list';
import { todoEdits } from './todo';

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
  refusals?: Refusals;
}

/** A user's own transform. All that we know of it is the edits that it gives, sorted, for text that then parses. */
export interface UserStep {
  id: string;
  editsFor(script: Script): Promise<Edit[]>;
}

export function mayChange(codemod: Codemod, path: string, text: string, settings: Settings): boolean {
  return !(codemod.typescriptOnly && isJavaScriptPath(path)) && codemod.mayMatch(text, settings);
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

/** One file on its way through transforms. Its methods throw a `FileError` where the file cannot be done. */
export class Migration {
  private readonly draft: Draft;
  private readonly checks: Checks;
  private readonly sites = new SiteList();
  private readonly codemods: Codemod[] = [];
  private readonly notices = new Set<string>();
  private readonly companions = new Map<string, Transformed['companions'][number]>();
  private readonly tidied: Transformed['tidied'] = [];

  constructor(path: string, text: string, settings: Settings, { project = NO_PROJECT, types, refusals }: Surroundings) {
    this.draft = new Draft(path, text, project);
    this.checks = { settings, types, refusals, isFileIgnored: ignoresFile(text, () => this.draft.scripts) };
  }

  get revision(): number {
    return this.draft.revision;
  }

  /** Runs one of our transforms. With `findOnly`, its sites are recorded and its edits are not made. */
  apply(codemod: Codemod, { findOnly = false } = {}): void {
    const results: JobResult[] = [];
    this.draft.revise((script) => {
      const source = this.sourceFor(codemod, script);
      if (!source) return [];
      return checkedEdits(codemod.id, source, () => {
        const result = runJob(codemod, source, this.checks, (offset) => this.draft.originalOffset(script, offset));
        results.push(result);
        return findOnly ? [] : result.edits;
      });
    });
    this.codemods.push(codemod);
    const transform = codemod.id;
    for (const { notices, companions, tidied } of findOnly ? [] : results) {
      for (const notice of notices) this.notices.add(notice);
      for (const companion of companions) this.companions.set(companion.path, { ...companion, transform });
      for (const span of tidied) this.tidied.push({ ...span, transform });
      this.sites.forgetInside(tidied);
    }
    this.sites.record(
      transform,
      results.flatMap(({ sites }) => sites),
    );
  }

  /** The parsed script, if the transform has business with it. */
  private sourceFor(codemod: Codemod, script: Script): Source | undefined {
    if (!mayChange(codemod, script.languagePath, script.text, this.checks.settings)) return undefined;
    try {
      const { path, project } = this.draft;
      const partial = isMarkupPath(path) ? undefined : codemod.parsePartly?.(path, script.text, this.checks.settings);
      const source = partial ? new Source(path, script.text, partial, { project }) : script.parse();
      if (codemod.typescriptOnly && source.language !== 'typescript') return undefined;
      refuseIllegalSyntax(source, codemod, this.codemods);
      return source;
    } catch (error) {
      if (this.checks.isFileIgnored && error instanceof FileError) return undefined;
      throw error;
    }
  }

  /** Runs a user's transform. All that it changes in the file is one site, which is kept or dropped as a whole. */
  async applyUserStep(step: UserStep): Promise<void> {
    if (this.checks.isFileIgnored) return;
    const { draft } = this;
    const edits = new Map<Script, Edit[]>();
    for (const script of draft.scripts) {
      try {
        edits.set(script, await step.editsFor(script));
      } catch (error) {
        throw draft.placed(error, script);
      }
    }
    const edited = [...edits].flatMap(([script, own]) =>
      own.map(({ start, end }) => ({
        start: draft.originalOffset(script, start),
        end: draft.originalOffset(script, end),
      })),
    );
    const [first] = edited;
    if (!first) return;
    const extent = { start: 0, end: draft.offsets.toOld(draft.text.length) };
    const offer = { transform: step.id, offset: first.start, end: first.end, extent, edited };
    const site = judgeRewrite(offer, USER_TRANSFORM, this.checks);
    this.sites.record(step.id, [site]);
    if (site.outcome !== 'left') draft.revise((script) => edits.get(script) ?? []);
  }

  /** Writes comments at sites. `editsFor` gets the sites of one script, with their offsets in it. */
  private comment(author: string, sites: readonly Site[], editsFor: (source: Source, sites: Site[]) => Edit[]): void {
    if (sites.length === 0) return;
    this.draft.revise((script) => {
      const own = sites
        .map((site) => ({ ...site, offset: this.draft.offsets.toNew(site.offset) - script.start }))
        .filter(({ offset }) => offset >= 0 && offset < script.text.length);
      return own.length === 0 ? [] : checkedEdits(author, script.parse(), () => editsFor(script.parse(), own));
    });
  }

  private needsWork({ outcome, transform, reason }: Site): boolean {
    const codemod = this.codemods.find(({ id }) => id === transform);
    return outcome === 'left' && !reasonIn(codemod?.reasons, reason)?.quiet;
  }

  /** Writes the comments that were asked for, and gives the result. */
  finish(): Transformed {
    const { settings, refusals } = this.checks;
    const sites = this.sites.all;
    if (settings.todo)
      this.comment(
        '--todo',
        sites.filter((site) => this.needsWork(site)),
        todoEdits,
      );
    if (refusals) {
      const toIgnore = sites.filter((site) => refusals.get(siteKey(site)) === 'ignore');
      this.comment('--interactive', toIgnore, (source, own) =>
        ignoreEdits(
          source,
          own.map(({ offset }) => offset),
        ),
      );
    }
    const { text, edits } = this.draft;
    return {
      text,
      edits,
      sites,
      tidied: this.tidied,
      notices: [...this.notices],
      companions: [...this.companions.values()],
    };
  }
}
