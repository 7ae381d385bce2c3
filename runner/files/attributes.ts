import { dirname, join, sep } from 'node:path';
import picomatch from 'picomatch';
import { readText } from '../../lib/project/folder';
import { checkoutOf } from './git';

type Attribute = 'linguist-generated' | 'linguist-vendored';

/** One setting in a `.gitattributes` file, such as `dist/** linguist-generated=true`. */
interface Rule {
  attribute: string;
  /** Nothing for `!attribute`, which takes an earlier setting back. */
  value: boolean | undefined;
  matches(path: string): boolean;
}

const SETTING = /\s([-!]?)(linguist-(?:generated|vendored))(?:=(\S*))?(?!\S)/g;

function matcherOf(folder: string, pattern: string): Rule['matches'] {
  // As in `.gitignore`, a pattern with no slash holds at any depth.
  const glob = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
  const isMatch = picomatch(glob.replace(/(?<!\\)[(){}]/g, '\\$&') || '/', { dot: true, nonegate: true });
  const { length } = join(folder, sep);
  return (path) => isMatch(path.slice(length).replaceAll(sep, '/'));
}

function readRules(folder: string, name: string): Rule[] {
  const lines = readText(join(folder, name)).matchAll(/^[ \t]*(?:"(.+?)"|([^#\s]\S*))([ \t].*)/gm);
  return [...lines].flatMap(([, quoted, bare = '', settings = '']) =>
    Array.from(settings.matchAll(SETTING), ([, sign, attribute = '', value]) => ({
      attribute,
      value: sign === '!' ? undefined : sign === '' && value !== 'false',
      matches: matcherOf(folder, quoted ?? bare),
    })),
  );
}

/** The attributes by which a project tells GitHub that files are not its own code. They hold outside a repository too. */
export class LinguistAttributes {
  /** The last that matches wins. */
  private readonly rules: readonly Rule[];

  constructor(rules: readonly Rule[] = []) {
    this.rules = rules;
  }

  /** The rules that a folder which the user named has from its parents, except those that cover all of it. */
  static above(folder: string): LinguistAttributes {
    const top = checkoutOf(folder) ?? folder;
    const rules: Rule[] = [];
    for (let child = folder; child !== top; child = dirname(child)) {
      rules.unshift(...readRules(dirname(child), '.gitattributes'));
    }
    rules.push(...readRules(top, '.git/info/attributes'));
    const coversFolder = (rule: Rule): boolean =>
      ['any.js', 'any.ts'].every((name) => rule.matches(join(folder, name)));
    return new LinguistAttributes(rules.filter((rule) => !rule.value || !coversFolder(rule)));
  }

  /** With the rules of a folder that has a `.gitattributes`. */
  inside(folder: string): LinguistAttributes {
    return new LinguistAttributes([...this.rules, ...readRules(folder, '.gitattributes')]);
  }

  get(attribute: Attribute, path: string): boolean | undefined {
    return this.rules.findLast((rule) => rule.attribute === attribute && rule.matches(path))?.value;
  }
}
