import { cached, firstIndexWhere } from '../../lib/collections';
import type { Finding } from '../../lib/findings';
import type { Site } from '../../lib/pipeline/job';
import type { Edit } from '../../lib/text/edits';
import { Lines } from '../../lib/text/lines';
import type { Span } from '../../lib/text/span';
import type { FileDetail } from '../../runner/report';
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
  sitesByEdit: Map<Edit, Set<SiteInFile>>;
  /** Some edits were made for the file's rewrites together (`job.tidy`), so it is not known which rewrites need them. */
  hasJointEdits: boolean;
  /** The edits outside every rewrite: an import that was added, a helper that was removed, TODO comments, formatting. */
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

export function changesIn(path: string, findings: readonly Finding[], detail: FileDetail): FileChanges {
  const { text } = detail;
  const edits = detail.edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
  const sites = findings.flatMap((finding, index): SiteInFile[] => {
    const site = detail.sites[index];
    return site ? [{ ...site, ...finding, edits: [] }] : [];
  });
  const sitesByEdit = new Map<Edit, Set<SiteInFile>>();
  for (const site of sites) {
    for (const edit of site.edited?.flatMap((range) => editsAt(range, edits)) ?? []) {
      cached(sitesByEdit, edit, () => new Set()).add(site);
    }
  }
  const hasJointEdits = sitesByEdit.size < edits.length;

  // The removal of `var args = slice.call(arguments)` is a joint edit, but a reader looks for it in the diff of its
  // function. So each goes to the smallest rewrite around it, if there is one.
  const extents = sites.flatMap((site) => (site.extent ? { ...site.extent, site } : []));
  for (const extent of extents.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    for (const edit of editsAt(extent, edits)) cached(sitesByEdit, edit, () => new Set([extent.site]));
  }
  for (const edit of edits) for (const site of sitesByEdit.get(edit) ?? []) site.edits.push(edit);
  const cleanUp = edits.filter((edit) => !sitesByEdit.has(edit));
  return { path, text, lines: new Lines(text), edits, sites, sitesByEdit, hasJointEdits, cleanUp };
}

export function changesByFile({ report, details }: Run): FileChanges[] {
  return report.files.flatMap(({ path, status, findings }) => {
    const detail = details.get(path);
    return detail && status !== 'failed' ? changesIn(path, findings, detail) : [];
  });
}

/** The other rewrites that share an edit with this one, as the rest parameter and the spread do in `f(...args)`. */
export function sitesSharingEdits({ sitesByEdit }: FileChanges, site: SiteInFile): SiteInFile[] {
  return [...new Set(site.edits.flatMap((edit) => [...(sitesByEdit.get(edit) ?? [])]))].filter(
    (other) => other !== site,
  );
}
