import type * as t from '@babel/types';
import { firstIndexWhere } from '../collections';
import { FileError } from '../errors';
import { MAX_DEPTH, TOO_DEEP } from '../limits';
import { contains, endOf, spanning, startOf, type Span } from '../text/span';
import { WordIndex } from '../text/word-index';
import { childrenOf, isTypeWrapper } from './nodes';
import type { Parsed } from '../parse/parse';
import type { Tokens } from './tokens';

/** Up to this many children, a scan is quicker than a binary search. */
const FEW_CHILDREN = 8;

export type Name = t.Identifier | t.JSXIdentifier;

function covers(node: t.Node, offset: number): boolean {
  return startOf(node) <= offset && offset < endOf(node);
}

/** Babel leaves a parameter's decorators outside its range, so here they are children of the method. */
function childrenByPlace(node: t.Node): t.Node[] {
  const children = childrenOf(node);
  if (node.type === 'ClassMethod' || node.type === 'ClassPrivateMethod' || node.type === 'TSDeclareMethod') {
    return children.concat(node.params.flatMap((each) => childrenOf(each).filter((child) => !contains(each, child))));
  }
  return children.some((child) => child.type === 'Decorator')
    ? children.filter((child) => contains(node, child))
    : children;
}

/**
 * Navigation in a syntax tree. It finds a word in the text and descends to it,
 * so the parts of a file that hold nothing of interest are never visited.
 */
export class Tree {
  readonly root: t.Program;
  private readonly text: string;
  private readonly words: WordIndex;
  private readonly parents = new Map<t.Node, t.Node>();
  private readonly children = new Map<t.Node, t.Node[]>();
  private escapedNames: Name[] | undefined;

  constructor({ program, comments, deferred }: Parsed, text: string, tokens: Tokens) {
    this.root = program;
    this.escapedNames = deferred ? [] : undefined;
    this.text = text;
    this.words = new WordIndex(text, comments, tokens.endOfPrevious(text.length));
  }

  /** The children in text order. */
  childrenOf(node: t.Node): readonly t.Node[] {
    return this.children.get(node) ?? this.adoptChildren(node);
  }

  private adoptChildren(node: t.Node): t.Node[] {
    const children = childrenByPlace(node);
    let reached = 0;
    let isSorted = true;
    for (const child of children) {
      this.parents.set(child, node);
      isSorted &&= reached <= startOf(child);
      reached = endOf(child);
    }
    if (!isSorted) children.sort((a, b) => startOf(a) - startOf(b) || endOf(a) - endOf(b));
    this.children.set(node, children);
    return children;
  }

  /** The innermost nodes at an offset. There are two in `{ a }` and `import { a }`, which Babel reads twice. */
  leavesAt(offset: number, from: t.Node = this.root): t.Node[] {
    const leaves: t.Node[] = [];
    let node = from;
    for (let depth = 0; depth <= MAX_DEPTH; depth++) {
      const children = this.childrenOf(node);
      const after =
        children.length > FEW_CHILDREN
          ? firstIndexWhere(children, (child) => startOf(child) > offset)
          : children.length;
      let next: t.Node | undefined;
      for (let index = Math.max(0, after - FEW_CHILDREN); index < after; index++) {
        const child = children[index];
        if (!child || !covers(child, offset)) continue;
        if (next) leaves.push(...this.leavesAt(offset, next));
        next = child;
      }
      if (!next) return [...leaves, node];
      node = next;
    }
    throw new FileError(TOO_DEEP, offset);
  }

  parentOf(node: t.Node): t.Node | undefined {
    const known = this.parents.get(node);
    if (known || node === this.root) return known;
    this.leavesAt(startOf(node));
    return this.parents.get(node);
  }

  /** The nearest node above `node` that passes the test. */
  closest<Found extends t.Node>(node: t.Node, test: (node: t.Node) => node is Found): Found | undefined;
  closest(node: t.Node, test: (node: t.Node) => boolean): t.Node | undefined;
  closest(node: t.Node, test: (node: t.Node) => boolean): t.Node | undefined {
    let above = this.parentOf(node);
    while (above && !test(above)) above = this.parentOf(above);
    return above;
  }

  /** `x as T` for the `x` in it: the node whose parent uses the value. */
  withTypes(node: t.Node): t.Node {
    const parent = this.parentOf(node);
    return isTypeWrapper(parent) && parent.expression === node ? this.withTypes(parent) : node;
  }

  /**
   * The innermost nodes where the code has this whole word, in text order.
   * `mayMatter` rules places out by their text, which spares the parse of the functions around them.
   */
  nodesAtWord(word: string, within: t.Node = this.root, mayMatter?: (word: Span) => boolean): t.Node[] {
    const nodes = new Set<t.Node>();
    for (const start of this.words.offsetsOf(word, spanning(within, within))) {
      if (mayMatter?.({ start, end: start + word.length }) === false) continue;
      for (const leaf of this.leavesAt(start, within)) nodes.add(leaf);
    }
    return [...nodes];
  }

  /** The identifiers with this name, less some that are plainly properties, or that `mayMatter` rules out. */
  variablesNamed(name: string, within: t.Node, mayMatter?: (text: string, word: Span) => boolean): Name[] {
    const { text } = this;
    const isProperty = (start: number): boolean => text.charAt(start - 1) === '.' && text.charAt(start - 2) !== '.';
    return this.namesOf(name, within, (word) => !isProperty(word.start) && mayMatter?.(text, word) !== false);
  }

  /** Every identifier with this name, whatever its role: variable, property, label or type. */
  namesOf(name: string, within: t.Node = this.root, mayMatter?: (word: Span) => boolean): Name[] {
    this.escapedNames ??= this.findEscapedNames();
    const escaped = this.escapedNames.filter((node) => contains(within, node));
    return [...this.nodesAtWord(name, within, mayMatter), ...escaped]
      .filter(isName)
      .filter((node) => node.name === name);
  }

  /** `\u0061` is the name `a`, and no search for the word finds it. */
  private findEscapedNames(): Name[] {
    if (!this.text.includes('\\u')) return [];
    const leaves = [...this.text.matchAll(/(?:\\u[\w{}]+)+/g)].flatMap((match) => this.leavesAt(match.index));
    return [...new Set(leaves)].filter(isName);
  }
}

function isName(node: t.Node): node is Name {
  return node.type === 'Identifier' || node.type === 'JSXIdentifier';
}
