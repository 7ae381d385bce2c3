import type * as t from '@babel/types';
import { callOf } from '../../../lib/analysis/export-uses';
import { mayBe, returnedValuesOf } from '../../../lib/analysis/values/may-be';
import { mustBeOneOf } from '../../../lib/analysis/values/must-be';
import { propertyMentionsOf } from '../../../lib/analysis/values/properties';
import { isCall, isMember, propertyNameOf, type Call } from '../../../lib/ast/nodes';
import { assignedValuesOf, functionOf, MAX_STEPS } from '../../../lib/async-library/callbacks';
import { consumerOf } from '../../../lib/async-library/consumers';
import { asyncExportOf, type Context } from '../../../lib/async-library/modules';
import { isWritten } from '../../../lib/scope/roles';
import type { Binding } from '../../../lib/scope/scope';

/** The expressions that may be in an array or object of tasks. */
interface TaskList {
  entries: t.Node[];
  /** False if the list may hold tasks that the file does not show. */
  isComplete: boolean;
}

class ListReader implements TaskList {
  readonly entries: t.Node[] = [];
  isComplete = true;
  private readonly context: Context;
  private readonly seen = new Set<t.Node | Binding>();

  constructor(context: Context) {
    this.context = context;
  }

  read(list: t.Node, steps = 0): void {
    const { source } = this.context;
    const understood = new Set<t.Node>();
    for (const value of steps > MAX_STEPS ? [] : mayBe(list, source)) {
      const key = source.scope.bindingOf(value) ?? value;
      const isNew = !this.seen.has(key);
      this.seen.add(key);
      if (!isNew || this.readValue(value, steps)) understood.add(value);
    }
    const isKnown = (end: t.Node): boolean =>
      (assignedValuesOf(source, end) ?? [end]).every(
        (value) => (understood.has(value) && value.type !== 'Identifier') || source.scope.isNullish(value),
      );
    this.isComplete &&= mustBeOneOf(list, source).every(isKnown);
  }

  /** Returns whether the value is a list whose contents the file shows. */
  private readValue(value: t.Node, steps: number): boolean {
    if (value.type === 'ArrayExpression') this.add(value.elements, steps);
    else if (value.type === 'ObjectExpression') this.add(value.properties, steps);
    else if (isCall(value)) return this.readCall(value, steps);
    else {
      for (const mention of this.mentionsOf(value)) this.readAddition(mention, steps);
      return false;
    }
    return true;
  }

  private add(items: readonly (t.Node | null)[], steps: number): void {
    for (const item of items) {
      if (item?.type === 'SpreadElement') this.read(item.argument, steps + 1);
      else if (item) this.entries.push(item.type === 'ObjectProperty' ? item.value : item);
    }
  }

  /** `items.map((item) => task)`, `_.mapValues(items, ...)`, `Object.values(tasks)`, `tasks.concat(more)` and `tasks.slice()`. */
  private readCall(call: Call, steps: number): boolean {
    const { source } = this.context;
    // The tasks that `reflectAll` makes never fail and never cancel.
    if (asyncExportOf(this.context, call.callee)?.name === 'reflectAll') return true;
    const method = propertyNameOf(call.callee) ?? '';
    const last = call.arguments.at(-1);
    const maker = /^(?:map|mapValues|times|from)$/.test(method) && last && functionOf(source, last);
    if (maker) this.add(returnedValuesOf(maker, source), steps);
    else if (method === 'values' && last) this.read(last, steps + 1);
    else if (isMember(call.callee) && /^(?:concat|slice|filter|reverse)$/.test(method)) {
      this.read(call.callee.object, steps + 1);
      for (const more of method === 'concat' ? call.arguments : []) {
        if (functionOf(source, more)) this.entries.push(more);
        else this.read(more.type === 'SpreadElement' ? more.argument : more, steps + 1);
      }
    } else return false;
    return true;
  }

  /** The other places that name the same list: every use of `tasks`, or every `.tasks` for `this.tasks`. */
  private mentionsOf(list: t.Node): readonly t.Node[] {
    const { source } = this.context;
    const binding = source.scope.bindingOf(list);
    const name = propertyNameOf(list);
    if (binding) return source.scope.referencesOf(binding);
    return name === undefined ? [] : propertyMentionsOf(name, source);
  }

  /** `tasks.push(task)` and `tasks[name] = task`. */
  private readAddition(mention: t.Node, steps: number): void {
    const { source } = this.context;
    const member = source.tree.parentOf(mention);
    if (!isMember(member) || member.object !== mention) {
      // `register(tasks)` may add anything.
      this.isComplete &&= isWritten(mention, source.tree) || consumerOf(this.context, mention) !== undefined;
      return;
    }
    const write = source.tree.parentOf(member);
    const call = callOf(source, member);
    const method = propertyNameOf(member);
    if (write?.type === 'AssignmentExpression' && write.left === member) this.entries.push(write.right);
    else if (call && (method === 'push' || method === 'unshift')) this.add(call.arguments, steps);
    else if (call && method === 'splice') this.add(call.arguments.slice(2), steps);
    else if (!call && method === 'push') this.isComplete = false;
  }
}

/** Reads a list of tasks: a literal, the result of `map`, or a variable with all that is pushed to it. */
export function readTaskList(context: Context, list: t.Node): TaskList {
  const reader = new ListReader(context);
  reader.read(list);
  return reader;
}
