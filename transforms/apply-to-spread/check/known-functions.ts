import type * as t from '@babel/types';
import { originOf } from '../../../lib/analysis/imports';
import { mayBe } from '../../../lib/analysis/values/may-be';
import { mustBeGlobal } from '../../../lib/analysis/values/must-be';
import { propertyWritesOf } from '../../../lib/analysis/values/properties';
import { dottedPathOf, isFunction, isMember, withoutTypes } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';

/** Not `Array.of` or `Promise.all`, which construct their `this`. */
const BUILT_IN = new RegExp(
  `^(?:${[
    String.raw`(?:Math|JSON|Reflect)\.\w+`,
    String.raw`String\.(?:fromCharCode|fromCodePoint|raw)`,
    String.raw`Object\.(?:assign|create|keys|values|entries|is|defineProperty|defineProperties)`,
    String.raw`Date\.(?:UTC|parse)`,
    'Array',
  ].join('|')})$`,
);

/** Some consoles need their own `this`, so these count only where the new call gives it to them. */
const CONSOLE = /^console\.(?:log|info|warn|error|debug|trace|assert|dir|table|group|groupCollapsed)$/;

interface Library {
  module: RegExp;
  /** The names that it goes by as a global or a parameter. */
  alias?: RegExp;
  functions: readonly string[];
}

/** The functions that take any number of arguments and ignore `this`. `$.extend(a)` extends `this`, so it is not here. */
export const LIBRARIES: readonly Library[] = [
  { module: /^(?:node:)?path(?:\/posix|\/win32)?$/, functions: ['join', 'resolve'] },
  { module: /^(?:node:)?util$/, functions: ['format'] },
  {
    module: /^(?:lodash(?:-es)?|underscore)$/,
    alias: /^(?:_|lodash|underscore)$/,
    functions: `assign assignIn at bind bindAll compose concat defaults defaultsDeep difference extend flow flowRight
      intersection merge omit partial partialRight pick pull range sortBy union unionBy unzip without xor zip zipWith`.split(
      /\s+/,
    ),
  },
  { module: /^jquery$/, alias: /^(?:\$|jQuery)$/, functions: ['when', 'merge'] },
  { module: /^angular$/, alias: /^angular$/, functions: ['extend', 'merge'] },
  { module: /^ramda$/, functions: ['compose', 'pipe'] },
  { module: /^redux$/, functions: ['compose', 'applyMiddleware'] },
];

/** `Array` itself, `var max = Math.max` and `var { max } = Math`. Other variables are not worth following. */
function mayAliasBuiltIn(callee: t.Node, { scope }: Source): boolean {
  const declared = scope.bindingOf(callee)?.declarations[0].node;
  const value = declared?.type === 'VariableDeclarator' ? declared.init : declared ? undefined : callee;
  return /^(?:Math|JSON|Reflect|String|Object|Date|Array)$/.test((value && dottedPathOf(value)?.root.name) ?? '');
}

/** Whether a function works alike with any `this`: for certain, or if `_` or `$` is the library that it looks like. */
export function ignoresAnyThis(callee: t.Node, source: Source): 'certainly' | 'by-name' | undefined {
  const path = dottedPathOf(callee);
  const member = withoutTypes(callee);
  if (!path) return undefined;
  const name = path.names.at(-1) ?? '';
  if (!isMember(member))
    return mayAliasBuiltIn(callee, source) && mustBeGlobal(callee, BUILT_IN, source) ? 'certainly' : undefined;
  const isBuiltInName = [Math, JSON, Reflect, String, Object, Date, console].some((owner) => name in owner);
  if (isBuiltInName && (mustBeGlobal(callee, BUILT_IN, source) ?? mustBeGlobal(callee, CONSOLE, source)))
    return 'certainly';

  const libraries = LIBRARIES.filter(({ functions }) => functions.includes(name));
  if (libraries.length === 0) return undefined;
  const isReplaced = propertyWritesOf(name, source).some(({ object }) =>
    mayBe(object, source, 0).some((each) => dottedPathOf(each)?.root.name === path.root.name),
  );
  if (isReplaced) return undefined;
  const origin = originOf(member.object, source);
  const { module } = origin ?? {};
  const isWhole = origin?.path.every((each) => /^(?:default|posix|win32)$/.test(each));
  if (module !== undefined && isWhole && libraries.some((library) => library.module.test(module))) return 'certainly';
  const isMadeHere = mayBe(member.object, source, 1).some(
    (value) => isFunction(value) || /^(?:Object|New|Class)/.test(value.type),
  );
  return !isMadeHere && path.names.length === 2 && libraries.some(({ alias }) => alias?.test(path.root.name))
    ? 'by-name'
    : undefined;
}
