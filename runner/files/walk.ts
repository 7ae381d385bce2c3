import { readdirSync, type Dirent } from 'node:fs';
import { join, sep } from 'node:path';
import { messageOf } from '../../lib/errors';
import { hasNodeShebang, isSourcePath } from '../../lib/parse/dialect';
import { LinguistAttributes } from './attributes';
import { causeForFile, causeForFolder, IN_SUBMODULE } from './generated';
import { askGitIn, ignoreRulesFor, type IgnoreRules } from './ignored';
import { firstBytes } from './read';

export interface Entry {
  realPath: string;
  /** Its path from the folder where the walk began, with slashes. */
  below: string;
  /** Set where this is a folder that could not be listed. */
  problem?: string;
  /** Why it is not the user's to edit, such as `in vendor/`. */
  skipCause?: string;
}

/** What a folder inherits from the one above. */
interface Context {
  rules: IgnoreRules;
  attributes: LinguistAttributes;
  skipCause: string | undefined;
}

const NEVER_ENTERED = new Set(['node_modules', '.git']);
const SHEBANG_BYTES = 128;

function isSourceFile(path: string, name: string): boolean {
  return name.includes('.') ? isSourcePath(name) : hasNodeShebang(firstBytes(path, SHEBANG_BYTES).toString());
}

function contextInside(folder: string, outer: Context, entries: readonly Dirent[], isStart: boolean): Context {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  const isRepository = !isStart && has('.git');
  return {
    rules: (isRepository && askGitIn(folder)) || outer.rules.inside(folder, has),
    attributes: has('.gitattributes') ? outer.attributes.inside(folder) : outer.attributes,
    // Repositories that lie side by side in a plain folder are all the user's.
    skipCause: isRepository && outer.rules.isFromGit ? IN_SUBMODULE : outer.skipCause,
  };
}

/**
 * The source files under a folder, but for those that git ignores. `enters` picks folders by their path below it.
 * Links are never followed: what they point to is either reached by its own path, or outside the folder.
 */
export function walk(start: string, enters: (below: string) => boolean): Entry[] {
  const found: Entry[] = [];
  const visit = (folder: string, below: string, outer: Context): void => {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      found.push({ realPath: folder, below, problem: messageOf(error), skipCause: outer.skipCause });
      return;
    }
    const context = contextInside(folder, outer, entries, folder === start);
    const { rules, attributes, skipCause } = context;
    const prefix = join(folder, sep);
    for (const entry of entries) {
      const { name } = entry;
      const path = prefix + name;
      const inner = below ? `${below}/${name}` : name;
      if (entry.isDirectory()) {
        if (NEVER_ENTERED.has(name) || !enters(inner) || rules.excludes(path, true)) continue;
        visit(path, inner, { ...context, skipCause: skipCause ?? causeForFolder(name) });
      } else if (entry.isFile() && isSourceFile(path, name) && !rules.excludes(path, false)) {
        found.push({ realPath: path, below: inner, skipCause: causeForFile(path, name, attributes, skipCause) });
      }
    }
  };
  visit(start, '', { rules: ignoreRulesFor(start), attributes: LinguistAttributes.above(start), skipCause: undefined });
  return found;
}
