import { basename, resolve } from 'node:path';
import type * as t from '@babel/types';
import { callOf, importsFile, withoutExtension } from '../analysis/export-uses';
import { originOf, possibleOriginsOf, type Origin } from '../analysis/imports';
import { moduleNameOf } from '../analysis/loaders';
import { mayBe } from '../analysis/values/may-be';
import { storesOf } from '../analysis/values/properties';
import {
  guardFor,
  isCall,
  isMember,
  keyNameOf,
  lastNameOf,
  propertyNameOf,
  stringValueOf,
  withoutTypes,
} from '../ast/nodes';
import type { Job } from '../codemod';
import type { Binding } from '../scope/scope';
import type { Source } from '../source';
import { valueOf } from './callbacks';
import type { AsyncSettings } from './options';

export type Context = Pick<Job<string, string, AsyncSettings>, 'source' | 'settings'>;

/** One of async's functions, as a file reaches it. */
export interface AsyncExport {
  name: string;
  /** The package, or the name given to `--module`. `undefined` for a global, or a value from elsewhere. */
  library: string | undefined;
  /** False where the file only suggests that it is async's, as with `app.async.whilst`. */
  isCertain: boolean;
  /** The variables that it passed through, nearest first. */
  via: Binding[];
}

const PACKAGES = ['async', 'async-es', 'neo-async'];
const GLOBAL_OBJECTS = new Set(['window', 'self', 'global', 'globalThis']);

/** Only these names say enough to be taken for async's when nothing declares them. */
export const APPLY_EACH_NAMES = ['applyEach', 'applyEachSeries'];

/** Files that hold the whole library, such as `async/dist/async.min.js`. */
const WHOLE_LIBRARY = /^(?:(?:dist|lib)\/)?(?:async(?:\.min)?|index)$/;

export function isAdapterFile({ source, settings }: Context): boolean {
  return settings.adapter !== undefined && resolve(source.path) === resolve(settings.adapter);
}

/** The library that a specifier names, and the function if it is like `async/applyEach`. */
function libraryOf(context: Context, specifier: string): { library: string; path: string[] } | undefined {
  const { adapter, module } = context.settings;
  if (adapter !== undefined && importsFile(context.source, specifier, adapter)) return undefined;
  for (const library of [...module, ...PACKAGES]) {
    const isFile = module.includes(library) && importsFile(context.source, specifier, library);
    if (specifier === library || isFile) return { library, path: [] };
    if (!specifier.startsWith(`${library}/`)) continue;
    const file = withoutExtension(specifier.slice(library.length + 1));
    return { library, path: WHOLE_LIBRARY.test(file) ? [] : [file] };
  }
  return undefined;
}

function pathBelowGlobal(path: string[]): string[] | undefined {
  const [first = '', ...rest] = GLOBAL_OBJECTS.has(path[0] ?? '') ? path.slice(1) : path;
  if (first === 'async') return rest;
  return APPLY_EACH_NAMES.includes(first) && rest.length === 0 ? [first] : undefined;
}

/** A part of async: the whole library for an empty path, or the function that the path names. */
interface Part extends Omit<AsyncExport, 'name'> {
  path: string[];
}

function partAt(context: Context, origin: Origin): Part | undefined {
  const found = origin.module === undefined ? undefined : libraryOf(context, origin.module);
  if (origin.module !== undefined && !found) return undefined;
  const path = found ? [...found.path, ...origin.path] : pathBelowGlobal(origin.path);
  const names = path?.filter((name) => name !== 'default');
  // A module of the project may pass the library on under its name: `export { async }`.
  if (found && names?.[0] === 'async') names.shift();
  return names && { path: names, library: found?.library, via: origin.via, isCertain: true };
}

/** The part of async that an expression is imported as. With `cond ? require('async') : other` it is not certain. */
function importedPartOf(context: Context, expression: t.Node): Part | undefined {
  const parts = [...possibleOriginsOf(expression, context.source)].map((origin) => origin && partAt(context, origin));
  const known = parts.filter((part) => part !== undefined);
  // Of several ways to async, the one that allows the fewest rewrites decides.
  const part =
    known.find(({ library }) => library === 'neo-async') ?? known.find(({ library }) => !library) ?? known[0];
  if (!part || known.some(({ path }) => path.join() !== part.path.join())) return undefined;
  return { ...part, isCertain: known.length === parts.length };
}

const ASYNC_NAME = /^[_$]*async(?:js|lib)?$/i;

/** No other common library has functions with these names. */
export const DISTINCTIVE_NAMES = ['whilst', 'doWhilst', 'doUntil', 'doDuring'];

const isOwnObject = guardFor(
  'ObjectExpression',
  'FunctionExpression',
  'FunctionDeclaration',
  'ArrowFunctionExpression',
);

/** Whether a value from elsewhere may be async: the parameter in `function (async)`, `app.async`, or `this.flow`. */
function mayBeLibrary(context: Context, expression: t.Node): boolean {
  const { source } = context;
  const isNamedAsync = (node: t.Node): boolean => {
    const origin = originOf(node, source);
    if (origin?.module === undefined) {
      // `injector.get('async')`, or the `lib` of `function ({ async: lib })`.
      const id = source.scope.bindingOf(node)?.declarations[0].id;
      const key = id && keyNameOf(source.tree.parentOf(id) ?? id);
      return [isCall(node) ? stringValueOf(node.arguments[0]) : lastNameOf(node), key].some((name) =>
        ASYNC_NAME.test(name ?? ''),
      );
    }
    // `require('grunt').util.async` and `require('./vendor/async')` may be async. `require('asyncawait/async')` is not.
    const file = origin.module.startsWith('.') ? basename(withoutExtension(origin.module), '.min') : '';
    return ASYNC_NAME.test(origin.path.findLast((name) => name !== 'default') ?? file);
  };
  const values = originOf(expression, source)?.module === undefined ? mayBe(expression, source) : [expression];
  if (values.some((value) => importedPartOf(context, value)?.path.length === 0)) return true;
  return !isOwnObject(valueOf(source, expression)) && values.some(isNamedAsync);
}

/** The object and the key in `object.key`, and for the `key` that `const { key } = object` declares. */
function accessOf({ tree, scope }: Source, node: t.Node): { object: t.Node; key: string | undefined } | undefined {
  if (isMember(node)) return { object: node.object, key: propertyNameOf(node) };
  const declaration = scope.bindingOf(node)?.declarations[0];
  const property = declaration && tree.parentOf(declaration.id);
  if (declaration?.node.type !== 'VariableDeclarator' || !declaration.node.init || !property) return undefined;
  const isTopLevel = tree.parentOf(property) === declaration.node.id;
  return isTopLevel ? { object: declaration.node.init, key: keyNameOf(property) } : undefined;
}

/** `flow.whilst`, where `flow` is a parameter, a property or a file of the project, and this file defines no `whilst`. */
function isDistinctive({ source }: Context, object: t.Node, key: string): boolean {
  if (!DISTINCTIVE_NAMES.includes(key) || storesOf(key, source).length > 0) return false;
  const origin = originOf(object, source);
  return origin ? origin.module?.startsWith('.') === true : withoutTypes(object).type !== 'ThisExpression';
}

function possibleExportOf(context: Context, expression: t.Node): AsyncExport | undefined {
  const { source, settings } = context;
  const { object, key } = accessOf(source, withoutTypes(expression)) ?? {};
  if (!object || key === undefined) return undefined;
  // `items.map(fn)` is the method of arrays. async's takes more arguments, and this spares a search for each such call.
  if (key in Array.prototype && (callOf(source, expression)?.arguments.length ?? Infinity) < 2) return undefined;
  if (settings.adapter && importsFile(source, originOf(object, source)?.module ?? '', settings.adapter))
    return undefined;
  const mayBeAsync = isDistinctive(context, object, key) || mayBeLibrary(context, object);
  return mayBeAsync ? { name: key, library: undefined, via: [], isCertain: false } : undefined;
}

/** `import { whilst } from './flow'`, where that file may pass async's function on. */
function possibleImportOf({ source }: Context, expression: t.Node): AsyncExport | undefined {
  const isImported = source.scope.bindingOf(expression)?.declarations[0].kind === 'import';
  const { module = '', path: [name = '', deeper] = [] } = (isImported && originOf(expression, source)) || {};
  const mayBeAsync = module.startsWith('.') && !deeper && DISTINCTIVE_NAMES.includes(name);
  return mayBeAsync ? { name, library: undefined, via: [], isCertain: false } : undefined;
}

/** Which of async's functions an expression is or may be. With `property`, it asks about `expression.property`. */
export function asyncExportOf(context: Context, expression: t.Node, property?: string): AsyncExport | undefined {
  const part = importedPartOf(context, expression);
  if (!part)
    return property === undefined
      ? (possibleExportOf(context, expression) ?? possibleImportOf(context, expression))
      : undefined;
  const { path, ...how } = part;
  const [name, deeper] = property === undefined ? path : [...path, property];
  return name !== undefined && deeper === undefined ? { name, ...how } : undefined;
}

/** The strings that name async or a file in it, each with that file. */
export function specifiersOfAsync(context: Context): { node: t.StringLiteral; library: string; file: string }[] {
  return context.source.tree.nodesAtWord('async').flatMap((node) => {
    if (node.type !== 'StringLiteral') return [];
    const specifier = moduleNameOf(node.value);
    const found = libraryOf(context, specifier);
    return found ? { node, library: found.library, file: specifier.slice(found.library.length + 1) } : [];
  });
}

/** Whether the file imports async, or has a variable or a property of that name. */
export function mentionsAsync(context: Context): boolean {
  return context.source.tree.namesOf('async').length > 0 || specifiersOfAsync(context).length > 0;
}
