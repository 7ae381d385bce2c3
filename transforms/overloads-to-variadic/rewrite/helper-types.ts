import type * as t from '@babel/types';
import { walk } from '../../../lib/ast/nodes';
import { cached, groupBy } from '../../../lib/collections';
import { withOwnLines } from '../../../lib/rewrite/statements';
import type { Source } from '../../../lib/source';
import { insert, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import { membersOf } from '../find';
import type { Term } from '../match/terms';
import { HELPERS, joinBody, type Definition, type HelperId } from './helper-definitions';
import { HelperScopes } from './helper-scopes';
import { breakLines } from './line-breaks';
import { freeName, pluralOf, typeNameOf } from './names';
import { fileLayoutOf } from './print-signature';
import { arrayOf, printNode } from './print-types';
import { commentsOf } from './rung-comments';

/** A helper type under its name in one scope. */
export interface Helper {
  definition: Definition;
  name: string;
  scope: t.Node;
  /** An earlier run has declared it. */
  isDeclared: boolean;
}

/** `{ [K in keyof Ts]: Box<Ts[K]> }` */
interface MappedType {
  /** An element as a rung has it: `Box<A>`. */
  type: Term;
  constraint: t.Node | null | undefined;
  awaits: boolean | undefined;
  /** `Box<Ts[K]>` */
  element: string;
}

/** Names and declares the helper types of one file. */
export class HelperTypes {
  private readonly source: Source;
  private readonly scopes: HelperScopes;
  private readonly helpers = new Map<string, Helper>();
  private readonly names = new Set<string>();
  private readonly used = new Set<Helper>();
  private readonly mappedCounts = new Map<string, number>();
  private isCounting = false;

  constructor(source: Source) {
    this.source = source;
    this.scopes = new HelperScopes(source);
  }

  canDeclareFor(node: t.Node): boolean {
    return this.scopes.scopeFor(node) !== undefined;
  }

  /** The helper for use at a node. There is none where any new name would be global or exported. */
  find(id: HelperId, at: t.Node): Helper | undefined {
    const scope = this.scopes.scopeFor(at);
    return scope && this.helperIn(scope, id, { name: id, ...HELPERS[id] });
  }

  /** While `printAll` runs, `aliasFor` gives no alias, and counts how often it is asked for each. */
  whileCounting(printAll: () => void): void {
    this.isCounting = true;
    printAll();
    this.isCounting = false;
  }

  /** The alias for a mapped type, if the file repeats the type and can name it. */
  aliasFor({ type, constraint, awaits, element }: MappedType): Helper | undefined {
    const scope = this.scopes.scopeFor(type.node);
    if (!scope) return undefined;
    const bound = constraint ? printNode(this.source, constraint, () => undefined) : 'unknown';
    const id = `${bound} ${element}`;
    const key = `${scope.start} ${id}`;
    const parts = constraint ? [type.node, constraint] : [type.node];
    if (type.variables.size > 1 || !parts.every((part) => this.meansTheSameIn(scope, part, type.variables)))
      return undefined;
    if (this.isCounting) this.mappedCounts.set(key, (this.mappedCounts.get(key) ?? 0) + 1);
    if (this.isCounting || (this.mappedCounts.get(key) ?? 0) < 2) return undefined;
    const members = type.list === 'union' ? type.children.flatMap((item) => item.children) : [type];
    const wrapper =
      members.flatMap((member) => typeNameOf(member) ?? []).join('Or') || (awaits ? 'AwaitedValue' : 'Element');
    return this.helperIn(scope, id, {
      name: /(?:Of|s)$/.test(wrapper) ? `Each${wrapper}` : pluralOf(wrapper),
      doc: `\`${element.replaceAll('Ts[K]', 'T').replace(/\/\*[^]*?\*\/|\s+/g, ' ')}\` for each \`T\` in a tuple.`,
      parameters: `Ts extends ${arrayOf(constraint ?? undefined, bound)}`,
      body: () => [`{ [K in keyof Ts]: ${element} }`],
    });
  }

  use(helpers: Iterable<Helper>): void {
    for (const helper of helpers) if (!helper.isDeclared) this.used.add(helper);
  }

  /** The declarations of the helpers in use, each at the end of its scope. */
  edits(): Edit[] {
    const { lines, style, program } = this.source;
    return [...groupBy(this.used, ({ scope }) => scope)].flatMap(([scope, helpers]) => {
      const last = membersOf(scope).at(-1);
      if (!last) return [];
      const indent = scope === program ? '' : lines.indentAt(startOf(last));
      const blocks = helpers.map((helper) => this.declarationOf(helper, indent.length));
      if (this.scopes.needsEmptyExport(scope))
        blocks.push([
          '// Without this, a declaration file exports its helper types too.',
          `export {}${style.semicolon}`,
        ]);
      // Past all that goes with the last statement, which may be a rung that is removed.
      const { end } = withOwnLines(this.source, commentsOf(this.source, last));
      const newline = lines.newlineAt(endOf(last));
      const margin = newline + indent;
      const text = blocks.map((block) => margin + block.join(margin) + newline).join('');
      return insert(end, end === lines.startAt(end) ? text : newline + text.trimEnd());
    });
  }

  /** Whether a type can move to `scope`. A namespace may get names from other files, which are not seen outside it. */
  private meansTheSameIn(scope: t.Node, type: t.Node, own: ReadonlySet<string>): boolean {
    const { tree, scope: names } = this.source;
    const there = membersOf(scope).at(-1) ?? scope;
    const isDirectlyInside = (tree.closest(type, (above) => above.type === 'TSModuleBlock') ?? tree.root) === scope;
    let isSame = true;
    walk(type, (node) => {
      if (node.type === 'TSThisType' || node.type === 'TSTypeQuery') isSame = false;
      if (node.type !== 'TSTypeReference') return true;
      let root: t.Node = node.typeName;
      while (root.type === 'TSQualifiedName') root = root.left;
      const name = root.type === 'Identifier' ? root.name : '';
      const binding = names.lookup(name, node, 'type');
      const isVisible = binding
        ? binding === names.lookup(name, tree.parentOf(there) ?? there, 'type')
        : isDirectlyInside;
      isSame &&= own.has(name) || (isVisible && name !== 'Ts' && name !== 'K');
      return true;
    });
    return isSame;
  }

  private declarationOf({ definition, name }: Helper, margin: number): string[] {
    const layout = fileLayoutOf(this.source);
    const wrapped = definition.doc.match(new RegExp(`\\S.{0,${layout.width - margin - 4}}(?= |$)`, 'g')) ?? [];
    const isShort = margin + definition.doc.length + '/**  */'.length <= layout.width;
    const doc = isShort ? [`/** ${definition.doc} */`] : ['/**', ...wrapped.map((line) => ` * ${line}`), ' */'];

    const [test = '', ...branches] = definition.body(name);
    const opening = `type ${name}<${definition.parameters}> = `;
    const oneLine = opening + joinBody([test, ...branches]) + layout.semicolon;
    if (branches.length === 0 || margin + oneLine.length <= layout.width)
      return [...doc, ...breakLines(oneLine, margin, layout)];
    return [...doc, ...breakLines(opening + test, margin, layout), ...branchLines(branches, layout.step, 1)].map(
      (line, place, all) => (place === all.length - 1 ? line + layout.semicolon : line),
    );
  }

  private helperIn(scope: t.Node, id: string, definition: Definition): Helper {
    return cached(this.helpers, `${scope.start} ${id}`, () => {
      const { name: wanted, parameters } = definition;
      const existing = this.source.scope.declaredIn(scope, wanted, 'type')?.declarations[0].node;
      const squeezed = (code: string): string => code.replace(/[\s;,]/g, '');
      const expected = `type ${wanted}<${parameters}> = ${joinBody(definition.body(wanted))}`;
      const isDeclared = existing !== undefined && squeezed(this.source.textOf(existing)) === squeezed(expected);
      const isTaken = (name: string): boolean =>
        this.names.has(`${scope.start} ${name}`) || this.source.tree.namesOf(name).length > 0;
      const name = isDeclared ? wanted : freeName([wanted], isTaken);
      this.names.add(`${scope.start} ${name}`);
      return { definition, scope, isDeclared, name };
    });
  }
}

/** The `? result` and `: test` lines of a conditional type. Each further test goes one level deeper. */
function branchLines([result, next, ...others]: readonly string[], step: string, depth: number): string[] {
  if (result === undefined) return [];
  const indent = step.repeat(depth);
  const [test, ...inner] = result.split(/ [?:] /);
  return [
    `${indent}? ${test}`,
    ...branchLines(inner, step, depth + 1),
    `${indent}: ${next}`,
    ...branchLines(others, step, depth + 1),
  ];
}
