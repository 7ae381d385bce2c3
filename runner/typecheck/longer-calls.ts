import type TS from 'typescript';
import type { CompilerError } from './diagnostics';
import type { Compiler } from './project';
import { descendantsOf, isCallLike, pathTo, statementAt, type CallLike } from './syntax';
import type { Version } from './version';

/** An argument does not fit, there are too many or too few, or no overload matches. */
const CALL_ERRORS = new Set([2322, 2345, 2554, 2555, 2556, 2575, 2769]);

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
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  const file = call.getSourceFile();
  // The error may be deep inside a literal, as in `zip([1], ['a'])`. One in a callback or an inner call is not this call's.
  const isAboutCall = (offset: number): boolean =>
    [name, ...args].some((node) => node.getStart() === offset) ||
    (offset > name.end &&
      pathTo(file, offset).findLast((node) => isCallLike(ts, node) || ts.isFunctionLike(node)) === call);
  return errors.some((error) => error.file === file && CALL_ERRORS.has(error.code) && isAboutCall(error.start));
}

/** What the names in a piece of code stand for, outside the bodies of its functions. */
function symbolsUsedBy(ts: Compiler, checker: TS.TypeChecker, root: TS.Node): TS.Symbol[] {
  return descendantsOf(root, ts.isBlock).flatMap((node) => {
    const symbol = ts.isMemberName(node) ? checker.getSymbolAtLocation(node) : undefined;
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : (symbol ?? []);
  });
}

/** Whether the code uses a rewritten signature in another way than by calling it, as `wrap(zip)` and `typeof zip` do. */
export function readsRewrittenSignature(version: Version, root: TS.Node): boolean {
  const { ts } = version.project;
  return descendantsOf(root, ts.isBlock).some((node) => {
    if (!ts.isMemberName(node) && !ts.isTypeNode(node)) return false;
    const whole = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node;
    if ((ts.isCallExpression(whole.parent) || ts.isNewExpression(whole.parent)) && whole.parent.expression === whole)
      return false;
    const type = version.checker.getTypeAtLocation(node);
    return [...type.getCallSignatures(), ...type.getConstructSignatures()].some((each) =>
      version.isRewrittenSignature(each),
    );
  });
}

/** A class, a namespace or a function with a return type keeps its type, whatever changes inside it. */
function takesTypeFromInside(ts: Compiler, declaration: TS.Node): boolean {
  if (ts.isFunctionLike(declaration)) return declaration.type === undefined;
  return !ts.isClassLike(declaration) && !ts.isModuleDeclaration(declaration) && !ts.isSourceFile(declaration);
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
    holders.has(statementAt(ts, node.getSourceFile(), node.getStart()));
  const follows = (node: TS.Node): boolean =>
    isInFoundStatement(node) ||
    symbolsUsedBy(ts, checker, node).some(
      (symbol) =>
        assigned.has(symbol) ||
        symbol.declarations?.some((each) => takesTypeFromInside(ts, each) && isInFoundStatement(each)),
    );

  sources.forEach(add);
  for (let size = 0; size < found.size;) {
    size = found.size;
    for (const node of candidates) if (!found.has(node) && follows(node)) add(node);
  }
  return found;
}
