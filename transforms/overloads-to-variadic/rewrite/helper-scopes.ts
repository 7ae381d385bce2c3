import type * as t from '@babel/types';
import { guardFor } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { declarationIn, membersOf } from '../find';

const isImport = guardFor('ImportDeclaration', 'TSImportEqualsDeclaration', 'TSNamespaceExportDeclaration');

/** After one of these, an ambient scope exports only what it says that it does. */
function limitsExports(statement: t.Node): boolean {
  if (statement.type === 'ExportNamedDeclaration') return !statement.declaration;
  if (statement.type === 'ExportDefaultDeclaration') return !/Declar/.test(statement.declaration.type);
  return statement.type === 'TSExportAssignment' || statement.type === 'ExportAllDeclaration';
}

/** Whether `export {}` would hide nothing that this statement declares. */
function needsNoImplicitExport(statement: t.Node): boolean {
  const isAugmentation =
    statement.type === 'TSModuleDeclaration' && (statement.id.type === 'StringLiteral' || statement.kind === 'global');
  return isAugmentation || isImport(statement) || declarationIn(statement) !== statement;
}

/** Finds the scopes in which a helper type can be declared without other files seeing it. */
export class HelperScopes {
  private readonly source: Source;
  private readonly limited = new Map<t.Node, boolean>();
  private topLevelIsPrivate: boolean | undefined;

  constructor(source: Source) {
    this.source = source;
  }

  /** There is none where any new name would be global or exported. */
  scopeFor(node: t.Node): t.Node | undefined {
    const { program, isModule, parsed, tree } = this.source;
    this.topLevelIsPrivate ??=
      isModule && (!parsed.dialect.ambient || this.isLimited(program) || program.body.every(needsNoImplicitExport));
    if (this.topLevelIsPrivate) return program;
    return tree.closest(node, (above) => above.type === 'TSModuleBlock' && this.isLimited(above));
  }

  /** Whether the scope needs `export {}` to keep a helper private. */
  needsEmptyExport(scope: t.Node): boolean {
    return scope === this.source.program && this.source.parsed.dialect.ambient && !this.isLimited(scope);
  }

  private isLimited(scope: t.Node): boolean {
    return cached(this.limited, scope, () => membersOf(scope).some(limitsExports));
  }
}
