import type * as t from '@babel/types';
import { isMember, propertyNameOf } from '../../../lib/ast/nodes';
import { hasEffects } from '../../../lib/analysis/flow/effects';
import { mustBeArgumentsObject } from '../../../lib/analysis/this-and-arguments';
import { mustBeArrayMethod } from '../../../lib/analysis/values/array-methods';
import { propertyMentionsOf } from '../../../lib/analysis/values/properties';
import { mayPatchPrototype, mayReplaceMethod } from '../../../lib/analysis/values/replaced-methods';
import { helperCallOf } from '../../../lib/analysis/compiler-helpers';
import { isArray, isNoArray, type Reader, type Shape } from '../../../lib/analysis/lists/shape';
import { canBeDropped, isOutOfReach, mayBeChangedBy, mayBeLibrary, seemsSingleValue } from './operands';
import type { AssumptionId, Blocked, SpreadJob } from '../reasons';

/** One argument of the new call. */
export interface Argument {
  node: t.Node;
  /** It needs `...` before it. */
  spread: boolean;
}

export interface Arguments {
  items: Argument[];
  assumption?: AssumptionId;
  /** The mentions of helpers that are gone from the new call. */
  dropped: t.Node[];
}

export interface Context extends Pick<Reader, 'source' | 'shapeOf'> {
  job: SpreadJob;
}

/** How the old code reads a value: as `concat` does, by index as `apply` does, or with its iterator. */
type Reading = 'concat' | 'index' | 'iterator';

/** Helpers copy with these, and a spread does not. So a file that replaces one keeps its helpers. */
const METHODS_OF_HELPERS = ['slice', 'concat', 'push'];

const whole = (node: t.Node, assumption?: AssumptionId): Arguments => ({
  items: [{ node, spread: true }],
  assumption,
  dropped: [],
});

/** What the file says of a list, and where that proves nothing, what the project's types say. */
export function shapeWithTypes(node: t.Node, context: Context): Shape {
  const shape = context.shapeOf(node);
  if (shape.kind !== 'unknown' || shape.nullish) return shape;
  const fact = context.job.typeFactOf(node);
  if (fact === 'nullable') return { ...shape, nullish: 'its type says so' };
  if (fact === 'array') return { kind: 'array' };
  return fact ? { kind: fact === 'own-apply' ? 'other' : fact, because: 'its type says so' } : shape;
}

function joined(parts: readonly (Arguments | undefined)[], dropped: t.Node[] = []): Arguments | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    items: parts.flatMap(({ items }) => items),
    assumption: parts.find(({ assumption }) => assumption)?.assumption,
    dropped: dropped.concat(parts.flatMap((part) => part.dropped)),
  };
}

/** Takes a list apart. Where it gives nothing, the parts would not behave as the whole does. */
class Unpacker {
  private readonly context: Context;
  /** The site looks compiled, and a compiler joins only what the source code spread. */
  private readonly isCompiled: boolean;

  constructor(context: Context, isCompiled: boolean) {
    this.context = context;
    this.isCompiled = isCompiled;
  }

  /** The parts of an expression that builds a new array. */
  unpack(node: t.Node): Arguments | undefined {
    if (node.type === 'ArrayExpression') {
      const items = node.elements.flatMap((element) => (element ? { node: element, spread: false } : []));
      return items.length === node.elements.length ? { items, dropped: [] } : whole(node);
    }
    if (node.type !== 'CallExpression' || node.typeParameters) return undefined;
    return this.unpackHelper(node) ?? this.unpackMethod(node);
  }

  private unpackHelper(node: t.CallExpression): Arguments | undefined {
    const helper = helperCallOf(node, this.context.source);
    const [first, second, pack, extra] = node.arguments;
    if (!helper || !first) return undefined;
    if (METHODS_OF_HELPERS.some((name) => mayPatchPrototype(name, this.context.source))) return undefined;
    const dropped = [helper.variable];
    switch (helper.name) {
      case 'spread':
      case 'spreadarrays':
        return joined(this.operands(node.arguments, helper.name === 'spread' ? 'iterator' : 'index', true), dropped);
      case 'spreadarray':
        // Its first version appends to its first argument, which must therefore be a new array.
        if (!second || extra || (pack && !canBeDropped(pack, this.context.source))) return undefined;
        return joined([this.unpack(first), this.operand(second, 'index', true)], dropped);
      case 'read':
      case 'toconsumablearray':
        return second ? undefined : joined([this.operand(first, 'iterator', true)], dropped);
      default:
        return undefined;
    }
  }

  private unpackMethod({ callee, arguments: given }: t.CallExpression): Arguments | undefined {
    const { source } = this.context;
    if (callee.type !== 'MemberExpression') return undefined;
    const [first, second] = given;
    const name = propertyNameOf(callee);
    if (name === 'call' && first && !second && isMember(callee.object) && !source.project.spreadsOnlyArrays) {
      const isCopy = mustBeArgumentsObject(source, first) && mustBeArrayMethod(callee.object, source) === 'slice';
      return isCopy ? this.operand(first, 'index', false) : undefined;
    }
    if ((name !== 'slice' && name !== 'concat') || mayReplaceMethod(callee.object, name, source)) return undefined;
    if (name === 'slice' && !first && this.isCompiled) return this.operand(callee.object, 'concat', true);
    if (name !== 'concat' || given.some(({ type }) => type === 'SpreadElement')) return undefined;
    if (propertyMentionsOf('isConcatSpreadable', source).length > 0) return undefined;
    if (mayBeLibrary(callee.object, source) && !isArray(shapeWithTypes(callee.object, this.context))) return undefined;
    const operands = [callee.object, ...given];
    return joined(
      this.operands(operands, 'concat', this.isCompiled || operands.some((each) => helperCallOf(each, source))),
    );
  }

  /** These are all evaluated before any is read, while a spread reads each in its turn. */
  private operands(nodes: readonly t.Node[], reading: Reading, mayAssume: boolean): (Arguments | undefined)[] {
    const lastEffect = nodes.findLastIndex((node) => this.changesThings(node));
    return nodes.map((node, index) => {
      const copy = this.unpack(node);
      const part = copy ?? this.plain(node, reading, mayAssume);
      if (!part || copy || index >= lastEffect || isOutOfReach(node, this.context.source)) return part;
      const later = { start: node.end, end: nodes[lastEffect]?.end };
      return mayAssume && !mayBeChangedBy(later, node, this.context.source)
        ? whole(node, assumptionFor(reading))
        : undefined;
    });
  }

  private changesThings(node: t.Node): boolean {
    const helper = helperCallOf(node, this.context.source);
    const isCopy = helper?.name === 'read' || helper?.name === 'toconsumablearray';
    return (isCopy ? helper.call.arguments : [node]).some((each) => hasEffects(each, this.context.source));
  }

  private operand(node: t.Node, reading: Reading, mayAssume: boolean): Arguments | undefined {
    return this.unpack(node) ?? this.plain(node, reading, mayAssume);
  }

  private plain(node: t.Node, reading: Reading, mayAssume: boolean): Arguments | undefined {
    const shape = shapeWithTypes(node, this.context);
    if (isArray(shape)) return whole(node);
    const { kind } = shape;
    if (reading === 'concat') {
      const isOpen = kind === 'unknown' && !shape.nullish && mayAssume && !seemsSingleValue(node, this.context.source);
      return isOpen ? whole(node, 'operands-are-arrays') : undefined;
    }
    // A helper throws on null and undefined, as a spread does, but it takes `false` for an empty list.
    if (shape.nullish && shape.mayBeFalsy) return undefined;
    if (kind === 'array' || kind === 'indexed' || (kind === 'iterable' && reading === 'iterator')) return whole(node);
    const isRuledOut = reading === 'index' ? isNoArray(shape) : kind === 'array-like';
    return isRuledOut || !mayAssume ? undefined : whole(node, assumptionFor(reading));
  }
}

const assumptionFor = (reading: Reading): AssumptionId =>
  reading === 'iterator' ? 'operands-are-iterable' : 'operands-are-arrays';

export function unpacked(list: t.Node, isCompiled: boolean, context: Context): Arguments | undefined {
  return new Unpacker(context, isCompiled).unpack(list);
}

/** The arguments that stand for a list: its parts where that is safe, or else one spread of the whole. */
export function argumentsFor(list: t.Node | undefined, isCompiled: boolean, context: Context): Arguments | Blocked {
  const { source } = context;
  if (!list || source.scope.isNullish(list)) return { items: [], dropped: [] };
  const parts = unpacked(list, isCompiled, context);
  if (parts) return parts;
  const shape = shapeWithTypes(list, context);
  if (shape.nullish) {
    const cause = `${source.excerpt(list)} may be null or undefined (${shape.nullish}), and a spread would then throw.`;
    return { at: list, reason: 'nullish-list', cause };
  }
  if (isNoArray(shape)) {
    const cause = `${source.excerpt(list)} may not be an array (${shape.because}), and a spread reads other values differently.`;
    return { at: list, reason: 'not-an-array', cause };
  }
  return whole(list, shape.kind === 'array' || shape.kind === 'indexed' ? undefined : 'list-is-array');
}
