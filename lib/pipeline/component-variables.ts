// A component's script is not run once from top to bottom, so the order of its statements says little about these variables.
import type * as t from '@babel/types';
import type { Source } from '../source';

const NAME = /[\p{ID_Continue}$]+/gu;

function variablesOf(statement: t.Node | null | undefined): t.Node[] {
  const isVariable = statement?.type === 'VariableDeclaration' && statement.kind !== 'const';
  return isVariable ? statement.declarations.map(({ id }) => id) : [];
}

function namesIn(source: Source, nodes: readonly t.Node[]): string[] {
  return nodes.flatMap((node) => source.textOf(node).match(NAME) ?? []);
}

/** Svelte's props, which the parent component may set: `export let xs = [1]` or `export { xs }`. */
export function findProps(source: Source): string[] {
  const exported = source.program.body.flatMap((statement) =>
    statement.type === 'ExportNamedDeclaration' ? [...variablesOf(statement.declaration), ...statement.specifiers] : [],
  );
  return namesIn(source, exported);
}

/**
 * The top-level variables that are assigned again. Svelte runs `$: f(xs)` anew after each assignment,
 * and `<script setup>` runs for each instance, with the values that the last one left in its sibling.
 */
export function findReassigned(source: Source): string[] {
  const { program, scope } = source;
  return namesIn(source, program.body.flatMap(variablesOf)).filter((name) => {
    const binding = scope.declaredIn(program, name);
    return binding !== undefined && scope.writesOf(binding).length > 0;
  });
}
