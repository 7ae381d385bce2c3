import type * as t from '@babel/types';
import { withoutParentheses } from '../../../lib/analysis/type-shapes';
import { mayBe, returnedValuesOf } from '../../../lib/analysis/values/may-be';
import { mustBeOneOf } from '../../../lib/analysis/values/must-be';
import { storesOf } from '../../../lib/analysis/values/properties';
import { annotationOf, guardFor, isCall, memberNameOf, propertyNameOf, type Call } from '../../../lib/ast/nodes';
import { assignedValuesOf, declaredTypeOf, functionOf, MAX_STEPS } from '../../../lib/async-library/callbacks';
import { asyncExportOf, type AsyncExport, type Context } from '../../../lib/async-library/modules';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { textMatches } from '../../../lib/analysis/text-search';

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
  /** The function of async that makes it, or its type. */
  from: AsyncExport;
  /** The call that makes it, or its type. Two mentions with the same origin may be one queue. */
  origin: t.Node;
  /** It was reached through a property, which is known by its name alone. */
  byName: boolean;
}

/** A queue, plainly something else, or `undefined` where the file cannot tell. */
type Verdict = Queue | 'other' | undefined;

/** A file that makes a queue, or declares one, has one of these words. */
export const namesQueue = (source: Source): boolean => textMatches(source, /queue|cargo/i);

function madeBy(context: Context, call: Call): Verdict {
  const from = asyncExportOf(context, call.callee);
  return from && (MAKERS.has(from.name) ? { from, origin: call, byName: false } : 'other');
}

/** A queue that an expression may be, as a parameter is if some caller passes one. */
export function possibleQueueOf(context: Context, expression: t.Node): Queue | undefined {
  const calls = namesQueue(context.source) ? mayBe(expression, context.source).filter(isCall) : [];
  return calls.map((call) => madeBy(context, call)).find((queue) => typeof queue === 'object');
}

/** Tells which objects of one file are async's queues. */
export class QueueFinder {
  private readonly context: Context;
  private readonly verdicts = new Map<unknown, Verdict>();

  constructor(context: Context) {
    this.context = context;
  }

  /** What an expression must be. */
  verdictOn(expression: t.Node, steps = 0): Verdict {
    if (steps > MAX_STEPS) return undefined;
    const { source } = this.context;
    const declared = this.ofType(declaredTypeOf(source, expression));
    return declared ?? this.common(mustBeOneOf(expression, source), (end) => this.ofEnd(end, steps + 1));
  }

  private ofEnd(node: t.Node, steps: number): Verdict {
    const { source } = this.context;
    if (isOtherObject(node) || propertyNameOf(node) === 'prototype') return 'other';
    if (isCall(node)) return madeBy(this.context, node) ?? this.ofResult(node.callee, steps);
    const binding = source.scope.bindingOf(node);
    if (!binding) return this.ofProperty(memberNameOf(node), steps);
    return (
      this.ofType(declaredTypeOf(source, node)) ??
      this.ofAll(binding, () => assignedValuesOf(source, node) ?? [], steps)
    );
  }

  /** What all the values of a variable, a function or a property are. A value that leads back to it adds nothing. */
  private ofAll(key: unknown, valuesOf: () => t.Node[], steps: number): Verdict {
    return cached(this.verdicts, key, () => {
      // `q = q || async.queue(work)`
      const values = valuesOf().map((value) => (value.type === 'LogicalExpression' ? value.right : value));
      return this.common(values, (value) => this.verdictOn(value, steps));
    });
  }

  /** What all the values are, placeholders such as `null` aside. */
  private common(values: readonly t.Node[], verdictOn: (value: t.Node) => Verdict): Verdict {
    const verdicts = values.filter((value) => !this.context.source.scope.isNullish(value)).map(verdictOn);
    const [first] = verdicts;
    if (typeof first !== 'object') return verdicts.every((each) => each === 'other') ? first : undefined;
    const queues = verdicts
      .filter((each) => typeof each === 'object')
      .filter(({ from }) => from.library === first.from.library);
    return queues.length === verdicts.length ? { ...first, byName: queues.some(({ byName }) => byName) } : undefined;
  }

  private ofResult(callee: t.Node, steps: number): Verdict {
    const { source } = this.context;
    const fn = functionOf(source, callee);
    return fn && !fn.async && !fn.generator ? this.ofAll(fn, () => returnedValuesOf(fn, source), steps) : undefined;
  }

  private ofProperty(name: string | undefined, steps: number): Verdict {
    if (name === undefined) return undefined;
    const { source } = this.context;
    const values = storesOf(name, source).flatMap(({ value }) => value ?? []);
    const verdict = values.length > 0 ? this.ofAll(name, () => values, steps) : this.ofField(name);
    return typeof verdict === 'object' ? { ...verdict, byName: true } : verdict;
  }

  /** A class field, a parameter property or an interface's member that is declared as a queue. */
  private ofField(name: string): Verdict {
    const { tree } = this.context.source;
    return cached(this.verdicts, name, () => {
      const fields = tree.namesOf(name.replace(/^#/, '')).flatMap((key) => [tree.parentOf(key) ?? key, key]);
      return fields.map((field) => this.ofType(annotationOf(field))).find(Boolean);
    });
  }

  /** `async.AsyncQueue<T>`, or `AsyncQueue<T>` imported from async. */
  private ofType(annotation: t.Node | undefined): Queue | undefined {
    const type = annotation && withoutParentheses(annotation);
    if (type?.type === 'TSUnionType') {
      const [only, other] = type.types.filter(
        (each) => !/^TS(?:Null|Undefined)Keyword$/.test(withoutParentheses(each).type),
      );
      return other ? undefined : this.ofType(only);
    }
    if (type?.type !== 'TSTypeReference') return undefined;
    const { typeName } = type;
    const from =
      typeName.type === 'Identifier'
        ? asyncExportOf(this.context, typeName)
        : asyncExportOf(this.context, typeName.left, typeName.right.name);
    return from && QUEUE_TYPES.has(from.name) ? { from, origin: type, byName: false } : undefined;
  }
}
