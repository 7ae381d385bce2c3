// The compiler keeps a narrowed type across calls. After `if (job.args) { reset(job); … }`, it still takes `job.args`
// for an array, although `reset` may have cleared it.
import type TS from 'typescript';
import { Declarations, type Reference } from './declarations';
import type { Compiler } from './project';
import { descendantsOf, isCallLike } from './syntax';

export class Narrowing {
  private readonly ts: Compiler;
  private readonly checker: TS.TypeChecker;
  private readonly declarations: Declarations;

  constructor(ts: Compiler, checker: TS.TypeChecker) {
    this.ts = ts;
    this.checker = checker;
    this.declarations = new Declarations(ts, checker);
  }

  /** The type that a variable or a property has before any test or assignment narrows it. */
  declaredTypeOf(node: Reference): TS.Type | undefined {
    const symbol = this.declarations.symbolOf(node);
    // At a place that is no use of the symbol, the compiler gives its own type.
    return symbol && this.checker.getTypeOfSymbolAtLocation(symbol, node.getSourceFile());
  }

  isNarrowed(node: Reference): boolean {
    return this.checker.getTypeAtLocation(node) !== this.declaredTypeOf(node);
  }

  /** Whether the value may have changed, unseen by the compiler, since its type was narrowed. */
  mayBeStale(node: TS.Node): boolean {
    if (!this.declarations.isReference(node)) return false;
    return this.isNarrowed(node) && this.mayChangeUnseen(node) && this.isInterrupted(node);
  }

  /** The values that the function assigns to a narrowed property, whose type may come from them. */
  valuesBehind(node: Reference): TS.Expression[] {
    if (!this.isNarrowed(node)) return [];
    return this.codeAround(node).flatMap((each) =>
      this.declarations.isAssignment(each) && spellingOf(each.left) === spellingOf(node) ? each.right : [],
    );
  }

  /** The nodes of the function that holds `node`, without those of inner functions. */
  private codeAround(node: TS.Node): TS.Node[] {
    const { ts } = this;
    return descendantsOf(this.routineOf(node), (each) => ts.isFunctionLike(each) || ts.isTypeNode(each));
  }

  private routineOf(node: TS.Node): TS.Node {
    return this.ts.findAncestor(node, this.ts.isFunctionLike) ?? node.getSourceFile();
  }

  /** A property can be assigned from anywhere, and a variable by the other functions of its file. */
  private mayChangeUnseen(node: Reference): boolean {
    if (!this.ts.isIdentifier(node)) return true;
    return this.declarations
      .of(node)
      .flatMap((declaration) => this.declarations.assignmentsTo(declaration))
      .some((assignment) => this.routineOf(assignment) !== this.routineOf(node));
  }

  /**
   * Whether other code may run between the function's first mention of the value, which may be its test, and
   * this one.
   */
  private isInterrupted(node: Reference): boolean {
    const { ts } = this;
    const routine = this.routineOf(node);
    const code = this.codeAround(node);
    const spelling = spellingOf(node);
    const mentions = code.filter((each) => each.kind === node.kind && spellingOf(each) === spelling);
    const from = mentions.reduce((first, { end }) => Math.min(first, end), node.end);
    // In a loop that starts after the test, the code after the use runs before the use of the next turn.
    let to = node.pos;
    for (let above: TS.Node = node; above !== routine; above = above.parent)
      if (ts.isIterationStatement(above, false) && above.pos >= from) to = above.end;
    return code.some((each) => each.end > from && each.end <= to && this.mayWrite(each, node));
  }

  private mayWrite(step: TS.Node, node: Reference): boolean {
    const { ts, checker } = this;
    if (this.declarations.isAssignment(step))
      return !ts.isIdentifier(step.left) && spellingOf(step.left) !== spellingOf(node);
    if (!isCallLike(ts, step)) return ts.isAwaitExpression(step) || ts.isYieldExpression(step);
    // `Array.isArray(job.args)` is the test itself, and in `job.args = load()` the call comes first.
    const type = checker.getResolvedSignature(step)?.declaration?.type;
    const isTest = type !== undefined && ts.isTypePredicateNode(type);
    const isAssigned = this.declarations.isAssignment(step.parent) && spellingOf(step.parent.left) === spellingOf(node);
    return !isTest && !isAssigned;
  }
}

/** `job?.args` and `job!.args` narrow `job.args` too. */
const spellingOf = (node: TS.Node): string => node.getText().replace(/[\s?!]/g, '');
