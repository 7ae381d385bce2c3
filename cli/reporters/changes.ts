import { cached, firstIndexWhere } from '../../lib/collections';
import type { Finding } from '../../lib/findings';
import type { Site } from '../../lib/pipeline/job';
import { sortEdits, type Edit } from '../../lib/text/edits';
import { Lines } from '../../lib/text/lines';
import type { Span } from '../../lib/text/span';
import type { Run } from '../../runner/run';

export interface SiteInFile extends Site, Finding {
  /** The file's edits that carry out this rewrite. One that two transforms made together belongs to both their sites. */
  edits: Edit[];
}

/** A file that has findings or changes, with each edit matched to its sites. */
export interface FileChanges {
  path: string;
  text: string;
  lines: Lines;
  edits: Edit[];
  sites: SiteInFile[];
  sitesByEdit: Map<Edit, SiteInFile[]>;
  /** The edits of no site: an import that was added, a helper that was removed, TODO comments, formatting. */
  cleanUp: Edit[];
}

/** The edits that carry out a change to `range`. A later transform may have merged it with a change beside it. */
function editsAt(range: Span, edits: readonly Edit[]): Edit[] {
  const touching = edits.slice(
    firstIndexWhere(edits, ({ end }) => end >= range.start),
    firstIndexWhere(edits, ({ start }) => start > range.end),
  );
  const overlapping = touching.filter(({ start, end }) => start < range.end && end > range.start);
  // An insertion overlaps nothing. Nor does a change inside code that an earlier transform wrote, whose range is empty.
  return overlapping.length > 0 ? overlapping : touching;
}

function editsOf({ edited = [] }: Site, edits: readonly Edit[]): Edit[] {
  const own = new Set(edited.flatMap((range) => editsAt(range, edits)));
  return sortEdits([...own]);
}

export function changesByFile({ report, details }: Run): FileChanges[] {
  return report.files.flatMap(({ path, status, findings }) => {
    const detail = details.get(path);
    if (!detail || status === 'failed') return [];
    const { text } = detail;
    const edits = detail.edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
    const sites = findings.flatMap((finding, index) => {
      const site = detail.sites[index];
      return site ? { ...site, ...finding, edits: editsOf(site, edits) } : [];
    });
    const sitesByEdit = new Map<Edit, SiteInFile[]>();
    for (const site of sites)
      for (const edit of site.edits) cached(sitesByEdit, edit, (): SiteInFile[] => []).push(site);
    const cleanUp = edits.filter((edit) => !sitesByEdit.has(edit));
    return { path, text, lines: new Lines(text), edits, sites, sitesByEdit, cleanUp };
  });
}

/** The other rewrites that share an edit with this one, as the rest parameter and the spread do in `f(...args)`. */
export function sitesSharingEdits({ sitesByEdit }: FileChanges, site: SiteInFile): SiteInFile[] {
  return [...new Set(site.edits.flatMap((edit) => sitesByEdit.get(edit) ?? []))].filter((other) => other !== site);
}
