import type TS from 'typescript';
import type { Compiler } from './project';
import { descendantsOf, pathTo, statementAt } from './syntax';

/** How many steps from use to declaration are followed. */
const MAX_STEPS = 8;

/** The declarations whose types a piece of code depends on directly. */
function declarationsUsedBy(ts: Compiler, checker: TS.TypeChecker, root: TS.Node): TS.Node[] {
  // With a return type written out, nothing in a function's body reaches its users.
  const isSealedBody = (node: TS.Node): boolean =>
    ts.isBlock(node) && ts.isFunctionLike(node.parent) && node.parent.type !== undefined;
  return descendantsOf(root, isSealedBody).flatMap((node): readonly TS.Node[] => {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const callee = checker.getTypeAtLocation(node.expression);
      return [...callee.getCallSignatures(), ...callee.getConstructSignatures()].flatMap(
        ({ declaration }) => declaration ?? [],
      );
    }
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target?.declarations?.filter((each) => !ts.isSourceFile(each)) ?? [];
  });
}

/** The members that the one at the error implements or overrides. */
function inheritedAt(ts: Compiler, checker: TS.TypeChecker, path: readonly TS.Node[]): TS.Node[] {
  const member = path.findLast(
    (node) => ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node),
  );
  const name = member && ts.getNameOfDeclaration(member)?.getText();
  const owner = member?.parent;
  if (!name || !owner) return [];
  const clauses = ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner) ? (owner.heritageClauses ?? []) : [];
  const bases = ts.isObjectLiteralExpression(owner)
    ? [checker.getContextualType(owner)]
    : clauses.flatMap(({ types }) => types.map((type) => checker.getTypeAtLocation(type)));
  return bases.flatMap((base) => base?.getProperty(name)?.declarations ?? []);
}

/** Where an error or a change of type shows. */
export interface Symptom {
  program: TS.Program;
  file: TS.SourceFile;
  start: number;
}

/** The code that a symptom may stem from, nearest first: its statement, what that uses, what those use, and so on. */
export function* originsOf(ts: Compiler, { program, file, start }: Symptom): Generator<TS.Node> {
  const checker = program.getTypeChecker();
  const path = pathTo(file, start);
  const statement = statementAt(ts, file, start);
  const call = path.findLast((node) => ts.isCallExpression(node) || ts.isNewExpression(node));
  // The function that is called is a likelier cause than anything among its arguments.
  const first = [...inheritedAt(ts, checker, path), ...(call ? declarationsUsedBy(ts, checker, call.expression) : [])];
  const seen = new Set<TS.Node>();
  let level = [statement];
  for (let step = 0; step < MAX_STEPS && level.length > 0; step++) {
    const used = [...(step === 0 ? first : []), ...level.flatMap((node) => declarationsUsedBy(ts, checker, node))];
    level = [...new Set(used)].filter(
      (node) => !seen.has(node) && !program.isSourceFileDefaultLibrary(node.getSourceFile()),
    );
    for (const node of level) seen.add(node);
    // The smaller the declaration, the surer it is that a rewrite inside it matters.
    yield* level.toSorted((a, b) => a.end - a.pos - (b.end - b.pos));
    if (step === 0) yield statement;
  }
}
