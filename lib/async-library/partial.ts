import type * as t from '@babel/types';
import { callOf } from '../analysis/export-uses';
import { mustKeepValue } from '../analysis/values/must-be';
import { guardFor, isCall, lastNameOf, withoutTypes } from '../ast/nodes';
import { RESERVED } from '../ast/reserved';
import { isParenthesized } from '../ast/tokens';
import { cached } from '../collections';
import { append, prepend, typed } from '../rewrite/spacing';
import { isWritten } from '../scope/roles';
import type { Source } from '../source';
import { insert, type Edit } from '../text/edits';
import type { PartialCall } from './apply-each';
import { consumerOf, destinationsOf } from './consumers';
import type { Context } from './modules';
import { fullSignatureOf, iteratesItems } from './signatures';
import { isOnAsync1 } from './version';

/** The names in a wrapper: one item and its callback, or a list that ends with the callback. */
type Names = { item: string; next: string } | { list: string; passesThis: boolean };

/** `callback` is the text to pass as the callback of the full call. */
export type Inputs = Names & { callback: string };

/** The text that turns `applyEach(fns)` into a full call. */
export interface Completion {
  beforeCallee?: string;
  /** Between the callee and its `(`. */
  afterCallee?: string;
  beforeTasks?: string;
  /** All from the tasks up to, but without, the last `)`. */
  afterTasks: string;
}

/** The collection that `node` is the iteratee for. */
function collectionFor(context: Context, node: t.Node): t.Node | undefined {
  const consumer = consumerOf(context, node);
  if (!consumer || !iteratesItems(consumer.name)) return undefined;
  return consumer.index === fullSignatureOf(consumer.name)?.work ? consumer.args[0] : undefined;
}

/** `bucket` for `buckets`. Plurals that need more than an `s` taken off get a general name. */
function itemNameFor(collection: t.Node): string {
  const [, singular] = /^([a-z]\w+[^\Wsiu])(?<!ie|[sx]e|[cs]he)s$/.exec(lastNameOf(collection) ?? '') ?? [];
  return singular && !RESERVED.has(singular) ? singular : 'item';
}

function namesFor(context: Context, { call }: PartialCall): Names {
  const { source } = context;
  const collection = collectionFor(context, call);
  if (collection) {
    const item = source.scope.freeName([itemNameFor(collection), 'item'], call);
    return { item, next: source.scope.freeName(['next', 'done'], call, new Set([item])) };
  }
  // async 2 hands the tasks the `this` that the partial application is called with.
  const isCalledBare = (node: t.Node): boolean => Boolean(callOf(source, node) ?? collectionFor(context, node));
  return { list: source.scope.freeName(['args'], call), passesThis: !destinationsOf(source, call).every(isCalledBare) };
}

function callbackFor(source: Source, names: Names): string {
  const callback = 'next' in names ? names.next : `${names.list}[${names.list}.length - 1]`;
  // The callback of async 1 gets no results.
  return isOnAsync1(source.project) ? `(${typed(source, 'error', 'any')}) => ${callback}(error)` : callback;
}

const writtenNames = new WeakMap<Source, Map<string, boolean>>();

/** Whether the tasks are in a global that this file never assigns to. */
export function readsGlobalTasks(source: Source, { tasks }: PartialCall): boolean {
  const node = withoutTypes(tasks);
  if (node.type !== 'Identifier' || node.name === 'arguments' || source.scope.bindingOf(node)) return false;
  const isAssigned = (name: t.Node): boolean =>
    [name, source.tree.parentOf(name) ?? name].some((each) => isWritten(each, source.tree));
  return !cached(
    cached(writtenNames, source, () => new Map()),
    node.name,
    () => source.tree.namesOf(node.name).some(isAssigned),
  );
}

const holdsAnyExpression = guardFor(
  'VariableDeclarator',
  'AssignmentExpression',
  'AssignmentPattern',
  'ArrayExpression',
  'ObjectProperty',
  'ClassProperty',
  'ReturnStatement',
  'ArrowFunctionExpression',
);

/** Whether an arrow function can take the node's place without parentheses. In `a || node` it cannot. */
function takesFunction({ tree }: Source, node: t.Node): boolean {
  const parent = tree.parentOf(node);
  if (isParenthesized(node)) return true;
  if (isCall(parent) || parent?.type === 'NewExpression') return parent.callee !== node;
  return holdsAnyExpression(parent);
}

/** Wraps `applyEach(fns)` in a function that makes the full call. `fns` stays where it is in the text. */
export function wrapPartial(context: Context, site: PartialCall, complete: (inputs: Inputs) => Completion): Edit[] {
  const { source } = context;
  const { call, tasks } = site;
  const inputs = namesFor(context, site);
  const {
    beforeCallee = '',
    afterCallee = '',
    beforeTasks = '',
    afterTasks,
  } = complete({ ...inputs, callback: callbackFor(source, inputs) });
  const parameters =
    'item' in inputs
      ? [typed(source, inputs.item, 'any'), typed(source, inputs.next, 'any')]
      : [typed(source, `...${inputs.list}`, 'any[]')];
  const passesThis = 'list' in inputs && inputs.passesThis;
  if (passesThis && source.language === 'typescript') parameters.unshift('this: unknown');
  const head =
    (passesThis ? `function (${parameters.join(', ')}) { return ` : `(${parameters.join(', ')}) => `) + beforeCallee;
  const tail = passesThis ? `${source.style.semicolon} }` : '';
  const opening = source.tokens.argumentList(call)?.start ?? 0;

  if (mustKeepValue(tasks, source) || readsGlobalTasks(source, site)) {
    const [open, close] = takesFunction(source, call) ? ['', ''] : ['(', ')'];
    const { start, end } = source.tokens.outer(tasks);
    return [
      prepend(source, call, open + head),
      insert(opening, afterCallee),
      insert(start, beforeTasks),
      insert(end, afterTasks),
      append(call, tail + close),
    ];
  }
  // `((tasks) => wrapper)(fns)` evaluates `fns` once, and now.
  const held = source.scope.freeName(['tasks', 'fns'], call.callee, new Set(Object.values(inputs).map(String)));
  return [
    prepend(source, call, `((${held}) => ${head}`),
    insert(opening, `${afterCallee}(${beforeTasks}${held}${afterTasks})${tail})`),
  ];
}
