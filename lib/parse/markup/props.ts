import type * as t from '@babel/types';
import type { Span } from '../../text/span';
import { endOf, startOf } from '../../text/span';

/** Where a Svelte script names its props, which the parent may set: `export let xs = [1]` or `export { xs }`. */
export function findPropNames(program: t.Program): Span[] {
  return program.body
    .flatMap((statement): t.Node[] => {
      if (statement.type !== 'ExportNamedDeclaration') return [];
      const { declaration, specifiers } = statement;
      const isVariable = declaration?.type === 'VariableDeclaration' && declaration.kind !== 'const';
      return isVariable ? declaration.declarations.map(({ id }) => id) : specifiers;
    })
    .map((node) => ({ start: startOf(node), end: endOf(node) }));
}
