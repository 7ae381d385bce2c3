// The compiler takes some types on the author's word. `apply` forgives a list that turns out to be missing, and a spread
// does not, so such a type proves nothing.
import type TS from 'typescript';
import type { Compiler } from './project';
import { pathTo } from './syntax';

/** Past this many variables there is a cycle, or generated code. */
const MAX_STEPS = 12;

export class Claims {
  private readonly ts: Compiler;
  private readonly checker: TS.TypeChecker;
  private readonly isArray: (node: TS.Node) => boolean;

  constructor(ts: Compiler, checker: TS.TypeChecker, isArray: (node: TS.Node) => boolean) {
    this.ts = ts;
    this.checker = checker;
    this.isArray = isArray;
  }

  /** Whether an array's type comes from a cast, a `!`, or a declaration that gives it no value. */
  underlie(node: TS.Node, steps = 0): boolean {
    const { ts } = this;
    if (steps > MAX_STEPS) return true;
    const anyOf = (...parts: TS.Node[]): boolean => parts.some((part) => this.underlie(part, steps + 1));
    if (this.isCast(node) || ts.isNonNullExpression(node))
      return !this.isArray(node.expression) || anyOf(node.expression);
    if (ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node)) return anyOf(node.expression);
    if (ts.isConditionalExpression(node)) return anyOf(node.whenTrue, node.whenFalse);
    if (ts.isBinaryExpression(node)) return anyOf(node.left, node.right);
    if (ts.isPropertyAccessExpression(node) && this.isCast(this.withoutParentheses(node.expression))) return true;
    return this.declarationsOf(node).some((declaration) => {
      if (!ts.isVariableDeclaration(declaration) && !ts.isPropertyDeclaration(declaration)) return false;
      if (declaration.initializer) return !declaration.type && anyOf(declaration.initializer);
      // The transform follows the variables of its own file itself.
      if (ts.isVariableDeclaration(declaration) && declaration.getSourceFile() === node.getSourceFile()) return false;
      return !this.isSetElsewhere(declaration);
    });
  }

  private isCast(node: TS.Node): node is TS.AssertionExpression {
    const { AsExpression, TypeAssertionExpression } = this.ts.SyntaxKind;
    return node.kind === AsExpression || node.kind === TypeAssertionExpression;
  }

  private withoutParentheses(node: TS.Node): TS.Node {
    return this.ts.isParenthesizedExpression(node) ? this.withoutParentheses(node.expression) : node;
  }

  private declarationsOf(node: TS.Node): readonly TS.Declaration[] {
    const { ts, checker } = this;
    const symbol = checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? [];
  }

  /** For a declaration with no value: it only describes other code, or it is a field that the constructor assigns. */
  private isSetElsewhere(declaration: TS.VariableDeclaration | TS.PropertyDeclaration): boolean {
    const { ts } = this;
    const { Ambient, Abstract } = ts.ModifierFlags;
    const isDeclared = (node: TS.Node): boolean =>
      (ts.isClassDeclaration(node) || ts.isModuleDeclaration(node) || ts.isVariableDeclaration(node)) &&
      Boolean(ts.getCombinedModifierFlags(node) & Ambient);
    const file = declaration.getSourceFile();
    if (file.isDeclarationFile || pathTo(file, declaration.name.getStart(file)).some(isDeclared)) return true;
    if (ts.isVariableDeclaration(declaration)) return false;
    if (ts.getCombinedModifierFlags(declaration) & Abstract) return true;
    const statements = declaration.parent.members.flatMap((member) =>
      ts.isConstructorDeclaration(member) ? (member.body?.statements ?? []) : [],
    );
    return statements.some((statement) => {
      const step = ts.isExpressionStatement(statement) && statement.expression;
      const isAssignment = step && ts.isBinaryExpression(step) && step.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      return isAssignment && this.declarationsOf(step.left).includes(declaration);
    });
  }
}
