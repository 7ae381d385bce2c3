// A run is mostly over before V8 has optimised Babel. Until then meriyah is twice as fast, and makes half the garbage.
import { parse, type Options } from 'meriyah';
import { applyEdits, OffsetMap, remove, type Edit } from '../../text/edits';
import type { Span } from '../../text/span';
import { isAnyNode, toBabel, type AnyNode } from './from-estree';
import type { Braces } from './outline';

/** What `await` and `yield` mean at a place, as the head of a function in which they mean the same. */
export type Head = `${'async ' | ''}function${'*' | ''}()`;

const headOf = (fn: AnyNode): Head => `${fn.async ? 'async ' : ''}function${fn.generator ? '*' : ''}()`;

/** A range of a file, and the text around it that makes a program of it. */
export interface Fragment extends Span {
  before: string;
  after: string;
  sourceType: 'script' | 'module';
  head: Head;
}

/** Gives the node that takes the place of some emptied braces. */
export type Defer = (empty: AnyNode, braces: Braces, head: Head) => AnyNode;

const OPTIONS: Options = {
  webcompat: true,
  preserveParens: true,
  validateRegex: false,
  ranges: { start: true, end: true },
};

/** A fragment without the inside of some braces. */
export class Skeleton {
  /** The emptied braces that have not turned out to be a function body or an object literal, by their start. */
  readonly unclaimed: Map<number, Braces>;
  private readonly file: string;
  private readonly fragment: Fragment;
  private readonly cuts: Edit[];
  private readonly offsets: OffsetMap;
  private readonly shift: number;
  private readonly defer: Defer;

  constructor(file: string, fragment: Fragment, emptied: readonly Braces[], defer: Defer) {
    this.file = file;
    this.fragment = fragment;
    this.cuts = emptied.map(({ start, end }) => remove({ start: start + 1, end: end - 1 }));
    this.unclaimed = new Map(emptied.map((braces) => [braces.start, braces]));
    this.offsets = new OffsetMap(this.cuts);
    this.shift = fragment.start - fragment.before.length;
    this.defer = defer;
  }

  /** A program in Babel's form, with the offsets of the file. Nothing, where it takes Babel itself. */
  parse(): AnyNode | undefined {
    const { before, after, sourceType, head } = this.fragment;
    try {
      const program = parse(before + applyEdits(this.file, this.cuts, this.fragment) + after, {
        ...OPTIONS,
        sourceType,
      });
      return isAnyNode(program) ? this.convert(program, head, false) : undefined;
    } catch {
      return undefined;
    }
  }

  private convert(node: AnyNode, head: Head, isBody: boolean): AnyNode {
    const { type, start, end } = node;
    node.start = this.offsets.toOld(start + this.shift);
    node.end = end === start ? node.start : this.offsets.toOld(end - 1 + this.shift) + 1;
    if (type === 'Identifier') return node;

    const braces =
      type === 'ObjectExpression' || (isBody && type === 'BlockStatement') ? this.unclaimed.get(node.start) : undefined;
    if (braces) {
      this.unclaimed.delete(braces.start);
      return this.defer(node, braces, head);
    }
    for (const key in node) {
      const field = node[key];
      if (typeof field !== 'object') continue;
      if (Array.isArray(field)) {
        for (let index = 0; index < field.length; index++) field[index] &&= this.convert(field[index], head, false);
      } else if (isAnyNode(field)) {
        const isOwnBody = key === 'body' && node.params !== undefined;
        node[key] = this.convert(field, isOwnBody ? headOf(node) : head, isOwnBody);
      }
    }
    return toBabel(node, this.file);
  }
}
