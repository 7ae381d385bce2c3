// The compiler takes some types on the author's word: a cast, a `!`, a declaration that gives no value. They prove
// nothing, and neither does a type that is inferred from one. So a type is traced back to where it is stated or built.
import type TS from 'typescript';
import { cached } from '../../lib/collections';
import { Declarations, type Reference } from './declarations';
import { Narrowing } from './narrowing';
import type { Compiler } from './project';
import { childrenOf, isCallLike, type CallLike } from './syntax';

/** Past this many expressions, the trail counts as lost. */
const MAX_STEPS = 200;

/**
 * What has to be true of an expression. For the list `box.rows[0]`:
 * - `value`: `box.rows[0]` is an array.
 * - `contents`: all that the type of `box.rows` says, since the type of the list is taken from it.
 * - `owner`: `box` is what its type says, or else is missing. Then the code throws before the rewrite as after it.
 */
type Need = 'value' | 'contents' | 'owner';

const isCast = (ts: Compiler, node: TS.Node): node is TS.AssertionExpression =>
  node.kind === ts.SyntaxKind.AsExpression || node.kind === ts.SyntaxKind.TypeAssertionExpression;

/** The `load()` for `x`, after `const x = load() as T`. */
export function castOperandBehind(ts: Compiler, checker: TS.TypeChecker, start: TS.Node): TS.Node | undefined {
  const declarations = new Declarations(ts, checker);
  let operand: TS.Node | undefined;
  let node: TS.Node | undefined = start;
  for (let step = 0; node && step < MAX_STEPS; step++) {
    if (isCast(ts, node)) node = operand = node.expression;
    else if (ts.isParenthesizedExpression(node)) node = node.expression;
    else node = initializerOf(ts, declarations.of(node)[0]);
  }
  return operand;
}

const initializerOf = (ts: Compiler, node: TS.Node | undefined): TS.Expression | undefined =>
  node && ts.hasOnlyExpressionInitializer(node) ? node.initializer : undefined;

const annotationOf = (node: TS.Node & { type?: TS.TypeNode }): TS.TypeNode | undefined => node.type;

/** The search from one expression. Each method tells whether its part of the type rests on a claim. */
class Trail {
  private readonly ts: Compiler;
  private readonly checker: TS.TypeChecker;
  private readonly declarations: Declarations;
  private readonly narrowing: Narrowing;
  private readonly start: TS.Node;
  private readonly fits: (node: TS.Node) => boolean;
  private readonly seen = new Map<TS.Node, Set<Need>>();

  constructor(ts: Compiler, checker: TS.TypeChecker, start: TS.Node, fits: (node: TS.Node) => boolean) {
    this.ts = ts;
    this.checker = checker;
    this.declarations = new Declarations(ts, checker);
    this.narrowing = new Narrowing(ts, checker);
    this.start = start;
    this.fits = fits;
  }

  inExpression(node: TS.Node, need: Need): boolean {
    const { ts } = this;
    const needs = cached(this.seen, node, () => new Set<Need>());
    if (needs.has(need)) return false;
    needs.add(need);
    if (this.seen.size > MAX_STEPS) return true;

    if (isCast(ts, node) || ts.isNonNullExpression(node))
      return !this.isHarmless(node, need) || this.inExpression(node.expression, need);
    if (this.declarations.isReference(node)) return this.inReference(node, need);
    if (isCallLike(ts, node)) return this.inCall(node, need);
    if (ts.isFunctionLike(node)) return this.inDeclaration(node, need);
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return this.inExpression(node.expression, 'contents');
    if (ts.isConditionalExpression(node)) return this.inAny([node.whenTrue, node.whenFalse], need);
    if (ts.isArrayLiteralExpression(node)) return need === 'contents' && this.inAny(node.elements, need);
    if (ts.isObjectLiteralExpression(node))
      return node.properties.some((each) =>
        ts.isSpreadAssignment(each)
          ? this.inExpression(each.expression, need)
          : need === 'contents' && this.inDeclaration(each, need),
      );
    // Parentheses, `satisfies`, `a || b` and the like have the types of their operands.
    const operands = childrenOf(node).filter((child) => !ts.isTypeNode(child));
    return !ts.isClassLike(node) && this.inAny(operands, need);
  }

  private inAny(nodes: readonly TS.Node[], need: Need): boolean {
    return nodes.some((node) => this.inExpression(node, need));
  }

  private isHarmless(claim: TS.AssertionExpression | TS.NonNullExpression, need: Need): boolean {
    const { ts, checker } = this;
    const { expression } = claim;
    if (need === 'value') return this.fits(expression);
    if (ts.isNonNullExpression(claim))
      return need === 'owner' || checker.getTypeAtLocation(expression) === checker.getTypeAtLocation(claim);
    return (
      ts.isConstTypeReference(claim.type) || (ts.isArrayLiteralExpression(expression) && !expression.elements.length)
    );
  }

  /** Whether type arguments decide the point. `T[]` is an array whatever `T` is, but `T` and `Readonly<T>` are not. */
  private takesFromArguments(declared: TS.Type, actual: TS.Type | undefined, need: Need): boolean {
    const { TypeFlags, ObjectFlags } = this.ts;
    const isFixed = (type: TS.Type): boolean =>
      type.isUnion()
        ? type.types.every(isFixed)
        : !(type.flags & TypeFlags.Instantiable) && !((type as TS.ObjectType).objectFlags & ObjectFlags.Mapped);
    return declared !== actual && (need === 'contents' || !isFixed(declared));
  }

  private inReference(node: Reference, need: Need): boolean {
    const { ts, checker, narrowing } = this;
    if (narrowing.mayBeStale(node)) return true;
    const declarations = this.declarations.of(node);
    if (declarations.some((each) => this.inDeclaration(each, need, node))) return true;
    if (ts.isIdentifier(node)) return false;
    if (this.inAny(narrowing.valuesBehind(node), need)) return true;
    const [first] = declarations;
    const isGeneric =
      !first || this.takesFromArguments(checker.getTypeAtLocation(first), narrowing.declaredTypeOf(node), need);
    return this.inExpression(node.expression, isGeneric ? 'contents' : 'owner');
  }

  private inCall(call: CallLike, need: Need): boolean {
    const { ts, checker } = this;
    const signature = checker.getResolvedSignature(call);
    if (!signature || ts.isTaggedTemplateExpression(call)) return true;
    const fn = signature.declaration && ts.isFunctionLike(signature.declaration) ? signature.declaration : undefined;
    if (fn && !ts.isNewExpression(call) && this.inResults(fn, need)) return true;
    // A class with no constructor has no declaration of one.
    const declared = fn && checker.getSignatureFromDeclaration(fn)?.getReturnType();
    const isGeneric = declared ? this.takesFromArguments(declared, signature.getReturnType(), need) : false;
    return isGeneric || this.dependsOnOverload(call)
      ? this.inAny([call.expression, ...(call.arguments ?? [])], 'contents')
      : this.inExpression(call.expression, 'owner');
  }

  /** The arguments pick the overload, which matters unless every overload gives an array, as those of `concat` do. */
  private dependsOnOverload({ expression }: TS.CallExpression | TS.NewExpression): boolean {
    const { checker } = this;
    const overloads = checker.getTypeAtLocation(expression).getCallSignatures();
    return overloads.length > 1 && !overloads.every((each) => checker.isArrayType(each.getReturnType()));
  }

  private inResults(fn: TS.Node, need: Need): boolean {
    const results = this.declarations.resultsOf(fn);
    return annotationOf(fn) ? this.isRefutedBy(results, fn, need) : this.inAny(results, need);
  }

  /** Without `strictNullChecks`, `items: Item[] = null` compiles. */
  private isRefutedBy(values: readonly TS.Node[], declaration: TS.Node, need: Need): boolean {
    const { ts, checker } = this;
    if (need !== 'value') return false;
    const mayBeMissing = (type: TS.Type | undefined): boolean =>
      type !== undefined &&
      (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));
    const stated =
      ts.isFunctionLike(declaration) && !ts.isGetAccessor(declaration)
        ? checker.getSignatureFromDeclaration(declaration)?.getReturnType()
        : checker.getTypeAtLocation(declaration);
    const bare = (node: TS.Node): TS.Node =>
      isCast(ts, node) || ts.isNonNullExpression(node) || ts.isParenthesizedExpression(node)
        ? bare(node.expression)
        : node;
    const isMissing = (node: TS.Node): boolean =>
      mayBeMissing(checker.getTypeAtLocation(node)) || /^(?:null|undefined)$/.test(bare(node).getText());
    return !mayBeMissing(stated) && values.some(isMissing);
  }

  private inDeclaration(declaration: TS.Node, need: Need, use?: Reference): boolean {
    const { ts } = this;
    if (ts.isFunctionLike(declaration))
      return (need === 'contents' || ts.isGetAccessor(declaration)) && this.inResults(declaration, need);
    if (ts.isShorthandPropertyAssignment(declaration)) return this.inExpression(declaration.name, need);
    if (ts.isExportAssignment(declaration)) return this.inExpression(declaration.expression, need);
    if (!ts.hasOnlyExpressionInitializer(declaration)) return false;

    const assigned = this.declarations.assignmentsTo(declaration).map(({ right }) => right);
    const values = declaration.initializer ? [declaration.initializer, ...assigned] : assigned;
    if (need !== 'owner' && this.mayBeUnset(declaration, use)) return true;
    if (this.isRefutedBy(values, declaration, need)) return true;
    // `typeof other` states nothing of its own.
    const annotation = annotationOf(declaration);
    if (annotation && ts.isTypeQueryNode(annotation) && this.inExpression(annotation.exprName, need)) return true;
    // In `let xs: T[] | undefined = maybe!`, it is the value that makes `xs` an array, and not the annotation.
    if (annotation) return use !== undefined && this.narrowing.isNarrowed(use) && this.inAny(values, need);
    return this.inAny(values, need) || this.inContextOf(declaration, need);
  }

  private mayBeUnset(declaration: TS.HasExpressionInitializer, use: Reference | undefined): boolean {
    const { ts } = this;
    if (declaration.initializer || !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)))
      return false;
    if (ts.isVariableDeclaration(declaration)) {
      if (ts.isForOfStatement(declaration.parent.parent) || ts.isForInStatement(declaration.parent.parent))
        return false;
      // The transform itself has followed each path to a variable of its own file.
      if (use === this.start && declaration.getSourceFile() === use.getSourceFile()) return false;
    }
    return !this.declarations.isSetElsewhere(declaration);
  }

  /** A part of a pattern, the variable of a loop and the parameter of a callback take their types from around them. */
  private inContextOf(declaration: TS.Node, need: Need): boolean {
    const { ts, checker } = this;
    const { parent } = declaration;
    if (ts.isBindingElement(declaration)) {
      const name = (declaration.propertyName ?? declaration.name).getText();
      const property = ts.isObjectBindingPattern(parent) && checker.getTypeAtLocation(parent).getProperty(name);
      const members = (property && property.declarations) || [];
      return members.some((each) => this.inDeclaration(each, need)) || this.inDeclaration(parent.parent, 'contents');
    }
    if (ts.isVariableDeclaration(declaration))
      return ts.isForOfStatement(parent.parent) && this.inExpression(parent.parent.expression, 'contents');
    if (!ts.isParameter(declaration)) return false;
    // The function may stand in parentheses, or in an object of options.
    const call = ts.findAncestor(parent.parent, (above) => (ts.isBlock(above) ? 'quit' : isCallLike(ts, above)));
    if (!call || !(ts.isCallExpression(call) || ts.isNewExpression(call))) return false;
    const others = [call.expression, ...(call.arguments ?? [])].filter(
      ({ pos, end }) => end <= parent.pos || pos >= parent.end,
    );
    return this.inAny(others, 'contents');
  }
}

/** Whether the type of an expression, which passes `fits`, is only claimed. */
export function isOnlyClaimed(
  ts: Compiler,
  checker: TS.TypeChecker,
  node: TS.Node,
  fits: (node: TS.Node) => boolean,
): boolean {
  return new Trail(ts, checker, node, fits).inExpression(node, 'value');
}
