import type TS from 'typescript';
import { cached } from '../../lib/collections';
import { TypeComparison } from './compare-types';
import type { CompilerError } from './diagnostics';
import { consequencesOf, hadNoOverload, readsRewrittenSignature } from './longer-calls';
import type { Compiler } from './project';
import { childrenOf, isCallLike, type CallLike } from './syntax';
import type { Version } from './version';

/** A piece of code that the rewrites did not touch, and whose type they changed. */
export interface TypeChange {
  /** In the version with the rewrites. */
  node: TS.Node;
  was: string;
  is: string;
  /** The new signature, if the node is a call of it or a parameter of a callback passed to it. */
  signature: TS.Node | undefined;
}

interface Difference {
  old: TS.Node;
  now: TS.Node;
  oldType: TS.Type;
  nowType: TS.Type;
}

/**
 * Whether the node's type is compared. The type of a literal is not, since it follows from where the literal stands:
 * `[1, 2]` is an array for one signature and a tuple for another. What matters is the type of the call around it.
 */
function isCompared(ts: Compiler, node: TS.Node): boolean {
  if (!ts.isIdentifier(node) && !ts.isPrivateIdentifier(node))
    return isCallLike(ts, node) || ts.isElementAccessExpression(node) || isComputedType(ts, node);
  const { parent } = node;
  if (ts.isObjectLiteralElement(parent) && ts.isObjectLiteralExpression(parent.parent) && parent.name === node)
    return false;
  return !isComputedType(ts, parent) && !ts.isQualifiedName(parent) && !ts.isNamedTupleMember(parent);
}

function isComputedType(ts: Compiler, node: TS.Node): boolean {
  return (
    ts.isTypeReferenceNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    ts.isConditionalTypeNode(node) ||
    ts.isMappedTypeNode(node) ||
    ts.isTypeQueryNode(node) ||
    ts.isImportTypeNode(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

/** The nodes to compare, by a key that the same code has in both versions. */
function comparedNodesOf(version: Version, file: TS.SourceFile): Map<string, TS.Node> {
  const { ts } = version.project;
  const nodes = new Map<string, TS.Node>();
  const counts = new Map<string, number>();
  const pending: TS.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) continue;
    // A rewrite may edit a signature in place, and what remains of it is no use of it.
    const isSignature = ts.isFunctionLike(node) && !('body' in node && node.body);
    if (isSignature && version.isRewritten(node)) continue;
    if (isCompared(ts, node) && !version.isRewritten(node, ts.isTypeNode(node) ? node.end : node.getStart(file) + 1)) {
      const place = version.placeOf(node);
      counts.set(place, (counts.get(place) ?? 0) + 1);
      nodes.set(`${place} ${counts.get(place)}`, node);
    }
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
  return nodes;
}

function differencesOf(before: Version, after: Version, files: readonly TS.SourceFile[]): Difference[] {
  const same = new TypeComparison(before, after, 'same');
  return files.flatMap((file) => {
    const oldFile = before.program.getSourceFile(file.fileName);
    if (!oldFile) return [];
    const nodes = comparedNodesOf(after, file);
    const oldNodes = oldFile === file ? nodes : comparedNodesOf(before, oldFile);
    return [...nodes].flatMap(([key, now]) => {
      const old = oldNodes.get(key);
      if (!old) return [];
      const [oldType, nowType] = [before.checker.getTypeAtLocation(old), after.checker.getTypeAtLocation(now)];
      return same.holds(oldType, nowType) ? [] : { old, now, oldType, nowType };
    });
  });
}

/** The call itself, or for the `x` in `f(a, (x) => ...)`, the call that gives it its type. */
function callBehind(ts: Compiler, node: TS.Node): CallLike | undefined {
  if (isCallLike(ts, node)) return node;
  const isPattern = (part: TS.Node): boolean => ts.isBindingElement(part) || ts.isBindingName(part);
  const parameter = ts.findAncestor(node, (part) => !isPattern(part));
  if (!parameter || !ts.isParameter(parameter) || parameter.type || parameter.initializer === node) return undefined;
  const holdsCallback = (part: TS.Node): boolean =>
    ts.isParenthesizedExpression(part) ||
    ts.isArrayLiteralExpression(part) ||
    ts.isObjectLiteralExpression(part) ||
    ts.isPropertyAssignment(part);
  const call = ts.findAncestor(parameter.parent.parent, (part) => !holdsCallback(part));
  return call && isCallLike(ts, call) ? call : undefined;
}

/**
 * The changes of type in `files` that speak against the rewrites.
 * A call that no rung took may get a more exact type, and so may the code that uses its result.
 */
export function typeChangesOf(
  before: Version,
  after: Version,
  files: readonly TS.SourceFile[],
  errorsBefore: readonly CompilerError[],
): TypeChange[] {
  const { ts } = after.project;
  const refines = new TypeComparison(before, after, 'refines');
  const failed = new Map<CallLike, boolean>();
  const judged = differencesOf(before, after, files).map((difference) => {
    const [oldCall, nowCall] = [callBehind(ts, difference.old), callBehind(ts, difference.now)];
    const [old, now] = [
      oldCall && before.checker.getResolvedSignature(oldCall),
      nowCall && after.checker.getResolvedSignature(nowCall),
    ];
    const signature = now && after.isRewrittenSignature(now) ? now.declaration : undefined;
    if (!signature || !oldCall)
      return {
        ...difference,
        signature,
        isLongerCall: false,
        mayFollow: !readsRewrittenSignature(after, difference.now),
      };
    const isMoreExact = refines.holds(difference.oldType, difference.nowType);
    const hadCatchAll = old !== undefined && !before.isRewrittenSignature(old);
    const isLongerCall =
      cached(failed, oldCall, () => hadNoOverload(ts, oldCall, old, errorsBefore)) || (hadCatchAll && isMoreExact);
    return { ...difference, signature, isLongerCall, mayFollow: isMoreExact };
  });

  const intended = consequencesOf(
    after,
    judged.filter(({ isLongerCall }) => isLongerCall).map(({ now }) => now),
    judged.filter(({ mayFollow }) => mayFollow).map(({ now }) => now),
  );
  const print = ({ checker }: Version, type: TS.Type): string =>
    checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias);
  return judged
    .filter(({ now }) => !intended.has(now))
    .map(({ now, oldType, nowType, signature }) => ({
      node: now,
      signature,
      was: print(before, oldType),
      is: print(after, nowType),
    }));
}
