import { sortEdits, type Edit } from '../../../lib/text/edits';
import { sitesSharingEdits, type FileChanges, type SiteInFile } from '../changes';

/** Edits that are safe to make without the rest of the file's, and the rewrites that they carry out. */
export interface Fix {
  sites: SiteInFile[];
  edits: Edit[];
}

/**
 * Splits a file's edits into fixes that a user may accept one by one. Each edit is in exactly one of them.
 * In `function (...args) { f(...args) }`, the spread is wrong without the rest parameter, so rewrites that share an
 * edit are one fix. An added import or a removed declaration ties all the rewrites of its file together in the same way.
 */
export function fixesOf(file: FileChanges): Fix[] {
  const rewrites = file.sites.filter((site) => site.outcome !== 'left');
  if (file.hasJointEdits) return [{ sites: rewrites, edits: file.edits }];
  const taken = new Set<SiteInFile>();
  return rewrites.flatMap((first) => {
    if (taken.has(first) || first.edits.length === 0) return [];
    // A loop over a set also visits what is added to it on the way.
    const sites = new Set([first]);
    for (const site of sites) {
      taken.add(site);
      for (const other of sitesSharingEdits(file, site)) sites.add(other);
    }
    return { sites: [...sites], edits: sortEdits([...new Set([...sites].flatMap((site) => site.edits))]) };
  });
}
