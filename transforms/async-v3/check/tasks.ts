import type * as t from '@babel/types';
import { mayUseOwn } from '../../../lib/analysis/this-and-arguments';
import { mayBe } from '../../../lib/analysis/values/may-be';
import { mustBeOneOf } from '../../../lib/analysis/values/must-be';
import { inputsOf, isCall, isFunction, isMember, propertyNameOf, type Call } from '../../../lib/ast/nodes';
import { assignedValuesOf, MAX_STEPS } from '../../../lib/async-library/callbacks';
import { asyncExportOf, type Context } from '../../../lib/async-library/modules';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import type { Flow } from '../find';
import { callbackPositionIn } from './async-1/auto';
import { bindingOfParameter, lastArgumentsOf, usesOfCallback, usesOfValues, type CallbackUses } from './callback-uses';
import { readTaskList } from './task-lists';

/** A function that async runs and hands a callback: a task, an iteratee or a loop's step. */
export interface Task extends CallbackUses {
  fn: t.Function;
  /** The parameter, unless the callback comes from `arguments` or a rest parameter. */
  callback?: Binding;
}

export interface Work {
  tasks: Task[];
  /** False if async may also run a function whose outcome the file does not show, such as an imported one. */
  isComplete: boolean;
}

/** These wrap their last function, and pass on whatever it calls back with. */
const PASSES_THROUGH = /^(?:timeout|ensureAsync|memoize|unmemoize)$/;

class WorkReader implements Work {
  readonly tasks: Task[] = [];
  isComplete = true;
  private readonly context: Context;
  private readonly seen = new Map<t.Node, boolean>();

  constructor(context: Context) {
    this.context = context;
  }

  /** `inputs` is the number of arguments before the callback. Where it varies, the callback is the last parameter. */
  read(expression: t.Node | null | undefined, inputs: number | undefined, steps = 0): void {
    const { source } = this.context;
    if (!expression) return;
    const understood = new Set<t.Node>();
    for (const value of steps > MAX_STEPS ? [] : mayBe(expression, source)) {
      if (cached(this.seen, value, () => this.readValue(value, inputs, steps + 1))) understood.add(value);
    }
    const isKnown = (end: t.Node): boolean =>
      (assignedValuesOf(source, end) ?? [end]).every((value) => understood.has(value) || source.scope.isNullish(value));
    this.isComplete &&= mustBeOneOf(expression, source).every(isKnown);
  }

  /** Returns whether the value is a task, or is made from one in a way that this knows. */
  private readValue(value: t.Node, inputs: number | undefined, steps: number): boolean {
    if (isFunction(value)) this.add(value, inputs);
    // In `auto`, a task comes after the names of those that it waits for, and gets their results.
    else if (value.type === 'ArrayExpression')
      this.read(value.elements.at(-1), this.inputsInAuto(value, inputs), steps);
    else return isCall(value) && this.readWrapper(value, inputs, steps);
    return true;
  }

  private inputsInAuto({ elements }: t.ArrayExpression, inputs: number | undefined): number | undefined {
    const task = elements.at(-1);
    if (inputs === undefined || !task || elements.length === 1) return inputs;
    return callbackPositionIn(this.context.source, task) === 'first' ? 0 : 1;
  }

  /** `fn.bind(self, a)`, `async.apply(fn, a)`, `async.timeout(fn, 10)` and the like. */
  private readWrapper(call: Call, inputs: number | undefined, steps: number): boolean {
    const [first, ...others] = call.arguments;
    const name = asyncExportOf(this.context, call.callee)?.name ?? '';
    const hasSpread = call.arguments.some(({ type }) => type === 'SpreadElement');
    const shifted = inputs === undefined || hasSpread ? undefined : inputs + others.length;
    if (isMember(call.callee) && propertyNameOf(call.callee) === 'bind') this.read(call.callee.object, shifted, steps);
    else if (first && name === 'apply') this.read(first, shifted, steps);
    else if (first && PASSES_THROUGH.test(name)) this.read(first, inputs, steps);
    // These two never fail and never cancel.
    else return name === 'constant' || name === 'reflect';
    return true;
  }

  private add(fn: t.Function, inputs: number | undefined): void {
    const { source } = this.context;
    const callback = fn.async ? undefined : bindingOfParameter(source, inputsOf(fn).at(inputs ?? -1));
    if (callback) this.tasks.push({ fn, callback, ...usesOfCallback(source, callback) });
    const others = fn.async ? [] : lastArgumentsOf(source, fn, inputs);
    if (others.length > 0) this.tasks.push({ fn, ...usesOfValues(source, others) });
    this.isComplete &&= callback !== undefined && !mayUseOwn(source, fn, 'arguments');
  }
}

/** What async runs when it is given these functions. */
export function workIn(context: Context, functions: readonly t.Node[], inputs: number | undefined): Work {
  const reader = new WorkReader(context);
  for (const each of functions) reader.read(each, inputs);
  return reader;
}

const knownWork = new WeakMap<t.Node | Binding, Map<number | undefined, Work>>();

/** What a flow runs. Calls that share a list of tasks share the answer. */
export function workOf(context: Context, { work, signature }: Pick<Flow, 'work' | 'signature'>): Work {
  const { isList, inputs } = signature;
  const { scope } = context.source;
  const binding = scope.bindingOf(work);
  const byInputs = cached(knownWork, binding && scope.isConstant(binding) ? binding : work, () => new Map());
  return cached(byInputs, inputs, () => {
    const list = isList ? readTaskList(context, work) : { entries: [work], isComplete: true };
    const { tasks, isComplete } = workIn(context, list.entries, inputs);
    return { tasks, isComplete: isComplete && list.isComplete };
  });
}

const knownFailures = new WeakMap<Work, boolean>();

/** Whether some task may call back with an error. */
export function mayFail(source: Source, work: Work): boolean {
  const isError = (node: t.Node | null | undefined): boolean =>
    !!node && !source.scope.isNullish(node) && !(node.type === 'BooleanLiteral' && !node.value);
  const fails = ({ calls, escapes }: Task): boolean => escapes.length > 0 || calls.some(({ args }) => isError(args[0]));
  return cached(knownFailures, work, () => !work.isComplete || work.tasks.some(fails));
}
