import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

interface RuleFile {
  /** The folder that its rules are relative to, with a final separator. */
  base: string;
  rules: Ignore;
}

const noRules = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });

function readRules(folder: string, name: string): RuleFile[] {
  try {
    return [{ base: join(folder, sep), rules: noRules().add(readFileSync(join(folder, name), 'utf8')) }];
  } catch {
    // Git too goes on without a rule file that it cannot read.
    return [];
  }
}

function relativeTo({ base }: RuleFile, path: string, isFolder: boolean): string {
  return path.slice(base.length).replaceAll(sep, '/') + (isFolder ? '/' : '');
}

/** The `.gitignore` rules that hold in one folder, for where git cannot be asked. */
export class Gitignore {
  readonly isFromGit = false;
  /** Nearest first, which is the order of precedence. */
  private readonly files: readonly RuleFile[];

  constructor(files: readonly RuleFile[] = []) {
    this.files = files;
  }

  /** The rules that a folder which the user named has from its parents. Those that exclude it do not count. */
  static above(folder: string): { rules: Gitignore; isExcluded: boolean } {
    const parents: string[] = [];
    for (let at = folder; !existsSync(join(at, '.git')) && dirname(at) !== at; at = dirname(at))
      parents.unshift(dirname(at));
    let rules = new Gitignore();
    let isExcluded = false;
    parents.forEach((parent, index) => {
      rules = rules.inside(parent, (name) => existsSync(join(parent, name)));
      const child = parents[index + 1] ?? folder;
      // `dist/*` leaves the folder itself in, so ask about what might be in it.
      if (
        ['any.js', 'any.ts'].every((name) => rules.excludes(join(child, name), false)) &&
        (child === folder || rules.excludes(child, true))
      ) {
        rules = new Gitignore();
        isExcluded = true;
      }
    });
    return { rules, isExcluded };
  }

  /** The rules for the entries of a folder. `has` tells whether it holds a name. */
  inside(folder: string, has: (name: string) => boolean): Gitignore {
    const inherited = has('.git')
      ? readRules(folder, '.git/info/exclude')
      : this.files.map((file) => withFolderAllowed(file, folder));
    return new Gitignore([...(has('.gitignore') ? readRules(folder, '.gitignore') : []), ...inherited]);
  }

  excludes(path: string, isFolder: boolean): boolean {
    for (const file of this.files) {
      const { ignored, unignored } = file.rules.test(relativeTo(file, path, isFolder));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

/** Where a nearer `!build/` lets a folder back in, the outer `build/` must not go on to exclude all that is in it. */
function withFolderAllowed(file: RuleFile, folder: string): RuleFile {
  const path = relativeTo(file, folder, true);
  if (!file.rules.ignores(path)) return file;
  return {
    ...file,
    rules: noRules()
      .add(file.rules)
      .add(`!/${path.replace(/[\\*?[\]]/g, '\\$&')}`),
  };
}
