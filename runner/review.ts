import { siteKey, type Refusal, type Site } from '../lib/pipeline/job';
import type { Plan } from './plan';
import type { FileDetail, FileReport } from './report';

/** An `assumed` rewrite that waits for the user's word. */
export interface Question {
  report: FileReport;
  detail: FileDetail;
  /** One of `detail.sites`. */
  site: Site;
}

/** Gives one answer for each question, in order. */
export type Reviewer = (questions: readonly Question[]) => Promise<('accept' | Refusal)[]>;

/**
 * Asks about every `assumed` rewrite, and plans the files again without those that were refused. A transform then
 * keeps the helper or the import that a refused site needs. That can bring new sites to light, so it goes on until none is open.
 */
export async function review(
  first: readonly Plan[],
  reviewer: Reviewer,
  replan: (refusals: ReadonlyMap<string, Map<string, Refusal>>) => Promise<Plan[]>,
): Promise<Plan[]> {
  const answered = new Set<string>();
  const refusals = new Map<string, Map<string, Refusal>>();
  for (let plans = [...first]; ; plans = await replan(refusals)) {
    const open = plans.flatMap(({ file, report, detail }) => {
      // If the user edits the file meanwhile, its sites are asked about again.
      const keyOf = (site: Site): string => `${siteKey(site)} ${site.reason} ${detail?.text.length} ${file.realPath}`;
      const sites = detail?.sites.filter((site) => site.outcome === 'assumed' && !answered.has(keyOf(site))) ?? [];
      return detail ? sites.map((site) => ({ file, key: keyOf(site), report, detail, site })) : [];
    });
    const answers = open.length > 0 ? await reviewer(open) : [];
    for (const [index, { file, key, site }] of open.entries()) {
      answered.add(key);
      const answer = answers[index] ?? 'decline';
      if (answer !== 'accept')
        refusals.set(file.realPath, new Map(refusals.get(file.realPath)).set(siteKey(site), answer));
    }
    if (open.every((_, index) => answers[index] === 'accept')) return plans;
  }
}
