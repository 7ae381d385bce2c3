// The compiler takes some types on the author's word: a cast, a `!`, a declaration that gives no value. They prove nothing.
import type TS from 'typescript';
import type { Compiler } from './project';
import { pathTo } from './syntax';

/** Past this many variables there is a cycle, or generated code. */
const MAX_STEPS = 12;

export class Claims {
  private readonly ts: Compiler;
  private readonly checker: TS.TypeChecker;

  constructor(ts: Compiler, checker: TS.TypeChecker) {
    this.ts = ts;
    this.checker = checker;
  }

  /** The `load()` for `x`, after `const x = load() as T`. */
  castOperandBehind(node: TS.Node, steps = 0): TS.Node | undefined {
    const { ts } = this;
    if (steps > MAX_STEPS) return undefined;
    if (ts.isParenthesizedExpression(node)) return this.castOperandBehind(node.expression, steps);
    if (this.isCast(node)) return this.castOperandBehind(node.expression, steps) ?? node.expression;
    const [declaration] = this.declarationsOf(node);
    const hasValue =
      declaration &&
      (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isPropertyDeclaration(declaration));
    return hasValue && declaration.initializer ? this.castOperandBehind(declaration.initializer, steps + 1) : undefined;
  }

  /** Whether a type that passes `fits` is only claimed for the expression. */
  isOnlyClaimed(node: TS.Node, fits: (node: TS.Node) => boolean, steps = 0): boolean {
    const { ts } = this;
    if (steps > MAX_STEPS) return true;
    const anyOf = (...parts: TS.Node[]): boolean => parts.some((part) => this.isOnlyClaimed(part, fits, steps + 1));
    if (this.isCast(node) || ts.isNonNullExpression(node)) return !fits(node.expression) || anyOf(node.expression);
    if (ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node)) return anyOf(node.expression);
    if (ts.isConditionalExpression(node)) return anyOf(node.whenTrue, node.whenFalse);
    if (ts.isBinaryExpression(node)) return anyOf(node.left, node.right);
    // After `const options = {} as Options`, `options.args` is undefined.
    if (ts.isPropertyAccessExpression(node) && this.castOperandBehind(node.expression)) return true;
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
