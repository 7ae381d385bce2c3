// Reads the few compiler options that matter to a rewrite. Loading the compiler for that would take longer than most runs.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { asObject, asString, asStrings, isFile, readJson, type JsonObject } from './folder';

export interface CompilerSettings {
  options: JsonObject;
  /** False if it extends a file that is not there, which might set any option. */
  isComplete: boolean;
}

/** `./base` may mean `./base.json`, and a folder means the tsconfig.json in it. */
const configAt = (path: string): string | undefined => [path, `${path}.json`, join(path, 'tsconfig.json')].find(isFile);

/** The file that `"extends": specifier` names. Resolving a package does not run it. */
function resolveBase(specifier: string, from: string): string | undefined {
  if (isAbsolute(specifier) || /^\.\.?(?:[\\/]|$)/.test(specifier)) return configAt(resolve(dirname(from), specifier));
  const resolver = createRequire(realpathSync(from));
  try {
    const exported = resolver.resolve(specifier);
    if (exported.endsWith('.json')) return exported;
  } catch {
    // A package that has only a tsconfig.json has no entry point.
  }
  return resolver.resolve
    .paths(specifier)
    ?.map((folder) => configAt(join(folder, specifier)))
    .find(Boolean);
}

/** `extending` holds the files on the way here, so that a cycle ends. */
function settingsIn(path: string | undefined, extending: readonly string[] = []): CompilerSettings {
  if (path === undefined || extending.includes(path)) return { options: {}, isComplete: false };
  const config = readJson(path);
  const bases = asStrings(config.extends).map((base) => settingsIn(resolveBase(base, path), [...extending, path]));
  return {
    options: Object.assign({}, ...bases.map(({ options }) => options), asObject(config.compilerOptions)),
    isComplete: bases.every(({ isComplete }) => isComplete),
  };
}

/** One entry, or several for `{ "files": [], "references": [...] }`, which compiles nothing itself. */
export function readCompilerSettings(path: string): CompilerSettings[] {
  const { files, include, references } = readJson(path);
  const isEmpty = [files, include].some(Array.isArray) && [files, include].flatMap(asStrings).length === 0;
  if (!isEmpty || !Array.isArray(references)) return [settingsIn(path)];
  return references
    .flatMap((reference) => asStrings(asObject(reference).path))
    .map((reference) => settingsIn(configAt(resolve(dirname(path), reference))));
}

function targetsEs5({ options, isComplete }: CompilerSettings, compilerVersion: string): boolean {
  const target = asString(options.target);
  if (target !== undefined) return /^es[35]$/i.test(target);
  // Until TypeScript 6 the default was ES5 or older, except under `"module": "node16"` and its successors.
  const isOldCompiler = /^\D*[0-5]\b/.test(compilerVersion);
  return isComplete && isOldCompiler && !/^node/i.test(asString(options.module) ?? '');
}

/** Whether the compiler refuses `f(...arguments)` and other spreads of what is not an array (TS2802). */
export function spreadsOnlyArrays(settings: CompilerSettings, compilerVersion: string): boolean {
  return targetsEs5(settings, compilerVersion) && settings.options.downlevelIteration !== true;
}
