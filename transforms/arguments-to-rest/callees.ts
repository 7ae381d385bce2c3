import type * as t from '@babel/types';
import { cached } from '../../lib/collections';
import { originOf } from '../../lib/scope/imports';
import { isWritten } from '../../lib/scope/roles';
import type { Source } from '../../lib/source';
import {
  dottedPathOf,
  isCall,
  isClass,
  isMember,
  keyNameOf,
  propertyNameOf,
  withoutTypes,
} from '../../lib/syntax/nodes';
import type { RestJob } from './reasons';
import { functionOf, ownerOf } from './sites';

const MAX_ALIASES = 8;

/** The expression itself, or what the constant that it names was set to. */
function resolved(source: Source, expression: t.Node): t.Node {
  let node = withoutTypes(expression);
  for (let step = 0; step < MAX_ALIASES; step++) {
    const binding = source.scope.bindingOf(node);
    const value = binding && source.scope.constantValueOf(binding);
    if (!value) break;
    node = withoutTypes(value);
  }
  return node;
}

/** `'slice'` for `Array.prototype.slice`, `[].slice` and constants that hold them. */
export function arrayMethodOf(source: Source, expression: t.Node): string | undefined {
  const origin = originOf(expression, source);
  const [root, prototype, method, more] = origin && origin.module === undefined ? origin.path : [];
  if (root === 'Array' && prototype === 'prototype' && more === undefined) return method;
  const member = resolved(source, expression);
  return isMember(member) && resolved(source, member.object).type === 'ArrayExpression'
    ? propertyNameOf(member)
    : undefined;
}

interface OwnApplies {
  any: boolean;
  /** `a.b` for each `a.b.apply = ...`. */
  assignedOn: Set<string | undefined>;
  /** The classes and object literals with such a member. */
  holders: Set<t.Node | undefined>;
  /** `runner` for `{ runner: { apply() {} } }` and `tools.runner = { apply() {} }`. */
  keptAs: Set<string | undefined>;
}

const ownApplies = new WeakMap<Source, OwnApplies>();
const pathOf = (node: t.Node): string | undefined => dottedPathOf(node)?.names.join('.');

function findOwnApplies({ tree }: Source): OwnApplies {
  const found: OwnApplies = { any: false, assignedOn: new Set(), holders: new Set(), keptAs: new Set() };
  for (const word of tree.nodesAtWord('apply')) {
    const parent = tree.parentOf(word);
    if (isMember(parent) && parent.property === word && isWritten(parent, tree)) {
      found.any = true;
      found.assignedOn.add(pathOf(parent.object) ?? '');
    } else if (parent && keyNameOf(parent) === 'apply') {
      found.any = true;
      const holder = tree.closest(parent, (above) => above.type === 'ObjectExpression' || isClass(above));
      const keeper = holder && tree.parentOf(holder);
      found.holders.add(holder);
      if (keeper)
        found.keptAs.add(keeper.type === 'AssignmentExpression' ? propertyNameOf(keeper.left) : keyNameOf(keeper));
    }
  }
  return found;
}

/** Whether `receiver.apply` is the method of functions, which takes any list and keeps none. */
export function applyKindOf(job: RestJob, receiver: t.Node): 'built-in' | 'own' | 'unsure' {
  const { source } = job;
  const own = cached(ownApplies, source, () => findOwnApplies(source));
  const value = resolved(source, receiver);
  const isObject =
    value.type === 'ObjectExpression' ||
    (value.type === 'NewExpression' && !/^(?:Function|Proxy)$/.test(pathOf(value.callee) ?? ''));
  const holder = source.scope.bindingOf(value)?.declarations[0].node ?? value;
  const fact = job.typeFactOf(receiver);
  if (isObject || fact === 'own-apply' || own.holders.has(holder) || own.assignedOn.has(pathOf(receiver))) return 'own';
  if (isMember(value) && own.keptAs.has(propertyNameOf(value) ?? '')) return 'own';
  if (fact === 'function' || functionOf(source, receiver) || arrayMethodOf(source, receiver)) return 'built-in';
  const origin = originOf(receiver, source);
  const isWholeModule = origin?.module !== undefined && origin.path.every((name) => name === 'default');
  return own.any || isWholeModule ? 'unsure' : 'built-in';
}

const wordUsers = new WeakMap<Source, Map<string, Set<t.Node | undefined>>>();

function usesOwn(source: Source, fn: t.Function, word: 'this' | 'arguments'): boolean {
  const byWord = cached(wordUsers, source, () => new Map<string, Set<t.Node | undefined>>());
  const find = (): t.Node[] =>
    word === 'this'
      ? source.tree.nodesAtWord(word).filter(({ type }) => type === 'ThisExpression')
      : source.tree.namesOf(word);
  return cached(byWord, word, () => new Set(find().map((node) => ownerOf(source, node)))).has(fn);
}

/** Whether a callback can see its argument at `position`. Nothing means that the file does not show the callback. */
export function seesArgument(source: Source, callback: t.Node | undefined, position: number): boolean | undefined {
  const fn = callback && functionOf(source, callback);
  const binding = callback && source.scope.bindingOf(callback);
  if (!fn || (binding && !source.scope.isConstant(binding))) return undefined;
  return fn.params.length > position || fn.params.at(-1)?.type === 'RestElement' || usesOwn(source, fn, 'arguments');
}

const givenMethods = new WeakMap<t.Node, boolean>();

/** Whether a call in the file passes `fn` a function that uses `this`. In `arguments[0]()`, that is the object. */
export function isGivenMethod(source: Source, fn: t.Function): boolean {
  return cached(givenMethods, fn, () => {
    const parent = source.tree.parentOf(fn);
    const id =
      parent?.type === 'VariableDeclarator' ? parent.id : fn.type === 'FunctionDeclaration' ? fn.id : undefined;
    const binding = id && source.scope.bindingOf(id);
    const calls = [fn, ...(binding ? source.scope.referencesOf(binding) : [])].map((each) =>
      source.tree.parentOf(each),
    );
    return calls.filter(isCall).some((call) =>
      call.arguments.some((argument) => {
        const given = functionOf(source, argument);
        return given !== undefined && given !== fn && usesOwn(source, given, 'this');
      }),
    );
  });
}
