import type * as t from '@babel/types';
import { asyncExportOf, type AsyncExport, type Context } from '../../lib/async-library/modules';
import {
  declaredTypeOf,
  functionOf,
  isNullish,
  MAX_STEPS,
  propertyValuesOf,
  valuesOf,
} from '../../lib/analysis/values';
import { cached } from '../../lib/collections';
import { annotationOf, guardFor, isCall, propertyNameOf, withoutTypes } from '../../lib/ast/nodes';
import { answersOf } from './check/functions';

const MAKERS = new Set(['queue', 'priorityQueue', 'cargo', 'cargoQueue']);
const QUEUE_TYPES = new Set(['AsyncQueue', 'AsyncPriorityQueue', 'AsyncCargo', 'QueueObject']);

const isOtherObject = guardFor(
  'ObjectExpression',
  'ArrayExpression',
  'NewExpression',
  'ThisExpression',
  'FunctionExpression',
);

export interface Queue {
  library: AsyncExport['library'];
  /** It was reached through a property, which is known by its name alone. */
  byName: boolean;
}

/** A queue, plainly something else, or nothing where the file cannot tell. */
type Verdict = Queue | 'other' | undefined;

/** Tells which objects of one file are async's queues. */
export class QueueFinder {
  private readonly context: Context;
  private readonly verdicts = new Map<unknown, Verdict>();

  constructor(context: Context) {
    this.context = context;
  }

  verdictOn(expression: t.Node, steps = 0): Verdict {
    const { source } = this.context;
    const node = withoutTypes(expression);
    if (steps > MAX_STEPS) return undefined;
    if (isOtherObject(node) || propertyNameOf(node) === 'prototype') return 'other';
    if (isCall(node)) return this.resultOf(node.callee, steps);
    switch (node.type) {
      case 'AssignmentExpression':
        return this.verdictOn(node.right, steps + 1);
      case 'ConditionalExpression':
        return this.common([node.consequent, node.alternate], steps);
      case 'LogicalExpression':
        // `q = q || async.queue(work)`
        return this.verdictOn(node.right, steps + 1);
      case 'Identifier': {
        const binding = source.scope.bindingOf(node);
        if (!binding) return undefined;
        return cached(
          this.verdicts,
          binding,
          () => this.ofType(declaredTypeOf(source, node)) ?? this.common(valuesOf(source, binding) ?? [], steps),
        );
      }
      default:
        return this.ofProperty(propertyNameOf(node), steps);
    }
  }

  /** What all the values are, placeholders aside. */
  private common(values: readonly t.Node[], steps: number): Verdict {
    const verdicts = values
      .filter((value) => !isNullish(this.context.source, value))
      .map((value) => this.verdictOn(value, steps + 1));
    const [first] = verdicts;
    if (typeof first !== 'object') return verdicts.every((each) => each === 'other') ? first : undefined;
    const queues = verdicts
      .filter((each) => typeof each === 'object')
      .filter(({ library }) => library === first.library);
    return queues.length === verdicts.length ? { ...first, byName: queues.some(({ byName }) => byName) } : undefined;
  }

  private resultOf(callee: t.Node, steps: number): Verdict {
    const maker = asyncExportOf(this.context, callee);
    if (maker) return MAKERS.has(maker.name) ? { library: maker.library, byName: false } : 'other';
    const fn = functionOf(this.context.source, callee);
    if (!fn || fn.async || fn.generator) return undefined;
    return cached(this.verdicts, fn, () => this.common(answersOf(fn), steps));
  }

  private ofProperty(name: string | undefined, steps: number): Verdict {
    if (name === undefined) return undefined;
    const { source } = this.context;
    return cached(this.verdicts, name, () => {
      const fields = source.tree.namesOf(name).flatMap((key) => [source.tree.parentOf(key) ?? key, key]);
      const declared = fields.map((field) => this.ofType(annotationOf(field))).find(Boolean);
      const values = propertyValuesOf(source, name);
      const verdict = values.length > 0 ? this.common(values, steps) : declared;
      return typeof verdict === 'object' ? { ...verdict, byName: true } : verdict;
    });
  }

  /** `async.AsyncQueue<T>`, or `AsyncQueue<T>` imported from async. */
  private ofType(type: t.TSType | undefined): Queue | undefined {
    if (type?.type === 'TSUnionType') {
      const [only, other] = type.types.filter((each) => !/^TS(?:Null|Undefined)Keyword$/.test(each.type));
      return other ? undefined : this.ofType(only);
    }
    if (type?.type !== 'TSTypeReference') return undefined;
    const { typeName } = type;
    const found =
      typeName.type === 'Identifier'
        ? asyncExportOf(this.context, typeName)
        : asyncExportOf(this.context, typeName.left, typeName.right.name);
    return found && QUEUE_TYPES.has(found.name) ? { library: found.library, byName: false } : undefined;
  }
}
