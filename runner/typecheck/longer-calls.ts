import type TS from 'typescript';
import type { CompilerError } from './diagnostics';
import type { Compiler } from './project';
import { descendantsOf, statementAt, type CallLike } from './syntax';
import type { Version } from './version';

/** An argument does not fit, there are too many or too few, or no overload matches. */
const CALL_ERRORS = new Set([2345, 2554, 2555, 2556, 2575, 2769]);

/** Whether no signature took the call. The compiler then gives it the type of a near miss, which is not worth keeping. */
export function hadNoOverload(
  ts: Compiler,
  call: CallLike,
  signature: TS.Signature | undefined,
  errors: readonly CompilerError[],
): boolean {
  const args = ts.isTaggedTemplateExpression(call) ? [] : (call.arguments ?? []);
  const declaration = signature?.declaration;
  // This also finds a call whose error is hidden by `@ts-ignore`.
  if (declaration && !ts.hasRestParameter(declaration) && args.length > declaration.parameters.length) return true;
  const callee = ts.isTaggedTemplateExpression(call) ? call.tag : call.expression;
  const starts = [ts.isPropertyAccessExpression(callee) ? callee.name : callee, ...args].map((node) => node.getStart());
  const file = call.getSourceFile();
  return errors.some((error) => error.file === file && CALL_ERRORS.has(error.code) && starts.includes(error.start));
}

/** What the names in a piece of code stand for, outside the bodies of its functions. */
function symbolsUsedBy(ts: Compiler, checker: TS.TypeChecker, root: TS.Node): TS.Symbol[] {
  return descendantsOf(root, ts.isBlock).flatMap((node) => {
    const symbol = ts.isMemberName(node) ? checker.getSymbolAtLocation(node) : undefined;
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : (symbol ?? []);
  });
}

/**
 * `sources`, and those of `candidates` whose type may come from one of them.
 * In `const r = zip(a, b, c, d); use(r.first)`, a new type for the call explains one for `r`, `first` and `use(...)`.
 */
export function consequencesOf(
  { project: { ts }, checker }: Version,
  sources: readonly TS.Node[],
  candidates: readonly TS.Node[],
): Set<TS.Node> {
  const found = new Set<TS.Node>();
  /** The found nodes and all nodes around them. */
  const holders = new Set<TS.Node>();
  /** The variables that a found value is assigned to, as `r` is in `r = zip(...)`. */
  const assigned = new Set<TS.Symbol | undefined>();
  const add = (node: TS.Node): void => {
    found.add(node);
    for (let above: TS.Node | undefined = node; above && !holders.has(above); above = above.parent) {
      holders.add(above);
      if (ts.isBinaryExpression(above) && above.operatorToken.kind === ts.SyntaxKind.EqualsToken)
        assigned.add(checker.getSymbolAtLocation(above.left));
    }
  };
  const isInFoundStatement = (node: TS.Node): boolean =>
    !ts.isSourceFile(node) && holders.has(statementAt(ts, node.getSourceFile(), node.getStart()));
  const follows = (node: TS.Node): boolean =>
    isInFoundStatement(node) ||
    symbolsUsedBy(ts, checker, node).some(
      (symbol) => assigned.has(symbol) || symbol.declarations?.some(isInFoundStatement),
    );

  sources.forEach(add);
  for (let size = 0; size < found.size;) {
    size = found.size;
    for (const node of candidates) if (!found.has(node) && follows(node)) add(node);
  }
  return found;
}
