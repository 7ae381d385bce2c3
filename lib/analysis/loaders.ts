// The calls that load a module, and the wrappers that compilers and bundlers put around them.
import type * as t from '@babel/types';
import { dottedPathOf, stringValueOf } from '../ast/nodes';
import type { Scope } from '../scope/scope';

/** Any `require` counts, declared or not: AMD factories, bundlers and `createRequire` all make their own. */
const OWN_LOADER = /^(?:require|__require|__(?:non_)?webpack_require__|module\.require)$/;

/** These resolve a relative path from some other file, so only a package name tells what they load. */
const FOREIGN_LOADER =
  /^(?:(?:require\.main|module\.parent|process\.mainModule|window|global|globalThis|Npm|Meteor)\.require|Meteor\.npmRequire)$/;

/** The helpers of Babel, TypeScript, swc, esbuild, Rollup and Parcel. A bundler may number them, as in `__toESM$1`. */
const INTEROP_HELPER =
  /(?:^|\.)(?:_+(?:interop_?(?:require_?)?(?:default|wildcard|namespace)[a-z]*|import(?:Default|Star)|toESM|toModule)|getDefaultExportFromCjs|\$parcel\$interopDefault)(?:\$?\d+)?(?:\._)?$/i;

/** `a.b` for both `a.b()` and `(0, a.b)()`. */
function calleeNameOf({ callee }: t.CallExpression): string {
  const target = callee.type === 'SequenceExpression' ? callee.expressions.at(-1) : callee;
  return (target && dottedPathOf(target)?.names.join('.')) ?? '';
}

/** The call that made the callee: `f(x)` in `f(x)()`, and in `var g = f(x); g()`. */
function makerOf({ callee }: t.CallExpression, scope: Scope): t.CallExpression | undefined {
  const binding = scope.bindingOf(callee);
  const declarator = binding?.declarations[0].node;
  const maker = declarator?.type === 'VariableDeclarator' ? declarator.init : callee;
  return maker?.type === 'CallExpression' && (!binding || scope.constantValueOf(binding)) ? maker : undefined;
}

/** The specifier in `require('a')`, `require.main.require('a')`, `Npm.require('a')` and the like. */
export function loadedModuleOf(call: t.CallExpression, scope: Scope): string | undefined {
  const specifier = stringValueOf(call.arguments[0]);
  const name = calleeNameOf(call);
  if (specifier === undefined || OWN_LOADER.test(name)) return specifier;
  if (specifier.startsWith('.')) return undefined;
  if (FOREIGN_LOADER.test(name)) return specifier;
  const maker = makerOf(call, scope);
  return maker && /(?:^|\.)createRequire$/.test(calleeNameOf(maker)) ? specifier : undefined;
}

/** The module inside a wrapper that gives it a default export, as in `__toESM(require('a'))`. */
export function interopArgumentOf(call: t.CallExpression, scope: Scope): t.Node | undefined {
  if (call.arguments.length > 0) return INTEROP_HELPER.test(calleeNameOf(call)) ? call.arguments[0] : undefined;
  // webpack makes a getter: `var a_default = __webpack_require__.n(a); a_default().b`.
  const maker = makerOf(call, scope);
  return maker && calleeNameOf(maker) === '__webpack_require__.n' ? maker.arguments[0] : undefined;
}

/** `a/b` for `npm:a@2/b`, `https://esm.sh/a@2/b` and `../node_modules/a/b`. Any other specifier stays as it is. */
export function moduleNameOf(specifier: string): string {
  const prefix =
    /^npm:\/?|^https:\/\/(?:esm\.sh|unpkg\.com|cdn\.skypack\.dev|cdn\.jsdelivr\.net\/npm)\/|^.*\/node_modules\//;
  return prefix.test(specifier) ? specifier.replace(prefix, '').replace(/^(@?[^@]+)@[^/]*/, '$1') : specifier;
}
