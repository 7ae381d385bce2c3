import type * as t from '@babel/types';
import { argumentsOwnerOf, namesArgumentsObject } from '../../../../lib/analysis/this-and-arguments';
import { propertyNameOf, withoutTypes } from '../../../../lib/ast/nodes';
import { cached } from '../../../../lib/collections';
import type { Binding } from '../../../../lib/scope/scope';
import type { Source } from '../../../../lib/source';
import { UNKNOWN } from './linear';

const meanings = new WeakMap<t.Node, Binding | t.Function | undefined>();

/** The variable that a name refers to, or for `arguments` its function. It is kept, since code is evaluated many times. */
export function meaningOf(source: Source, name: t.Node): Binding | t.Function | undefined {
  return cached(meanings, name, () =>
    namesArgumentsObject(source, name) ? argumentsOwnerOf(source, name) : source.scope.bindingOf(name),
  );
}

/** The arguments of a call. Those of `slice.apply(list, [1])` are `list` and `1`, as if it were `slice.call`. */
export function argumentsOf(call: t.CallExpression | t.NewExpression): t.Node[] {
  const [receiver, list] = call.arguments;
  if (propertyNameOf(withoutTypes(call.callee)) !== 'apply' || !receiver || !list) return call.arguments;
  if (list.type !== 'ArrayExpression' || list.elements.includes(null) || call.arguments.length > 2) throw UNKNOWN;
  return [receiver, ...list.elements.flatMap((element) => element ?? [])];
}
