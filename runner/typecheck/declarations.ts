// From a name to its declarations, and from a declaration to the values that its file gives it.
import type TS from 'typescript';
import { cached, groupBy } from '../../lib/collections';
import type { Compiler } from './project';
import { descendantsOf, pathTo } from './syntax';

/** A name, or a read of a property. */
export type Reference = TS.Identifier | TS.PropertyAccessExpression | TS.ElementAccessExpression;

const assignmentsByFile = new WeakMap<TS.SourceFile, Map<string, TS.BinaryExpression[]>>();

export class Declarations {
  private readonly ts: Compiler;
  private readonly checker: TS.TypeChecker;

  constructor(ts: Compiler, checker: TS.TypeChecker) {
    this.ts = ts;
    this.checker = checker;
  }

  isReference(node: TS.Node): node is Reference {
    const { ts } = this;
    return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  }

  /** The variable or the property that is named, through imports. `rows[i]` has none. */
  symbolOf(node: TS.Node): TS.Symbol | undefined {
    const { ts, checker } = this;
    const key = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
    if (key !== node && !ts.isLiteralExpression(key)) return undefined;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(key);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }

  of(node: TS.Node): readonly TS.Declaration[] {
    return this.symbolOf(node)?.declarations ?? [];
  }

  /** The `a = 1` and `o.a ??= 1` of the file that declares `a`. */
  assignmentsTo(declaration: TS.Declaration): TS.BinaryExpression[] {
    const { ts } = this;
    const file = declaration.getSourceFile();
    const name = ts.getNameOfDeclaration(declaration);
    if (!name || file.isDeclarationFile) return [];
    const byName = cached(assignmentsByFile, file, () =>
      groupBy(
        descendantsOf(file, ts.isTypeNode).filter((node) => this.isAssignment(node)),
        ({ left }) => (ts.isPropertyAccessExpression(left) ? left.name : left).getText(),
      ),
    );
    return (byName.get(name.getText()) ?? []).filter(({ left }) => this.of(left).includes(declaration));
  }

  isAssignment(node: TS.Node): node is TS.BinaryExpression {
    const { FirstAssignment, LastAssignment } = this.ts.SyntaxKind;
    const operator = this.ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
    return operator !== undefined && operator >= FirstAssignment && operator <= LastAssignment;
  }

  /** What a function returns or yields. One with no body gives nothing. */
  resultsOf(fn: TS.Node): TS.Node[] {
    const { ts } = this;
    const body = ts.isFunctionLike(fn) && 'body' in fn ? fn.body : undefined;
    if (!body || !ts.isBlock(body)) return body ? [body] : [];
    return descendantsOf(body, ts.isFunctionLike).flatMap((node) =>
      ts.isReturnStatement(node) || ts.isYieldExpression(node) ? (node.expression ?? []) : [],
    );
  }

  /** For a declaration with no value: it only describes other code, or it is a field that the constructor assigns. */
  isSetElsewhere(declaration: TS.VariableDeclaration | TS.PropertyDeclaration): boolean {
    const { ts } = this;
    const { Ambient, Abstract } = ts.ModifierFlags;
    const isDeclared = (node: TS.Node): boolean =>
      (ts.isClassDeclaration(node) || ts.isModuleDeclaration(node) || ts.isVariableDeclaration(node)) &&
      Boolean(ts.getCombinedModifierFlags(node) & Ambient);
    const file = declaration.getSourceFile();
    if (file.isDeclarationFile || pathTo(file, declaration.name.getStart(file)).some(isDeclared)) return true;
    if (ts.isVariableDeclaration(declaration)) return false;
    if (ts.getCombinedModifierFlags(declaration) & Abstract) return true;
    // The assignment is a statement in the body of the constructor itself, and no `return` comes before it.
    return this.assignmentsTo(declaration).some(
      ({ parent }) =>
        ts.isExpressionStatement(parent) &&
        ts.isConstructorDeclaration(parent.parent.parent ?? file) &&
        !descendantsOf(parent.parent, ts.isFunctionLike).some(
          (each) => ts.isReturnStatement(each) && each.pos < parent.pos,
        ),
    );
  }
}
