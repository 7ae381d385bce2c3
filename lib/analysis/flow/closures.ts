import type * as t from '@babel/types';
import { isCall, isFunction, isMember, isNamed } from '../../ast/nodes';
import { cached, firstIndexWhere, groupBy } from '../../collections';
import type { Source } from '../../source';
import { contains, endOf, startOf } from '../../text/span';
import { evaluates, runsCode } from './effects';

const stepsByBody = new WeakMap<t.Node, t.Node[]>();

/** What a body runs one after the other: its statements, with `var a = 1, b = 2` as two steps. */
function stepsOf(body: t.Node, { tree }: Source): t.Node[] {
  const split = (node: t.Node): t.Node[] => {
    if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration')
      return node.declaration ? split(node.declaration) : [];
    if (node.type === 'ExpressionStatement') return [node.expression];
    return node.type === 'VariableDeclaration' ? node.declarations : [node];
  };
  return cached(stepsByBody, body, () => tree.childrenOf(body).flatMap(split));
}

const ANY_WORD = /[\w$\u00aa-\uffff]+/g;
const VARIABLE_WORD = /(?<![^.]\.|[\w$])[\w$\u00aa-\uffff]+/g;

const firstMentionsByBody = new WeakMap<t.Node, Map<t.Node, t.Node>>();

/** The first step that names each hoisted function, or names one that does. It reads only text, so it parses nothing. */
function firstMentionsIn(body: t.Node, source: Source): Map<t.Node, t.Node> {
  return cached(firstMentionsByBody, body, () => {
    const steps = stepsOf(body, source);
    const hoisted = steps.filter((step) => step.type === 'FunctionDeclaration');
    const waiting = groupBy(hoisted, ({ id }) => id?.name);
    const first = new Map<t.Node, t.Node>();
    // In a script, `window.start()` calls the top-level function `start`.
    const words = body === source.program && !source.isModule ? ANY_WORD : VARIABLE_WORD;
    for (const step of steps) {
      const reached: t.Node[] = step.type === 'FunctionDeclaration' ? [] : [step];
      for (const code of reached) {
        if (waiting.size === 0) return first;
        for (const { 0: word, index } of source.textOf(code).matchAll(words)) {
          const named = waiting.get(word);
          if (!named || source.tokens.commentAt(startOf(code) + index)) continue;
          waiting.delete(word);
          for (const fn of named) first.set(fn, step);
          reached.push(...named);
        }
      }
    }
    return first;
  });
}

/** The node before which a routine cannot have run. A function declaration can run before its place in the text. */
export function earliestStartOf(routine: t.Node, source: Source): t.Node {
  if (routine.type !== 'FunctionDeclaration') return routine;
  const { tree } = source;
  const body = tree.closest(routine, ({ type }) => !/^(?:Export|Labeled|SwitchCase)/.test(type)) ?? tree.root;
  if (body !== tree.root && !isFunction(tree.parentOf(body))) return body;
  // One that nothing names is for other files, which call it once this one has run.
  return firstMentionsIn(body, source).get(routine) ?? stepsOf(body, source).at(-1) ?? routine;
}

/** `require('a')`, `require('a')('b')` and `__importDefault(require('a'))`. */
function loadsModule(node: t.Node): boolean {
  if (isMember(node)) return loadsModule(node.object);
  if (!isCall(node)) return false;
  const { callee, arguments: given } = node;
  if (callee.type === 'Identifier' && /^_+(?:interop|import)/.test(callee.name)) return given.every(loadsModule);
  return given.every(({ type }) => type === 'StringLiteral') && (isNamed(callee, 'require') || loadsModule(callee));
}

const interruptionsByBody = new WeakMap<t.Node, t.Node[]>();

/** Whether `step` is sure to run after `start`, before any other code can: `var f = () => xs; var xs = [];`. */
export function followsAtOnce(step: t.Node, start: t.Node, scope: t.Node, source: Source): boolean {
  const body = isFunction(scope) ? scope.body : scope;
  if (!/^(?:Program|BlockStatement)$/.test(body.type) || !contains(body, start) || endOf(step) <= startOf(start))
    return false;
  const steps = stepsOf(body, source);
  if (steps[firstIndexWhere(steps, (each) => startOf(each) >= startOf(step))] !== step) return false;
  const interrupts = (node: t.Node): boolean =>
    /^(?:Return|Throw|Break|Continue)Statement$/.test(node.type) || (runsCode(node, source) && !loadsModule(node));
  const interruptions = cached(interruptionsByBody, body, () => steps.filter((each) => evaluates(each, interrupts)));
  const next = interruptions[firstIndexWhere(interruptions, (each) => endOf(each) > startOf(start))];
  return !next || startOf(next) >= endOf(step);
}
