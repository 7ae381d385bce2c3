import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type TS from 'typescript';
import { cached } from '../../lib/collections';
import { UsageError } from '../../lib/errors';
import { displayPath } from '../files/discover';

export type Compiler = typeof TS;

/** "No inputs were found", which a tsconfig that only lists references may say. */
const NO_INPUTS = [18002, 18003];

/** An unknown option or value: the tsconfig is for another version of the compiler, and still says what to compile. */
const UNKNOWN_OPTION = [5023, 5025, 6046];

/** Ladders live in declaration files, so those are checked too. Only the project's own files are asked for errors. */
const CHECK_EVERYTHING: TS.CompilerOptions = {
  noEmit: true,
  composite: false,
  skipLibCheck: false,
  noCheck: false,
  disableSourceOfProjectReferenceRedirect: false,
};

const emitsDeclarations = ({ options }: TS.ParsedCommandLine): boolean =>
  Boolean(options.declaration || options.composite);

/** `lib.dom.d.ts` and the like, for each compiler. They read the same under any tsconfig, and are slow to parse. */
const standardLibraries = new WeakMap<Compiler, Map<string, TS.SourceFile | undefined>>();

function configAbove(folder: string): string | undefined {
  const path = join(folder, 'tsconfig.json');
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : configAbove(dirname(folder));
}

function configPathOf(given: true | string, firstFile: string | undefined): string {
  if (given === true) {
    const found = configAbove(process.cwd()) ?? (firstFile && configAbove(dirname(firstFile)));
    if (!found) throw new UsageError('--typecheck found no tsconfig.json. Name one with --typecheck=PATH.');
    return realpathSync(found);
  }
  const path = statSync(given, { throwIfNoEntry: false })?.isDirectory() ? join(given, 'tsconfig.json') : given;
  if (!existsSync(path)) throw new UsageError(`${path}: no such tsconfig`);
  return realpathSync(path);
}

/** The project's own compiler if it has the API, which TypeScript 7 does not; else ours. */
function compilerFor(configPath: string): Compiler {
  try {
    const theirs: Compiler = createRequire(configPath)('typescript');
    if (typeof theirs.createProgram === 'function') return theirs;
  } catch {
    // The project has none.
  }
  return createRequire(__filename)('typescript');
}

/** A tsconfig with those that it refers to, compiled in memory. */
export class Project {
  readonly ts: Compiler;
  readonly configPath: string;
  private readonly configs = new Map<string, TS.ParsedCommandLine>();
  private readonly parsed = new Map<string, TS.SourceFile | undefined>();
  private readonly realPaths = new Map<string, string>();

  constructor(given: true | string, firstFile: string | undefined) {
    this.configPath = configPathOf(given, firstFile);
    this.ts = compilerFor(this.configPath);
    this.readConfig(this.configPath);
  }

  private readConfig(path: string): void {
    if (this.configs.has(path)) return;
    const { ts } = this;
    const { error } = ts.readConfigFile(path, ts.sys.readFile);
    // Only this way of reading keeps the file's syntax tree, which the compiler needs for a reference.
    const parsed = ts.parseJsonSourceFileConfigFileContent(
      ts.readJsonConfigFile(path, ts.sys.readFile),
      ts.sys,
      dirname(path),
      undefined,
      path,
    );
    const fault =
      error ?? parsed.errors.find(({ code }) => !NO_INPUTS.includes(code) && !UNKNOWN_OPTION.includes(code));
    if (fault) throw new UsageError(`${displayPath(path)}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`);
    this.configs.set(path, parsed);
    for (const reference of parsed.projectReferences ?? [])
      this.readConfig(resolve(ts.resolveProjectReferencePath(reference)));
  }

  realPathOf(fileName: string): string {
    return cached(this.realPaths, fileName, () => (existsSync(fileName) ? realpathSync(fileName) : resolve(fileName)));
  }

  /** Whether the project's types say where `null` and `undefined` may be. */
  get tracksNull(): boolean {
    return [...this.configs.values()].every(({ options }) => options.strictNullChecks ?? options.strict);
  }

  /** One program for each tsconfig, in which `texts` (by real path) stand in for the files on disk. */
  compile(texts: ReadonlyMap<string, string>, overrides: TS.CompilerOptions = {}): TS.Program[] {
    return [...this.configs].flatMap(([configPath, config]) => {
      if (config.fileNames.length === 0) return [];
      const options = { ...config.options, ...CHECK_EVERYTHING, declaration: emitsDeclarations(config), ...overrides };
      return this.ts.createProgram({
        rootNames: config.fileNames,
        options,
        projectReferences: this.referencesOf(config),
        host: this.hostFor(configPath, options, texts),
      });
    });
  }

  /**
   * The projects whose sources stand in for their built `.d.ts` files, which would not show the rewrites.
   * A workspace package may import another without listing it in `references`, so every other library counts.
   */
  private referencesOf(config: TS.ParsedCommandLine): TS.ProjectReference[] {
    const own = new Set(config.fileNames);
    // The compiler does not check a file that belongs to a reference, so two projects must not leave one to each other.
    const isApart = (other: TS.ParsedCommandLine): boolean =>
      other.fileNames.length > 0 && !other.fileNames.some((name) => own.has(name) && !/\.d\.[cm]?ts$/.test(name));
    return [...this.configs].flatMap(([path, other]) =>
      other !== config && emitsDeclarations(other) && !other.options.outFile && isApart(other) ? { path } : [],
    );
  }

  /** The files that a program answers for: not the standard library, a package, or a file of another tsconfig. */
  ownFilesOf(program: TS.Program, alsoOwn: ReadonlySet<string>): TS.SourceFile[] {
    const realPathsOf = (names: readonly string[]): Set<string> => new Set(names.map((name) => this.realPathOf(name)));
    const roots = realPathsOf(program.getRootFileNames());
    const referenced = realPathsOf(
      (program.getProjectReferences() ?? []).flatMap(({ path }) => this.configs.get(path)?.fileNames ?? []),
    );
    return program.getSourceFiles().filter((file) => {
      const realPath = this.realPathOf(file.fileName);
      if (roots.has(realPath) || referenced.has(realPath)) return roots.has(realPath);
      const isForeign = program.isSourceFileDefaultLibrary(file) || program.isSourceFileFromExternalLibrary(file);
      return !isForeign || alsoOwn.has(realPath);
    });
  }

  private hostFor(
    configPath: string,
    options: TS.CompilerOptions,
    texts: ReadonlyMap<string, string>,
  ): TS.CompilerHost & Pick<TS.WatchCompilerHost<TS.BuilderProgram>, 'useSourceOfProjectReferenceRedirect'> {
    const disk = this.ts.createCompilerHost(options, true);
    const libraryFolder = dirname(disk.getDefaultLibFileName(options));
    const libraries = cached(standardLibraries, this.ts, () => new Map<string, TS.SourceFile | undefined>());
    const textOf = (fileName: string): string | undefined => texts.get(this.realPathOf(fileName));
    const newFolders = [...texts.keys()].filter((path) => !existsSync(path)).map((path) => join(dirname(path), '/'));
    return {
      ...disk,
      // As in tsc, JSDoc is parsed only where it can cause an error.
      jsDocParsingMode: this.ts.JSDocParsingMode?.ParseForTypeErrors,
      useSourceOfProjectReferenceRedirect: () => true,
      // A reference's own references may lead back to this project, whose files would then go unchecked.
      getParsedCommandLine: (path) => {
        const config = this.configs.get(resolve(path));
        return config && { ...config, projectReferences: undefined };
      },
      fileExists: (fileName) => textOf(fileName) !== undefined || disk.fileExists(fileName),
      directoryExists: (folder) =>
        this.ts.sys.directoryExists(folder) || newFolders.some((each) => each.startsWith(join(resolve(folder), '/'))),
      getSourceFile: (fileName, version) => {
        if (dirname(fileName) === libraryFolder)
          return cached(libraries, fileName, () => disk.getSourceFile(fileName, version));
        const key = `${configPath}\0${fileName}`;
        const text = textOf(fileName);
        if (text === undefined) return cached(this.parsed, key, () => disk.getSourceFile(fileName, version));
        if (this.parsed.get(key)?.text !== text)
          this.parsed.set(key, this.ts.createSourceFile(fileName, text, version, true));
        return this.parsed.get(key);
      },
    };
  }
}
