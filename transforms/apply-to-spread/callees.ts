import type * as t from '@babel/types';
import { cached } from '../../lib/collections';
import { originOf } from '../../lib/scope/imports';
import { isWritten } from '../../lib/scope/roles';
import type { Source } from '../../lib/source';
import {
  dottedPathOf,
  isFunction,
  isMember,
  isSignature,
  keyNameOf,
  propertyNameOf,
  withoutTypes,
} from '../../lib/syntax/nodes';
import { arrayMethodOf, globalNameOf } from './builtins';
import { definitionsOf, membersNamed, ownersOf, thisScopeOf, valuesBehind } from './definitions';
import type { Reader } from './lists/shape';

const MODULE_WITH_APPLY = /^(?:async(?:-es)?|neo-async|ramda|rambda|lodash\/fp)$/;
const GLOBAL_WITH_APPLY = /^(?:(?:globalThis|window|self|global)\.)?(?:Reflect|async|R)$/;

/** `a.b` for `a.b` and `this.a.b` for `this.a.b`. */
export function pathTextOf(node: t.Node): string | undefined {
  const inner = withoutTypes(node);
  if (inner.type === 'Identifier') return inner.name;
  if (inner.type === 'ThisExpression') return 'this';
  if (!isMember(inner)) return undefined;
  const { property } = inner;
  const name = property.type === 'PrivateName' ? `#${property.id.name}` : propertyNameOf(inner);
  const owner = name === undefined ? undefined : pathTextOf(inner.object);
  return owner && `${owner}.${name}`;
}

interface OwnApplies {
  /** The `x` of each `x.apply = ...`. */
  assignedTo: Set<string | undefined>;
  /** Whether any object of the file has a member named `apply`. */
  any: boolean;
}
const ownApplies = new WeakMap<Source, OwnApplies>();

function ownAppliesOf(source: Source): OwnApplies {
  return cached(ownApplies, source, () => {
    const holders = source.tree.nodesAtWord('apply').flatMap((word) => source.tree.parentOf(word) ?? []);
    const assigned = holders
      .filter(isMember)
      .filter((each) => propertyNameOf(each) === 'apply' && isWritten(each, source.tree));
    const assignedTo = new Set(assigned.flatMap(({ object }) => pathTextOf(object) ?? []));
    return { assignedTo, any: assigned.length > 0 || holders.some((holder) => keyNameOf(holder) === 'apply') };
  });
}

function isLibraryWithApply(node: t.Node, source: Source): boolean {
  const origin = dottedPathOf(node) || node.type === 'CallExpression' ? originOf(node, source) : undefined;
  if (!origin) return false;
  if (origin.module === undefined) return GLOBAL_WITH_APPLY.test(origin.path.join('.'));
  const isNamespace =
    origin.via.at(-1)?.declarations[0].node.type === 'ImportNamespaceSpecifier' && origin.path.length === 0;
  // TypeScript once imported a module that is a function with `* as`.
  if (isNamespace && source.language !== 'typescript') return true;
  return MODULE_WITH_APPLY.test(origin.module) && origin.path.every((name) => name === 'default');
}

function isObjectWithApply(value: t.Node, source: Source): boolean {
  const { assignedTo, any } = ownAppliesOf(source);
  if (value.type === 'Super' || value.type === 'ObjectExpression' || assignedTo.has(pathTextOf(value))) return true;
  if (value.type === 'NewExpression') return !/^(?:Function|Proxy)$/.test(globalNameOf(value.callee, source) ?? '');
  if (value.type === 'ThisExpression') return any || ownersOf(value, source).length > 0;
  return any && ownersOf(value, source).some((owner) => membersNamed(owner, 'apply').length > 0);
}

export const definesApply = (source: Source): boolean => ownAppliesOf(source).any;

/** Whether the file shows that the `apply` of this value is not `Function.prototype.apply`. */
export function hasOwnApply(callee: t.Node, reader: Reader): boolean {
  const { source } = reader;
  if (
    valuesBehind(callee, source).some((value) => isObjectWithApply(value, source) || isLibraryWithApply(value, source))
  )
    return true;
  // An object may also arrive by an assignment, as an argument or as a result.
  return definesApply(source) && reader.shapeOf(callee).kind === 'array-like';
}

export function isKnownFunction(callee: t.Node, source: Source): boolean {
  const binding = source.scope.bindingOf(callee);
  if (binding && source.scope.writesOf(binding).length > 0) return false;
  const isFunctionType = (type: t.Node | undefined): boolean =>
    type !== undefined && (isSignature(type) || source.textOf(type) === 'Function');
  return valuesBehind(callee, source).some(
    (value) =>
      isFunction(value) ||
      isSignature(value) ||
      arrayMethodOf(value, source) !== undefined ||
      definitionsOf(value, source).some(({ type }) => isFunctionType(type)),
  );
}

const readers = new WeakMap<t.Node, boolean>();

/** Sloppy functions get the global object for both null and undefined. Only a strict one can tell them apart. */
export function seesNullThis(callee: t.Node, source: Source): boolean {
  const inner = withoutTypes(callee);
  const called = inner.type === 'SequenceExpression' ? (inner.expressions.at(-1) ?? inner) : inner;
  const isOwnThis = (fn: t.Node, node: t.Node): boolean =>
    node.type === 'ThisExpression' && thisScopeOf(node, source) === fn;
  return valuesBehind(called, source)
    .filter(isFunction)
    .some((fn) =>
      cached(
        readers,
        fn,
        () => source.scope.isStrict(fn) && source.tree.nodesAtWord('this', fn).some((node) => isOwnThis(fn, node)),
      ),
    );
}
