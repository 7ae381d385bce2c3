import type * as t from '@babel/types';
import { isWritten, spacesOf } from '../scope/roles';
import type { Source } from '../source';
import { isFunction, isMember, type Call } from '../ast/nodes';
import { endOf, startOf } from '../text/span';
import { callOf } from './flow';
import { asyncExportOf, type AsyncExport, type Context } from './modules';

/** A place where one of async's functions is called, passed on or exported. */
export interface Use extends AsyncExport {
  /** The expression that gives the function, with any cast around it. */
  node: t.Node;
  /** The property, imported name or module path that spells async's name for it. */
  spelling: t.Node;
  /** The call, if `node` is a callee. */
  call: Call | undefined;
}

/** The names and expressions that may hold the function whose name is spelled at `word`. */
function holdersAt({ tree }: Source, word: t.Node): t.Node[] {
  const isText = word.type === 'StringLiteral' || word.type === 'TemplateElement';
  if (!isText && word.type !== 'Identifier') return [];
  const node = word.type === 'TemplateElement' ? (tree.parentOf(word) ?? word) : word;
  const parent = tree.parentOf(node);
  if (isMember(parent) && parent.property === node) return [parent];
  switch (parent?.type) {
    case 'ImportSpecifier':
      return parent.imported === node ? [parent.local] : [];
    case 'ImportDeclaration':
      return parent.specifiers.map(({ local }) => local);
    case 'TSExternalModuleReference': {
      const declaration = tree.parentOf(parent);
      return declaration?.type === 'TSImportEqualsDeclaration' ? [declaration.id] : [];
    }
    case 'ObjectProperty':
      if (parent.key !== node) return [node];
      return tree.parentOf(parent)?.type === 'ObjectPattern' ? [parent.value] : [];
    case 'ArrayExpression': {
      // `define(['async/applyEach'], function (applyEach) {})`
      const factory = isText ? tree.childrenOf(tree.parentOf(parent) ?? parent).find(isFunction) : undefined;
      const index = factory ? parent.elements.findIndex((element) => element === node) : 0;
      return factory ? factory.params.slice(index, index + 1) : [node];
    }
    case 'CallExpression':
      return isText ? [parent] : [node];
    default:
      return node.type === 'Identifier' && spacesOf(node, tree).length > 0 ? [node] : [];
  }
}

/** Where the value of an expression may go next and still be the same function. */
function successorsOf({ tree }: Source, node: t.Node): t.Node[] {
  const parent = tree.parentOf(node);
  const namesIn = (target: t.Node): t.Node[] =>
    target.type === 'ObjectPattern'
      ? target.properties.flatMap((each) => ('value' in each ? each.value : []))
      : [target];
  if (parent?.type === 'VariableDeclarator') return namesIn(parent.id);
  if (parent?.type === 'AssignmentExpression') return parent.right === node ? namesIn(parent.left) : [];
  if (parent?.type === 'CallExpression') return parent.callee === node ? [] : [parent];
  // `.default`, `(0, f)` and `await import(...)`.
  return isMember(parent) || parent?.type === 'SequenceExpression' || parent?.type === 'AwaitExpression'
    ? [parent]
    : [];
}

/** Tests for the function's presence, and types made from it, do not depend on how it is called. */
function isOnlyInspected({ tree }: Source, node: t.Node): boolean {
  const parent = tree.parentOf(node);
  if (parent?.type === 'LogicalExpression') return parent.operator === '&&' && parent.left === node;
  if (parent && 'test' in parent && parent.test === node) return true;
  return /^(?:UnaryExpression|BinaryExpression|TSTypeQuery|TSQualifiedName)$/.test(parent?.type ?? '');
}

/** Every use of async's functions with these names, outer ones first. Each is traced from its spelling. */
export function findUses(context: Context, names: readonly string[]): Use[] {
  const { source } = context;
  const { tree, scope } = source;
  const uses: Use[] = [];
  const seen = new Set<t.Node>();

  const follow = (holder: t.Node, name: string, spelling: t.Node): void => {
    const found = seen.has(holder) ? undefined : asyncExportOf(context, holder);
    if (found?.name !== name) return;
    seen.add(holder);
    const binding = holder.type === 'Identifier' ? scope.bindingOf(holder) : undefined;
    if (binding && !seen.has(binding.declarations[0].id)) follow(binding.declarations[0].id, name, spelling);
    if (binding?.declarations[0].id === holder) {
      if (scope.isExported(binding)) uses.push({ ...found, node: holder, spelling, call: undefined });
      for (const reference of scope.referencesOf(binding)) follow(reference, name, spelling);
      return;
    }
    const node = tree.withTypes(holder);
    const next = successorsOf(source, node).filter((each) => asyncExportOf(context, each)?.name === name);
    // `async.whilst` is given away in `exports.loop = async.whilst`, but only renamed in `const loop = async.whilst`.
    const aliases = next.filter(
      (each) => tree.parentOf(node)?.type !== 'AssignmentExpression' || scope.bindingOf(each),
    );
    for (const alias of aliases) follow(alias, name, spelling);
    if (aliases.length > 0 || isWritten(node, tree) || isOnlyInspected(source, node)) return;
    uses.push({ ...found, node, spelling, call: callOf(source, node) });
  };

  for (const name of names) {
    for (const word of tree.nodesAtWord(name)) {
      for (const holder of holdersAt(source, word)) {
        // A variable that only shares the name is reached from the place that gives it its value.
        const isVariable =
          holder === word && scope.bindingOf(word) && asyncExportOf(context, word)?.library !== undefined;
        if (isVariable) continue;
        const awaited = tree.parentOf(holder);
        follow(awaited?.type === 'AwaitExpression' ? awaited : holder, name, word);
      }
    }
  }
  return uses.sort((a, b) => startOf(a.node) - startOf(b.node) || endOf(b.node) - endOf(a.node));
}
