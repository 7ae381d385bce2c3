import { basename, dirname, resolve } from 'node:path';
import { cached } from '../collections';
import { isJavaScriptPath } from '../parse/dialect';
import { readEs5Settings, type Es5Settings } from './es5';
import { NO_PROJECT, type ProjectFacts } from './facts';
import { Folder } from './folder';
import { readPackageFacts, type PackageFacts } from './manifest';
import { readCompilerSettings, spreadsOnlyArrays, type CompilerSettings } from './tsconfig';

/** The configuration that holds in a folder: its own, and for the rest that of the folders above. */
interface Configuration {
  package: PackageFacts;
  compilers: readonly CompilerSettings[];
  /** Read on first use, because browserslist is slow to load. */
  es5(): Es5Settings;
}

const NO_CONFIGURATION: Configuration = { package: NO_PROJECT, compilers: [], es5: () => [] };

/** An installed package is not built by the project around it. It can only import what that project installed. */
function forInstalledPackages({ package: { dependencies } }: Configuration): Configuration {
  const installed = Object.entries(dependencies).flatMap(([name, dependency]) =>
    dependency?.installed ? [[name, { installed: dependency.installed }]] : [],
  );
  return { ...NO_CONFIGURATION, package: { ...NO_PROJECT, dependencies: Object.fromEntries(installed) } };
}

function readConfiguration(folder: Folder, above: Configuration): Configuration {
  let es5: Es5Settings | undefined;
  return {
    package: readPackageFacts(folder, above.package),
    compilers: folder.has('tsconfig.json') ? readCompilerSettings(folder.pathOf('tsconfig.json')) : above.compilers,
    es5: () => (es5 ??= readEs5Settings(folder, above.es5())),
  };
}

function compilerSpreadsOnlyArrays(
  { package: { dependencies }, compilers }: Configuration,
  isJavaScript: boolean,
): boolean {
  const version = dependencies.typescript?.installed ?? dependencies.typescript?.range ?? '';
  return compilers.some(
    (settings) => (!isJavaScript || settings.options.checkJs === true) && spreadsOnlyArrays(settings, version),
  );
}

/** Nothing is read until a fact is asked for, since most folders hold no site. A copy for a worker has plain values. */
function factsOf(read: () => Configuration, isJavaScript: boolean): ProjectFacts {
  return {
    get packageType() {
      return read().package.packageType;
    },
    get isPublished() {
      return read().package.isPublished;
    },
    get dependencies() {
      return read().package.dependencies;
    },
    get spreadsOnlyArrays() {
      return compilerSpreadsOnlyArrays(read(), isJavaScript);
    },
    get es5Setting() {
      return read()
        .es5()
        .find((setting) => typeof setting === 'string');
    },
  };
}

/** Reads the facts for files, once for each folder. It does not see later changes, so each run has its own. */
export class ProjectReader {
  private readonly configurations = new Map<string, Configuration>();
  private readonly forJavaScript = new Map<string, ProjectFacts>();
  private readonly forOtherFiles = new Map<string, ProjectFacts>();

  factsFor(file: string): ProjectFacts {
    const folder = dirname(file);
    const isJavaScript = isJavaScriptPath(file);
    return cached(isJavaScript ? this.forJavaScript : this.forOtherFiles, folder, () => {
      const absolute = resolve(folder);
      return factsOf(() => this.configurationIn(absolute), isJavaScript);
    });
  }

  private configurationIn(path: string): Configuration {
    return cached(this.configurations, path, () => {
      const above = dirname(path) === path ? NO_CONFIGURATION : this.configurationIn(dirname(path));
      if (basename(path) === 'node_modules') return forInstalledPackages(above);
      return readConfiguration(new Folder(path), above);
    });
  }
}
