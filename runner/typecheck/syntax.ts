import type TS from 'typescript';
import { cached, firstIndexWhere } from '../../lib/collections';
import type { Compiler } from './project';

const childrenByNode = new WeakMap<TS.Node, TS.Node[]>();

export function childrenOf(node: TS.Node): TS.Node[] {
  return cached(childrenByNode, node, () => {
    const children: TS.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    return children;
  });
}

export function descendantsOf(root: TS.Node, skips: (node: TS.Node) => boolean): TS.Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) if (!skips(child)) nodes.push(child);
  return nodes;
}

/** The nodes around an offset, outermost first. An offset in a comment belongs to what follows it. */
export function pathTo(file: TS.SourceFile, offset: number): TS.Node[] {
  const path: TS.Node[] = [];
  for (let node: TS.Node | undefined = file; node && node.pos <= offset;) {
    path.push(node);
    const children = childrenOf(node);
    node = children[firstIndexWhere(children, (child) => child.end > offset)];
  }
  return path;
}

/** The innermost statement or member around an offset. */
export function statementAt(ts: Compiler, file: TS.SourceFile, offset: number): TS.Node {
  const holdsStatements = (node: TS.Node | undefined): boolean =>
    node !== undefined && ('statements' in node || ts.isClassLike(node) || ts.isInterfaceDeclaration(node));
  return pathTo(file, offset).findLast((node) => holdsStatements(node.parent)) ?? file;
}

export type CallLike = TS.CallExpression | TS.NewExpression | TS.TaggedTemplateExpression;

export function isCallLike(ts: Compiler, node: TS.Node): node is CallLike {
  return ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node);
}
