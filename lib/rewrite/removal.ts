import type * as t from '@babel/types';
import { groupBy } from '../collections';
import type { Source } from '../source';
import { remove, replace, type Edit } from '../text/edits';
import { endOf, spanning, startOf, type Span } from '../text/span';
import { commentsTextOf, replaceKeepingComments } from './comments';
import { semicolonsInPlaceOf } from './semicolons';
import { isStatementList, withOwnLines } from './statements';

/** The list that a declarator, specifier or destructured property is an item of. */
function itemsOf(owner: t.Node | undefined): t.Node[] | undefined {
  if (owner?.type === 'VariableDeclaration') return owner.declarations;
  if (owner?.type === 'ImportDeclaration') return owner.specifiers;
  return owner?.type === 'ObjectPattern' ? owner.properties : undefined;
}

/** Runs of neighbours that are in `chosen`, as first and last indexes. */
function runsOf(items: readonly t.Node[], chosen: ReadonlySet<t.Node>): [number, number][] {
  const runs: [number, number][] = [];
  items.forEach((item, index) => {
    if (!chosen.has(item)) return;
    const run = runs.at(-1);
    if (run?.[1] === index - 1) run[1] = index;
    else runs.push([index, index]);
  });
  return runs;
}

/** Removes some items, but not all, of a list with commas. */
function removeItems(source: Source, items: readonly t.Node[], unwanted: ReadonlySet<t.Node>): Edit[] {
  return runsOf(items, unwanted).map(([first, last]) => {
    const next = items[last + 1];
    const range = next
      ? { start: items[first]?.start, end: startOf(next) }
      : { start: items[first - 1]?.end, end: items[last]?.end };
    return replaceKeepingComments(source, range, '');
  });
}

/** `import a, { b } from 'm'` has braces around some of its items. */
function removeSpecifiers(source: Source, { specifiers }: t.ImportDeclaration, unwanted: ReadonlySet<t.Node>): Edit[] {
  const [first, ...named] = specifiers;
  if (!first || first.type === 'ImportSpecifier' || named[0]?.type !== 'ImportSpecifier') {
    return removeItems(source, specifiers, unwanted);
  }
  if (named.every((specifier) => unwanted.has(specifier))) {
    const end = source.tokens.find('}', endOf(named.at(-1) ?? first)) + 1;
    return [replaceKeepingComments(source, { start: endOf(first), end }, '')];
  }
  const head = { start: startOf(first), end: source.tokens.find('{', endOf(first)) };
  return [
    ...(unwanted.has(first) ? [replaceKeepingComments(source, head, '')] : []),
    ...removeItems(source, named, unwanted),
  ];
}

/** Removes neighbouring statements, from `first` to `last`, with the lines that they leave empty. */
function removeStatementRun(source: Source, first: t.Node, last: t.Node, keepComments: boolean): Edit {
  const run: Span = spanning(first, last);
  // In code without semicolons, the `;` of a next line `;[a] = b` is parsed as the end of this statement. It stays.
  if (source.text.charAt(run.end - 1) === ';' && source.lines.isFirstOnLine(run.end - 1)) {
    run.end = source.tokens.endOfPrevious(run.end - 1);
  }
  const kept = semicolonsInPlaceOf(source, first, run.end) + (keepComments ? commentsTextOf(source, run) : '');
  if (kept === '') return remove(withOwnLines(source, run));
  const endsLine = /^[ \t]*[\r\n]/.test(source.text.slice(run.end, run.end + 80));
  return replace(run, endsLine ? kept.trimEnd() : kept);
}

/** Removes statements and keeps their comments. Those inside a removed function go too, since they describe its code. */
function removeStatements(source: Source, statements: Iterable<t.Node>): Edit[] {
  return [...groupBy(statements, (statement) => source.tree.parentOf(statement))].flatMap(([parent, group]) => {
    if (!isStatementList(parent)) {
      // The head of a `for` may be empty; the body of an `if` may not.
      return group.map((each) =>
        replaceKeepingComments(source, each, '', parent?.type === 'ForStatement' && parent.init === each ? '' : ';'),
      );
    }
    const siblings = source.tree.childrenOf(parent);
    return runsOf(siblings, new Set(group)).flatMap(([from, to]) => {
      const run = siblings.slice(from, to + 1);
      const [first] = run;
      const last = run.at(-1);
      if (!first || !last) return [];
      const hasLooseComments = run.some((each) => each !== first && source.tokens.commentsBefore(each).length > 0);
      return [
        removeStatementRun(source, first, last, hasLooseComments || !run.some((each) => holdsFunction(source, each))),
      ];
    });
  });
}

function holdsFunction(source: Source, statement: t.Node): boolean {
  return source.tree.nodesAtWord('function', statement).some((node) => node.type.startsWith('Function'));
}

/**
 * Removes declarations: declarators, import specifiers, properties of a destructuring declarator, and whole statements.
 * A list that loses every item goes too. Give all at once, since neighbours share commas and lines.
 */
export function removeDeclarations(source: Source, nodes: Iterable<t.Node>): Edit[] {
  const edits: Edit[] = [];
  const unwanted = new Set(nodes);
  const statements: t.Node[] = [];
  // A set visits what is added to it, so an emptied list is handled in its turn.
  for (const node of unwanted) {
    const owner = source.tree.parentOf(node);
    if (!owner || !itemsOf(owner)?.every((item) => unwanted.has(item))) continue;
    unwanted.add(owner.type === 'ObjectPattern' ? (source.tree.parentOf(owner) ?? owner) : owner);
  }
  const outermost = [...unwanted].filter((node) => !source.tree.closest(node, (above) => unwanted.has(above)));
  for (const [owner, group] of groupBy(outermost, (node) => source.tree.parentOf(node))) {
    const items = itemsOf(owner);
    if (owner?.type === 'ImportDeclaration') edits.push(...removeSpecifiers(source, owner, unwanted));
    else if (items) for (const edit of removeItems(source, items, unwanted)) edits.push(edit);
    else for (const statement of group) statements.push(statement);
  }
  return edits.concat(removeStatements(source, statements));
}
