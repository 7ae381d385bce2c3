import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import { withOwnLines } from '../../../lib/rewrite/statements';
import type { Source } from '../../../lib/source';
import { guardFor } from '../../../lib/ast/nodes';
import { insert, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import { declarationIn, membersOf } from '../find';
import { freeName } from './names';
import { commentsOf } from './rung-comments';

export const HELPERS = {
  NoInference: {
    doc: 'The same type, but nothing is inferred from it. Unlike `NoInfer`, it lets a callback take fewer parameters.',
    parameter: 'T',
    constraint: '',
    body: (type: string): string => `[${type}][${type} extends unknown ? 0 : never]`,
  },
  IntersectionOf: {
    doc: '`A & B` for `[A, B]`. An element that is a union stays one.',
    parameter: 'Ts',
    constraint: ' extends unknown[]',
    body: (type: string, key = 'K', element = `${type}[${key}]`): string =>
      `{ [${key} in keyof ${type}]: (x: ${element}) => void }[number] extends (x: infer I) => void ? I : never`,
  },
};
export type HelperId = keyof typeof HELPERS;

/** A helper type under its name in one scope. */
export interface Helper {
  id: HelperId;
  name: string;
  home: t.Node;
  isDeclared: boolean;
}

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

/** Declares helper types where no other file can see them. */
export class HelperTypes {
  private readonly source: Source;
  private readonly helpers = new Map<t.Node, Map<HelperId, Helper>>();
  private readonly limited = new Map<t.Node, boolean>();
  private readonly used = new Set<Helper>();
  private topLevelIsPrivate: boolean | undefined;

  constructor(source: Source) {
    this.source = source;
  }

  /** The helper for use at a node. There is none where any new name would be global or exported. */
  find(id: HelperId, at: t.Node): Helper | undefined {
    const home = this.homeOf(at);
    return (
      home &&
      cached(
        cached(this.helpers, home, () => new Map<HelperId, Helper>()),
        id,
        () => this.helperIn(home, id),
      )
    );
  }

  use(helpers: Iterable<Helper>): void {
    for (const helper of helpers) if (!helper.isDeclared) this.used.add(helper);
  }

  /** The declarations of the helpers in use, each at the end of its scope. */
  edits(): Edit[] {
    const { lines, style, parsed, program } = this.source;
    return [...this.helpers].flatMap(([home, helpers]) => {
      const last = membersOf(home).at(-1);
      const blocks = [...helpers.values()]
        .filter((helper) => this.used.has(helper))
        .map(({ id, name }) => [`/** ${HELPERS[id].doc} */`, ...this.declarationOf(id, name)]);
      if (!last || blocks.length === 0) return [];
      if (home === program && parsed.dialect.ambient && !this.isLimited(home)) {
        blocks.push([
          '// Without this, a declaration file exports its helper types too.',
          `export {}${style.semicolon}`,
        ]);
      }
      // Past all that goes with the last statement, which may be a rung that is removed.
      const { end } = withOwnLines(this.source, commentsOf(this.source, last));
      const newline = lines.newlineAt(endOf(last));
      const margin = newline + (home === program ? '' : lines.indentAt(startOf(last)));
      const text = blocks.map((block) => margin + block.join(margin) + newline).join('');
      return insert(end, end === lines.startAt(end) ? text : newline + text.trimEnd());
    });
  }

  private declarationOf(id: HelperId, name: string): string[] {
    const { parameter, constraint, body } = HELPERS[id];
    const { indent, semicolon } = this.source.style;
    const [start, end] = [`type ${name}<${parameter}${constraint}> =`, body(parameter) + semicolon];
    return start.length + end.length < 100 ? [`${start} ${end}`] : [start, indent + end];
  }

  private helperIn(home: t.Node, id: HelperId): Helper {
    const { scope, text } = this.source;
    const existing = scope.declaredIn(home, id, 'type')?.declarations[0].node;
    const squeezed = (code: string): string => code.replace(/[\s;]/g, '');
    const isDeclared =
      existing !== undefined &&
      squeezed(this.source.textOf(existing)) === squeezed(this.declarationOf(id, id).join(''));
    return { id, home, isDeclared, name: isDeclared ? id : freeName([id], (name) => text.includes(name)) };
  }

  private isLimited(scope: t.Node): boolean {
    return cached(this.limited, scope, () => membersOf(scope).some(limitsExports));
  }

  private homeOf(node: t.Node): t.Node | undefined {
    const { program, isModule, parsed, tree } = this.source;
    this.topLevelIsPrivate ??=
      isModule && (!parsed.dialect.ambient || this.isLimited(program) || program.body.every(needsNoImplicitExport));
    if (this.topLevelIsPrivate) return program;
    return tree.closest(node, (above) => above.type === 'TSModuleBlock' && this.isLimited(above));
  }
}
