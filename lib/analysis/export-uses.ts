import { dirname, resolve } from 'node:path';
import type * as t from '@babel/types';
import { isCall, isFunction, isMember, propertyNameOf, type Call } from '../ast/nodes';
import { isWritten, spacesOf } from '../scope/roles';
import type { Source } from '../source';
import { originOf } from './imports';

/** A place where a library's function is called, passed on or exported. */
export interface ExportUse {
  /** The expression that gives the function, with any cast around it. */
  node: t.Node;
  /** The property, imported name or module path that spells the library's name for it. */
  spelling: t.Node;
  /** The call, if `node` is a callee. */
  call: Call | undefined;
}

export const withoutExtension = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/i, '');
const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);
const moduleAt = (...parts: string[]): string => withoutExtension(resolve(...parts)).replace(/[\\/]index$/, '');

/** Whether an import in this file names the file at `path`, which is relative to the working directory. */
export function importsFile(source: Source, specifier: string, path: string): boolean {
  return isRelative(specifier) && moduleAt(dirname(source.path), specifier) === moduleAt(path);
}

/** The call that has this expression as its callee. */
export function callOf({ tree }: Source, node: t.Node): Call | undefined {
  const callee = tree.withTypes(node);
  const parent = tree.parentOf(callee);
  return isCall(parent) && parent.callee === callee ? parent : undefined;
}

/** The call in `node.call(...)`, where `method` is `'call'`. */
export function methodCallOf(source: Source, node: t.Node, method: string): Call | undefined {
  const member = source.tree.parentOf(source.tree.withTypes(node));
  return isMember(member) && propertyNameOf(member) === method ? callOf(source, member) : undefined;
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

/** `if (fn)`, `fn && ...` and `typeof fn` ask only whether there is a function, and do not depend on how it is called. */
export function isOnlyTested(source: Source, node: t.Node): boolean {
  const parent = source.tree.parentOf(node);
  if (parent?.type === 'LogicalExpression') {
    return (parent.operator === '&&' && parent.left === node) || isOnlyTested(source, parent);
  }
  if (parent && 'test' in parent && parent.test === node) return true;
  return /^(?:UnaryExpression|BinaryExpression|TSTypeQuery|TSQualifiedName)$/.test(parent?.type ?? '');
}

/**
 * Every use of one export, traced through aliases from the places that spell `word`, which is its name or its module's.
 * `identify` says whether an expression is that export, and what it returns becomes part of the use.
 */
export function findExportUses<Found extends object>(
  source: Source,
  word: string,
  identify: (expression: t.Node) => Found | undefined,
): (Found & ExportUse)[] {
  const { tree, scope } = source;
  const uses: (Found & ExportUse)[] = [];
  const seen = new Set<t.Node>();

  const follow = (holder: t.Node, spelling: t.Node): void => {
    const found = seen.has(holder) ? undefined : identify(holder);
    if (!found) return;
    seen.add(holder);
    const binding = holder.type === 'Identifier' ? scope.bindingOf(holder) : undefined;
    if (binding && !seen.has(binding.declarations[0].id)) follow(binding.declarations[0].id, spelling);
    if (binding?.declarations[0].id === holder) {
      if (scope.isExported(binding)) uses.push({ ...found, node: holder, spelling, call: undefined });
      for (const reference of scope.referencesOf(binding)) follow(reference, spelling);
      return;
    }
    const node = tree.withTypes(holder);
    const next = successorsOf(source, node).filter(identify);
    // `async.whilst` is given away in `exports.loop = async.whilst`, but only renamed in `const loop = async.whilst`.
    const aliases = next.filter(
      (each) => tree.parentOf(node)?.type !== 'AssignmentExpression' || scope.bindingOf(each),
    );
    for (const alias of aliases) follow(alias, spelling);
    if (aliases.length > 0 || isWritten(node, tree) || isOnlyTested(source, node)) return;
    uses.push({ ...found, node, spelling, call: callOf(source, node) });
  };

  for (const spelling of tree.nodesAtWord(word)) {
    for (const holder of holdersAt(source, spelling)) {
      // A variable that only shares the name is reached from the place that gives it its value.
      if (holder === spelling && scope.bindingOf(holder) && originOf(holder, source)?.module !== undefined) continue;
      const awaited = tree.parentOf(holder);
      follow(awaited?.type === 'AwaitExpression' ? awaited : holder, spelling);
    }
  }
  return uses;
}
