import type * as t from '@babel/types';
import { isClass, isStatic } from '../../../lib/ast/nodes';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { contains, startOf } from '../../../lib/text/span';

/** Whether the compiler lets `use` refer to a type parameter that is declared around it. */
export function isTypeParameterInScope({ tree }: Source, { scope, declarations }: Binding, use: t.Node): boolean {
  const [{ node: parameter }] = declarations;
  // `T extends Box<infer U> ? U : never` has a `U` only in its first branch.
  if (scope.type === 'TSConditionalType') return contains(scope.trueType, use);
  if (scope.type === 'TSMappedType') return !contains(parameter, use);
  // In `<A = B, B = 1>`, a default cannot use a later parameter.
  const other = tree.closest(use, (above) => tree.parentOf(above) === tree.parentOf(parameter));
  if (other?.type === 'TSTypeParameter' && other.default && contains(other.default, use))
    return startOf(parameter) < startOf(other);
  if (!isClass(scope)) return true;
  const member = tree.closest(use, (above) => tree.parentOf(above) === scope.body);
  return !isStatic(member);
}
