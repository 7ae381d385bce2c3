import type * as t from '@babel/types';
import { isCall } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { nameOf, type Group } from '../find';
import type { FileIndex } from './file-index';
import { ownerOf } from './implementers';

function namesDeclaredBy(statement: t.Node): (string | undefined)[] {
  if (statement.type !== 'VariableDeclaration') return 'id' in statement ? [nameOf(statement)] : [];
  return statement.declarations.map(nameOf);
}

/** Tells whether other files can see a ladder, and so may implement it or take its type apart. */
export class Visibility {
  private readonly source: Source;
  private readonly index: FileIndex;
  private readonly groups = new Map<Group, boolean>();
  /** The statements from which no export can be reached. */
  private readonly hidden = new Set<t.Node>();
  private readonly shown = new Set<t.Node>();

  constructor(source: Source, index: FileIndex) {
    this.source = source;
    this.index = index;
  }

  isVisible(group: Group): boolean {
    return cached(this.groups, group, () => {
      const { isModule, parsed, tree } = this.source;
      const first = group.alternatives[0]?.written ?? group.container;
      const isFunctionGroup = group.name !== undefined && !ownerOf(this.source, group);
      if (isFunctionGroup && group.container.type !== 'TSModuleBlock' && !first.type.startsWith('Export')) {
        // The result of a call does not show the overloads, so a function that is only called stays private.
        const isPlainUse = (use: t.Node): boolean => {
          const parent = tree.parentOf(use);
          return isCall(parent) ? parent.callee === use : parent !== undefined && 'id' in parent && parent.id === use;
        };
        const isLocal = group.container.type !== 'Program' || (isModule && !parsed.dialect.ambient);
        if (isLocal && this.index.usesOf(group.name ?? '').every(isPlainUse)) return false;
      }
      return !isModule || parsed.dialect.ambient || this.reachesExport(this.statementOf(first));
    });
  }

  private statementOf(node: t.Node): t.Node {
    const { tree, program } = this.source;
    return tree.parentOf(node) === program
      ? node
      : (tree.closest(node, (above) => tree.parentOf(above) === program) ?? node);
  }

  /** Whether a top-level statement is exported, or is named by one that is, however indirectly. */
  private reachesExport(start: t.Node): boolean {
    const reached = new Set([start]);
    for (const statement of reached) {
      if (this.hidden.has(statement)) continue;
      const names = namesDeclaredBy(statement);
      // `declare module 'x'` and `const { a } = b` have no one name to follow.
      const isGlobal = statement.type === 'TSModuleDeclaration' && statement.kind === 'global';
      if (this.shown.has(statement) || statement.type.includes('Export') || isGlobal || names.includes(undefined)) {
        this.shown.add(start);
        return true;
      }
      for (const use of names.flatMap((name) => this.index.usesOf(name ?? ''))) reached.add(this.statementOf(use));
    }
    for (const statement of reached) this.hidden.add(statement);
    return false;
  }
}
