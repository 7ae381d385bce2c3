import { applyEdits } from '../../lib/text/edits';
import type { FileChanges, SiteInFile } from './changes';
import { explanationOf } from './wording';

/** Longer code is better read in the diff. */
const MAX_QUOTED_LENGTH = 120;

function newCodeOf({ text }: FileChanges, { extent, edits }: SiteInFile): string | undefined {
  const [first, last] = [edits[0], edits.at(-1)];
  if (!extent || !first || !last) return undefined;
  const range = { start: Math.min(extent.start, first.start), end: Math.max(extent.end, last.end) };
  const code = applyEdits(text, edits, range).trim();
  return code && code.length <= MAX_QUOTED_LENGTH && !/[\r\n`]/.test(code) ? code : undefined;
}

/** What to say beside a site in a pull request, where the reader sees only the old code. */
export function annotationOf(file: FileChanges, site: SiteInFile, isWritten: boolean): string {
  if (site.outcome === 'left') return site.message;
  const code = newCodeOf(file, site);
  const rewrite = `${isWritten ? 'This was' : 'This can be'} rewritten${code ? ` as \`${code}\`` : ''}.`;
  return `${rewrite} ${explanationOf(site) || 'It is proven, and needs no review.'}`;
}
