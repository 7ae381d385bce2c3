import type * as t from '@babel/types';
import { importsFile } from '../../../lib/analysis/export-uses';
import { originOf } from '../../../lib/analysis/imports';
import type { Context } from '../../../lib/async-library/modules';
import { importsUnusedAfter, onlyLoads, type Use } from '../../../lib/async-library/uses';
import { groupBy } from '../../../lib/collections';
import { removeDeclarations } from '../../../lib/rewrite/removal';
import { terminatorBefore } from '../../../lib/rewrite/semicolons';
import { replaceSpaced } from '../../../lib/rewrite/spacing';
import { spacesOf } from '../../../lib/scope/roles';
import type { Source } from '../../../lib/source';
import { insert, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import type { Link } from '../check/adapter-link';

/** Comments that speak of the whole file, and so stay at its top. */
const FILE_COMMENT =
  /^[!/]|@(?:flow|jsx|file|module|ts-(?:no)?check)|licen[cs]e|copyright|eslint(?!-disable-next)|\bglobal\b/i;

/** The name that the file already imports this function of the adapter under, if every use can see it. */
function importedName(context: Context, link: Link, name: string, uses: readonly Use[]): string | undefined {
  const { tree, scope } = context.source;
  for (const word of tree.namesOf(name)) {
    const parent = tree.parentOf(word);
    const local = parent?.type === 'ImportSpecifier' ? parent.local : parent?.type === 'ObjectProperty' && parent.value;
    const binding = local ? scope.bindingOf(local) : undefined;
    const origin = local && binding ? originOf(local, context.source) : undefined;
    if (!binding || origin?.path.join() !== name || !importsFile(context.source, origin.module ?? '', link.path))
      continue;
    const isReady =
      binding.declarations[0].kind === 'import' || uses.every(({ node }) => startOf(node) > startOf(word));
    if (isReady && uses.every(({ node }) => scope.lookup(binding.name, node) === binding)) return binding.name;
  }
  return undefined;
}

/** The name to import the adapter's function as. It is `applyEach` unless the file still has another of that name. */
function newName({ tree, scope, program }: Source, name: string, leaving: ReadonlySet<t.Node>): string {
  const holders = tree.namesOf(name).filter((word) => spacesOf(word, tree).length > 0);
  const isLeaving = (word: t.Node): boolean =>
    leaving.has(word) || tree.closest(word, (up) => leaving.has(up)) !== undefined;
  return holders.length > 0 && holders.every(isLeaving) ? name : scope.freeName([name, `${name}WithArray`], program);
}

function importStatement(source: Source, link: Link, names: string[], keyword: string): string {
  const { quote } = source.style;
  const specifier = quote + link.specifier.replace(/['"\\]/g, '\\$&') + quote;
  if (link.style === 'import-equals') return `import ${names.join()} = require(${specifier})`;
  const list = `{ ${names.join(', ')} }`;
  return link.style === 'import' ? `import ${list} from ${specifier}` : `${keyword} ${list} = require(${specifier})`;
}

/** The statement to put the import after: the one that loads async, unless code may use the adapter before that. */
function anchorOf(source: Source, link: Link, uses: readonly Use[]): t.Node | undefined {
  const { program, tree } = source;
  const declarations = new Set(
    uses.map(({ via }) => via.at(-1)).map((root) => root?.scope === program && root.declarations[0].node),
  );
  const statementOf = (node: t.Node): t.Node | undefined =>
    tree.parentOf(node) === program ? node : tree.closest(node, (up) => tree.parentOf(up) === program);
  const loaders = new Set([...declarations].map((node) => (node ? statementOf(node) : undefined)));
  const first = program.body.find((statement) => loaders.has(statement));
  if (link.style === 'import') {
    return first?.type === 'ImportDeclaration' ? first : program.body.find(({ type }) => type === 'ImportDeclaration');
  }
  const runsNothing =
    first?.type === 'VariableDeclaration'
      ? first.declarations.every(({ init }) => onlyLoads(source, init))
      : first?.type === 'ImportDeclaration' || first?.type === 'TSImportEqualsDeclaration';
  return runsNothing && !loaders.has(undefined) ? first : undefined;
}

/** The offset for a new first statement: below comments on the whole file, and above one on the old first statement. */
function topOf({ program, tokens, lines }: Source): number {
  const [first = program] = program.body;
  let top = startOf(first);
  for (const comment of tokens.commentsBefore(first).reverse()) {
    const touches = lines.nextStartAt(endOf(comment)) >= lines.startAt(top);
    if (!touches || !lines.isFirstOnLine(startOf(comment))) break;
    if (FILE_COMMENT.test(comment.value)) break;
    top = startOf(comment);
  }
  return lines.isFirstOnLine(top) ? lines.startAt(top) : top;
}

function placeImport(source: Source, statement: string, anchor: t.Node | undefined, removals: readonly Edit[]): Edit {
  const { lines, tokens, text } = source;
  const below = anchor ? lines.nextStartAt(endOf(anchor)) : 0;
  const endsLine =
    anchor && tokens.startOfNext(endOf(anchor)) >= below && below < text.length && !tokens.commentAt(below - 1);
  const wanted = endsLine ? below : topOf(source);
  const offset = removals.find(({ start, end }) => start < wanted && wanted < end)?.start ?? wanted;
  const startsLine = lines.startAt(offset) === offset;
  const indent = lines.indentAt(endsLine ? startOf(anchor) : offset);
  const next = removals.find(({ start }) => start === offset)?.end ?? offset;
  const line = statement + terminatorBefore(source, tokens.characterAfter(next)) + lines.newlineAt(offset);
  return insert(offset, startsLine ? indent + line : line + indent);
}

/** Points the uses at the adapter, imports it, and removes the imports that this leaves unused. */
export function redirectToAdapter(context: Context, link: Link, uses: readonly Use[]): Edit[] {
  const { source } = context;
  const unused = importsUnusedAfter(source, uses);
  const leaving = new Set([...unused, ...uses.map(({ node }) => node)]);
  const namespace =
    link.style === 'import-equals' ? source.scope.freeName(['applyEachAdapter'], source.program) : undefined;
  const toImport = namespace ? [namespace] : [];

  const callees = [...groupBy(uses, ({ name }) => name)].flatMap(([name, group]) => {
    const present = namespace ? `${namespace}.${name}` : importedName(context, link, name, group);
    const callee = present ?? newName(source, name, leaving);
    if (!present) toImport.push(callee === name ? name : `${name}${link.style === 'import' ? ' as' : ':'} ${callee}`);
    return group
      .filter(({ node }) => source.textOf(node) !== callee)
      .map(({ node }) => source.tokens.outer(node))
      .map((range) => replaceSpaced(source, range, callee));
  });

  const removals = removeDeclarations(source, unused);
  if (toImport.length === 0) return callees.concat(removals);
  const anchor = anchorOf(source, link, uses);
  const keyword = anchor?.type === 'VariableDeclaration' && anchor.kind === 'var' ? 'var' : 'const';
  const statement = importStatement(source, link, toImport.sort(), keyword);
  return [placeImport(source, statement, anchor, removals), ...callees, ...removals];
}
