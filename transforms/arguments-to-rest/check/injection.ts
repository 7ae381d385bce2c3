import type * as t from '@babel/types';
import {
  isCall,
  isClass,
  isMember,
  keyNameOf,
  pathTextOf,
  propertyNameOf,
  stringValueOf,
  type Call,
} from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';
import { holdersOf } from './holders';
import { textMatches } from '../../../lib/analysis/text-search';

/** `app.factory('name', fn)`, or `app.factory({ name: fn })`. */
const REGISTERS_BY_NAME = /^(?:animation|controller|decorator|directive|factory|filter|provider|service|register)$/;
/** Other frameworks have methods of these names too: `Vue.filter('name', fn)`. */
const COMMON_METHOD = /^(?:directive|filter|register)$/;
/** `app.config(fn)` and `$injector.invoke(fn)`. */
const TAKES_FUNCTION = /^(?:annotate|config|inject|instantiate|invoke|module|run|\$controller)$/;
/** Keys of a provider, a component, a route or a ui-router state. */
const INJECTED_KEY = /^(?:\$get|controller|controllerProvider|templateProvider|onEnter|onExit)$/;
/** A directive's functions get their values by position, whatever they are named. */
const POSITIONAL_KEY = /^(?:link|compile|pre|post)$/;

const SERVICES =
  'scope rootScope http q timeout interval location log injector provide compile parse filter controller resource ' +
  'route routeParams state stateParams cacheFactory templateCache interpolate sce exceptionHandler delegate';
const SERVICE_NAME = new RegExp(`^\\$(?:${SERVICES.replaceAll(' ', '|')}|\\w+Provider)$`);
const SIGN_OF_ANGULAR = /\bangular\b(?!\/)|\$(?:scope|rootScope|http|injector|provide|inject|\w+Provider)\b/;
const SIGN_OF_VUE = /\bcreateApp\b/;
const ANNOTATION = /@ngInject\b/;

const mentionsAngular = (source: Source): boolean => textMatches(source, SIGN_OF_ANGULAR);

function methodNameOf({ callee }: Call): string {
  return (callee.type === 'Identifier' ? callee.name : propertyNameOf(callee)) ?? '';
}

/** Whether a call is AngularJS's: the file mentions it, or the call is on `app`, `myModule` or a chain of such calls. */
function mayBeAngularCall(source: Source, call: Call): boolean {
  let receiver = isMember(call.callee) ? call.callee.object : undefined;
  for (; isCall(receiver); receiver = isMember(receiver.callee) ? receiver.callee.object : undefined) {
    if (/^(?:module|controller|factory|service|provider)$/.test(methodNameOf(receiver))) return true;
  }
  const name = (receiver && pathTextOf(receiver)) ?? '';
  if (name === 'Vue' || textMatches(source, SIGN_OF_VUE)) return false;
  return /(?:app|module|injector)$/i.test(name) || mentionsAngular(source);
}

/** Whether `call` registers or runs `argument`, which is a function, or an object of functions if `isTable`. */
function injects(source: Source, call: t.Node | undefined, argument: t.Node, isTable: boolean): boolean {
  if (!isCall(call)) return false;
  const method = methodNameOf(call);
  const position = call.arguments.findIndex((each) => each === argument);
  if (position === -1) return false;
  // `async.autoInject` reads the names of parameters too.
  if (method === 'autoInject') return isTable;
  if (REGISTERS_BY_NAME.test(method) && position === (isTable ? 0 : 1)) {
    const isPlain =
      isMember(call.callee) && !COMMON_METHOD.test(method) && stringValueOf(call.arguments[0]) !== undefined;
    return isPlain || mayBeAngularCall(source, call);
  }
  if (isTable) return false;
  if (method === 'push' || method === 'unshift')
    return /[iI]nterceptors\.\w+$/.test(pathTextOf(call.callee) ?? '') && mentionsAngular(source);
  return (
    TAKES_FUNCTION.test(method) &&
    (call.callee.type === 'Identifier'
      ? method === 'inject' || mentionsAngular(source)
      : mayBeAngularCall(source, call))
  );
}

/** Whether this member of an object literal is injected: `{ controller: fn }`, `resolve: { user: fn }` and the like. */
function isInjectedMember(source: Source, member: t.Node): boolean {
  const { tree } = source;
  const key = keyNameOf(member) ?? '';
  if (key === '$get' || key === 'controller' || (INJECTED_KEY.test(key) && mentionsAngular(source))) return true;
  const table = tree.parentOf(member);
  const holder = table && tree.parentOf(table);
  if (!table || !holder) return false;
  if (keyNameOf(holder) === 'resolve') return true;
  const isComponent = isCall(holder) && methodNameOf(holder) === 'component' && mayBeAngularCall(source, holder);
  return isComponent ? /^template(?:Url)?$/.test(key) : injects(source, holder, table, true);
}

function isInjectedAt(source: Source, node: t.Node): boolean {
  const value = source.tree.withTypes(node);
  const parent = source.tree.parentOf(value);
  if (node.type === 'ObjectMethod' || node.type === 'ClassMethod') return isInjectedMember(source, node);
  if (parent?.type === 'ObjectProperty' || parent?.type === 'ClassProperty')
    return parent.value === value && isInjectedMember(source, parent);
  if (parent?.type === 'AssignmentExpression' && parent.right === value) {
    const key = propertyNameOf(parent.left) ?? '';
    return key === '$get' || (INJECTED_KEY.test(key) && mentionsAngular(source));
  }
  return injects(source, parent, value, false);
}

/** `'ngInject'` in the body or `@ngInject` in a comment above, for which a build step lists the parameters. */
function isMarkedForBuildStep(source: Source, fn: t.Function): boolean {
  const { tokens, tree } = source;
  if (!textMatches(source, /ngInject/)) return false;
  if (fn.body.type === 'BlockStatement' && fn.body.directives.some(({ value }) => value.value === 'ngInject'))
    return true;
  const statement = tree.closest(fn, ({ type }) => type === 'BlockStatement' || type === 'Program');
  for (let node: t.Node | undefined = fn; node && node !== statement; node = tree.parentOf(node)) {
    if (tokens.commentsBefore(node).some(({ value }) => ANNOTATION.test(value))) return true;
  }
  return false;
}

/**
 * Whether AngularJS may call this function with a service for each parameter. It finds them by name in the source
 * text, and would look for a service named `...rest`. A function that is registered in another file shows itself by
 * parameters such as `$scope`.
 */
export function isInjectedByName(source: Source, fn: t.Function): boolean {
  if (isMarkedForBuildStep(source, fn)) return true;
  const isConstructor = fn.type === 'ClassMethod' && fn.kind === 'constructor';
  const injected = (isConstructor ? source.tree.closest(fn, isClass) : undefined) ?? fn;
  const holders = holdersOf(source, injected);
  // `fn.$inject = [...]` and `['$http', fn]` name the services, so the parameters are not read.
  if (holders.some((node) => propertyNameOf(source.tree.parentOf(node)) === '$inject')) return false;
  if (isClass(injected) && injected.body.body.some((member) => keyNameOf(member) === '$inject')) return false;
  if (holders.some((node) => isInjectedAt(source, node))) return true;

  const key = keyNameOf(fn) ?? keyNameOf(source.tree.parentOf(fn) ?? fn) ?? '';
  const isInArray = (node: t.Node): boolean => source.tree.parentOf(node)?.type === 'ArrayExpression';
  if (POSITIONAL_KEY.test(key) || holders.some(isInArray)) return false;
  return fn.params.some((parameter) => {
    const id = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
    return id.type === 'Identifier' && SERVICE_NAME.test(id.name);
  });
}
