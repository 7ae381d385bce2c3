// The settings that show that code must run on engines with no spread and no rest parameters.
import { relative } from 'node:path';
import type Browserslist from 'browserslist';
import { asObject, asString, asStrings, readText, type Folder } from './folder';

/** Gives the setting, worded for a notice; false if it allows newer syntax; nothing if the folder does not have it. */
type SettingReader = (folder: Folder) => string | false | undefined;

const shownPath = (folder: Folder, name: string): string => relative('', folder.pathOf(name)).replaceAll('\\', '/');

/** A range with an alternative that starts below Node 6, such as `>=0.10` or `^4.5 || >=8`. */
const OLD_NODE_RANGE = /(?:^|\|\|)\s*(?:>=?|~>?|[=^])?\s*v?[0-5]\b/;

const readEngines: SettingReader = (folder) => {
  const range = asString(asObject(folder.manifest?.engines).node);
  if (range === undefined) return undefined;
  return OLD_NODE_RANGE.test(range) && `engines.node is "${range}" in ${shownPath(folder, 'package.json')}`;
};

/** The first versions with both spread and rest parameters. Opera Mini is left out, because `defaults` includes it. */
const FIRST_WITH_SPREAD: Partial<Record<string, number>> = {
  android: 47,
  bb: Infinity,
  chrome: 47,
  firefox: 27,
  ie: Infinity,
  ie_mob: Infinity,
  ios_saf: 10,
  node: 6,
  opera: 37,
  safari: 10,
  samsung: 5,
};

function lacksSpread(browser: string): boolean {
  const [name = '', version = ''] = browser.split(' ');
  return parseFloat(version) < (FIRST_WITH_SPREAD[name] ?? 0);
}

/** The queries for production, from either form of configuration: a list, or lists by environment. */
function productionQueries(config: unknown): string[] {
  const { production, defaults } = asObject(config);
  return asStrings(production ?? defaults ?? config).flatMap((queries) => queries.split(','));
}

/** The browsers that a configuration selects, such as `ie 11`. One that is malformed selects none. */
function browsersIn(folder: Folder, name: string): string[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it takes 50 ms to load, and few projects need it
  const browserslist: typeof Browserslist = require('browserslist');
  const before = process.env.BROWSERSLIST_IGNORE_OLD_DATA;
  // It would tell the user to update our copy of its data, which knows the old browsers well enough.
  process.env.BROWSERSLIST_IGNORE_OLD_DATA = 'true';
  try {
    const config =
      name === 'package.json' ? folder.manifest?.browserslist : browserslist.parseConfig(readText(folder.pathOf(name)));
    // `extends pkg` and `> 5% in pkg stats` would run that package, and `browserslist config` could lead to either.
    const queries = productionQueries(config).filter((query) => !/\b(?:extends|stats|config)\b/i.test(query));
    return browserslist(queries, { path: false, ignoreUnknownVersions: true });
  } catch {
    return [];
  } finally {
    if (before === undefined) delete process.env.BROWSERSLIST_IGNORE_OLD_DATA;
    else process.env.BROWSERSLIST_IGNORE_OLD_DATA = before;
  }
}

const readBrowserslist: SettingReader = (folder) => {
  const name = folder.manifest?.browserslist
    ? 'package.json'
    : ['.browserslistrc', 'browserslist'].find((file) => folder.has(file));
  if (name === undefined) return undefined;
  const old = browsersIn(folder, name).filter(lacksSpread);
  const example = old.find((browser) => browser.startsWith('ie ')) ?? old[0];
  return example !== undefined && `browserslist includes ${example} in ${shownPath(folder, name)}`;
};

const ESLINT_FILE = /^(?:eslint\.config\.[cm]?[jt]s|\.eslintrc(?:\.(?:c?js|json|ya?ml))?)$/;

/** A string, which is captured so that the `/*` in a glob starts no comment, or a comment of JavaScript or YAML. */
const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*[^]*?\*\/|(?<!\S)#.*|\/\/.*/g;

/** Searches the text, since most ESLint configurations are programs, and we run none of the project's code. */
function readEcmaVersion(config: string, path: string): ReturnType<SettingReader> {
  const text = config.replace(STRING_OR_COMMENT, '$1');
  const [, version] = /\becmaVersion["']?\s*:\s*["']?([35])\b/.exec(text) ?? [];
  if (version) return `ESLint's ecmaVersion is ${version} in ${path}`;
  // Each of these hides the configurations further up: `ecmaVersion: 2020`, `es6: true`, `root: true`, a flat config.
  const isFinal = /\becmaVersion\b|\b(?:es\d+|root)["']?\s*:\s*true/.test(text) || path.includes('eslint.config.');
  return isFinal ? false : undefined;
}

const readEslint: SettingReader = (folder) => {
  const files = folder.names.filter((name) => ESLINT_FILE.test(name));
  const name = files.find((file) => file.startsWith('eslint.')) ?? files[0];
  if (name !== undefined) return readEcmaVersion(readText(folder.pathOf(name)), shownPath(folder, name));
  const config = folder.manifest?.eslintConfig;
  return config ? readEcmaVersion(JSON.stringify(config), shownPath(folder, 'package.json')) : undefined;
};

/** What each kind of setting says in a folder. The nearest of each kind counts. */
export type Es5Settings = readonly ReturnType<SettingReader>[];

export function readEs5Settings(folder: Folder, inherited: Es5Settings = []): Es5Settings {
  return [readEngines, readBrowserslist, readEslint].map((read, index) => read(folder) ?? inherited[index]);
}
