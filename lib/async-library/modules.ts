import { dirname, resolve } from 'node:path';
import type * as t from '@babel/types';
import type { Job } from '../codemod';
import { originOf } from '../analysis/imports';
import type { Binding } from '../scope/scope';
import type { AsyncSettings } from './options';

export type Context = Pick<Job<string, string, AsyncSettings>, 'source' | 'settings'>;

/** One of async's functions, as a file reaches it. */
export interface AsyncExport {
  name: string;
  /** The package, or the name given to `--module`. Nothing for a global. */
  library: string | undefined;
  /** The variables that it passed through, nearest first. */
  via: Binding[];
}

const PACKAGES = ['async', 'async-es', 'neo-async'];
const GLOBAL_OBJECTS = new Set(['window', 'self', 'global', 'globalThis']);

/** Only these names say enough to be taken for async's when nothing declares them. */
export const APPLY_EACH_NAMES = ['applyEach', 'applyEachSeries'];

/** Files that hold the whole library, such as `async/dist/async.min.js`. */
const WHOLE_LIBRARY = /^(?:(?:dist|lib)\/)?(?:async(?:\.min)?|index)$/;

const withoutExtension = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/i, '');
const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);
const moduleAt = (...parts: string[]): string => withoutExtension(resolve(...parts)).replace(/[\\/]index$/, '');

/** Whether an import in this file names the file at `path`, which is relative to the working directory. */
export function importsFile({ source }: Context, specifier: string, path: string): boolean {
  return isRelative(specifier) && moduleAt(dirname(source.path), specifier) === moduleAt(path);
}

export function isAdapterFile({ source, settings }: Context): boolean {
  return settings.adapter !== undefined && resolve(source.path) === resolve(settings.adapter);
}

/** The library that a specifier names, and the function if it is like `async/applyEach`. */
function libraryOf(context: Context, specifier: string): { library: string; path: string[] } | undefined {
  const { adapter, module } = context.settings;
  if (adapter !== undefined && importsFile(context, specifier, adapter)) return undefined;
  for (const library of [...module, ...PACKAGES]) {
    const isFile = module.includes(library) && importsFile(context, specifier, library);
    if (specifier === library || isFile) return { library, path: [] };
    if (!specifier.startsWith(`${library}/`)) continue;
    const file = withoutExtension(specifier.slice(library.length + 1));
    return { library, path: WHOLE_LIBRARY.test(file) ? [] : [file] };
  }
  return undefined;
}

function pathBelowGlobal(path: string[]): string[] {
  const [first = '', ...rest] = GLOBAL_OBJECTS.has(path[0] ?? '') ? path.slice(1) : path;
  if (first === 'async') return rest;
  return APPLY_EACH_NAMES.includes(first) && rest.length === 0 ? [first] : [];
}

/** Which of async's functions an expression is, if it is one. With `property`, it asks about `expression.property`. */
export function asyncExportOf(context: Context, expression: t.Node, property?: string): AsyncExport | undefined {
  const origin = originOf(expression, context.source);
  if (!origin) return undefined;
  const steps = property === undefined ? origin.path : [...origin.path, property];
  const found = origin.module === undefined ? undefined : libraryOf(context, origin.module);
  if (origin.module !== undefined && !found) return undefined;
  const path = found ? [...found.path, ...steps] : pathBelowGlobal(steps);
  const names = path.filter((name) => name !== 'default');
  // A module of the project may pass the library on under its name: `export { async }`.
  const [name, deeper] = found && names[0] === 'async' ? names.slice(1) : names;
  return name !== undefined && deeper === undefined ? { name, library: found?.library, via: origin.via } : undefined;
}

/** Whether the file imports async, or has a variable of that name. */
export function mentionsAsync(context: Context): boolean {
  const isLibrary = (node: t.Node): boolean =>
    node.type === 'StringLiteral' ? libraryOf(context, node.value) !== undefined : node.type === 'Identifier';
  return context.source.tree.nodesAtWord('async').some(isLibrary);
}
