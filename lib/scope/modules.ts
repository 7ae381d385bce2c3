import type * as t from '@babel/types';
import { guardFor, isMember } from '../ast/nodes';
import type { Name, Tree } from '../ast/tree';

export const isModuleSyntax = guardFor(
  'ImportDeclaration',
  'ExportNamedDeclaration',
  'ExportDefaultDeclaration',
  'ExportAllDeclaration',
  'TSExportAssignment',
);

/** Whether the program imports or exports, which makes it strict and its top level private. */
export function hasModuleSyntax(program: t.Program): boolean {
  return program.body.some(
    (statement) =>
      isModuleSyntax(statement) ||
      (statement.type === 'TSImportEqualsDeclaration' &&
        statement.moduleReference.type === 'TSExternalModuleReference'),
  );
}

/** Whether the file uses `require`, `module` or `exports` unconditionally, so that it runs only as a module. */
export function needsCommonJs(tree: Tree, isGlobal: (name: Name) => boolean): boolean {
  const uses = ['require', 'module', 'exports'].flatMap((word) => tree.variablesNamed(word, tree.root));
  const isUnconditional = (name: Name): boolean => {
    const parent = tree.parentOf(name);
    const isUsed = isMember(parent) ? parent.object === name : parent?.type === 'CallExpression';
    const statement = tree.closest(name, ({ type }) => /Statement$|Declaration$/.test(type));
    return (
      isUsed && statement?.type !== 'IfStatement' && tree.parentOf(statement ?? name) === tree.root && isGlobal(name)
    );
  };
  // A file that tests for CommonJS, as in `if (typeof module ...)`, also runs without it.
  return uses.some(isUnconditional) && !uses.some((name) => tree.parentOf(name)?.type === 'UnaryExpression');
}
