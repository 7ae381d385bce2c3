import type * as t from '@babel/types';
import { mayUseOwn, ownUsesOf } from '../../../lib/analysis/this-and-arguments';
import { withoutParentheses } from '../../../lib/analysis/type-shapes';
import { returnedValuesOf } from '../../../lib/analysis/values/may-be';
import { storesOf } from '../../../lib/analysis/values/properties';
import { inputsOf, isCall, isMember, lastNameOf, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import { declaredTypeOf, functionOf, isCallbackName, valueOf } from '../../../lib/async-library/callbacks';
import { asyncExportOf, type Context } from '../../../lib/async-library/modules';
import { cached } from '../../../lib/collections';
import { namesBoundBy } from '../../../lib/scope/declarations';
import type { Source } from '../../../lib/source';
import { bindingOfParameter, usesOfCallback, type CallbackCall } from './callback-uses';
import { combined, Roles } from './roles';

/** A test of async 2 returns its answer. One of async 3 calls back with it, or is an `async` function. */
export type Form = 'returns' | 'calls-back' | 'reads-results' | 'unclear';

function isBoolean(expression: t.Node): boolean {
  const node = withoutTypes(expression);
  if (node.type === 'LogicalExpression') return isBoolean(node.left) && isBoolean(node.right);
  if (node.type === 'UnaryExpression') return node.operator === '!';
  return node.type === 'BooleanLiteral' || node.type === 'BinaryExpression';
}

/** `next` and `done` do not count here: in `(next) => hasPage(next)`, `next` may well be the step's result. */
function endsWithCallback({ params }: t.Function): boolean {
  const last = params.at(-1);
  return last?.type === 'Identifier' && /^_*cb\d*$|Cb$|[cC]allback$/.test(last.name);
}

/** The most results that a loop's step calls back with, where the file shows every call. */
export function resultCountOf(source: Source, step: t.Node): number | undefined {
  const fn = functionOf(source, step);
  const callback =
    fn && !fn.async && !mayUseOwn(source, fn, 'arguments') && bindingOfParameter(source, inputsOf(fn)[0]);
  if (!callback) return undefined;
  const { calls, escapes } = usesOfCallback(source, callback);
  // `cb.bind(null, error)` may get more arguments later.
  const isOpen = ({ call, args }: CallbackCall): boolean =>
    args.some((each) => each?.type === 'SpreadElement') ||
    (isCall(call) && /^(?:bind|apply)$/.test(propertyNameOf(call.callee) ?? ''));
  return escapes.length > 0 || calls.some(isOpen)
    ? undefined
    : calls.reduce((most, { args }) => Math.max(most, args.length - 1), 0);
}

/** Reads the tests of one file. */
export class TestReader {
  private readonly context: Context;
  private readonly source: Source;
  private readonly roles: Roles;
  private readonly forms = new Map<t.Node, Form | undefined>();
  private readonly doForms = new Map<t.Node, Form | undefined>();

  constructor(context: Context) {
    this.context = context;
    this.source = context.source;
    this.roles = new Roles(context.source);
  }

  /** The method in `this.more` or `job.more.bind(job)`, where the file defines just one of that name. */
  methodOf(test: t.Node): t.Function | undefined {
    const node = valueOf(this.source, test);
    const isBound = isCall(node) && node.arguments.length === 1 && propertyNameOf(node.callee) === 'bind';
    const name = propertyNameOf(isBound && isMember(node.callee) ? withoutTypes(node.callee.object) : node);
    const [value, other] = name === undefined ? [] : storesOf(name, this.source).map((store) => store.value);
    return value && !other ? functionOf(this.source, value) : undefined;
  }

  /** `step` is given for the do forms, whose test gets the step's results. */
  formOf(test: t.Node, step?: t.Node): Form {
    const fn = functionOf(this.source, test) ?? this.methodOf(test);
    if (!fn) return this.formOfUnseen(test);
    // async 2 would take the promise of an `async` test for `true` and never stop, so such a test is for async 3.
    if (fn.async || fn.generator) return fn.generator ? 'unclear' : 'calls-back';
    return (
      cached(step ? this.doForms : this.forms, fn, () => this.readFunction(fn, step !== undefined)) ??
      this.formByStep(fn, step)
    );
  }

  /** Returns `undefined` if the test hands its last parameter to code that is out of sight. */
  private readFunction(fn: t.Function, getsResults: boolean): Form | undefined {
    const { source } = this;
    const inputs = inputsOf(fn);
    const lists = ownUsesOf(source, fn, 'arguments');
    const roles = inputs.map((input) => this.roles.roleOfInput(input, 0));
    const last = combined([...roles.slice(-1), ...lists.map((list) => this.roles.roleOfList(list, 0))]);
    const answers = returnedValuesOf(fn, source);
    if (last === 'called' || roles.includes('called') || (last === 'unclear' && answers.length === 0))
      return 'calls-back';
    if (getsResults)
      return last === 'data' || (answers.every(isBoolean) && !endsWithCallback(fn)) ? 'returns' : undefined;
    if (last === 'unclear') return undefined;
    // async 1 hands the last results to the test of `whilst`. No later version does.
    const isRead = (name: t.Node): boolean => {
      const binding = source.scope.bindingOf(name);
      return binding !== undefined && source.scope.referencesOf(binding).length > 0;
    };
    return lists.length > 0 || inputs.flatMap(namesBoundBy).some(isRead) ? 'reads-results' : 'returns';
  }

  /** If the step calls back with `(null, page)`, the test's only parameter is that page, and no callback. */
  private formByStep(fn: t.Function, step: t.Node | undefined): Form {
    const inputs = inputsOf(fn);
    const results = step && resultCountOf(this.source, step);
    const isFixed = inputs.at(-1)?.type !== 'RestElement' && !mayUseOwn(this.source, fn, 'arguments');
    if (isFixed && results !== undefined && inputs.length <= results) return 'returns';
    const last = inputs.at(-1);
    const isCallback = step ? endsWithCallback(fn) : last !== undefined && isCallbackName(lastNameOf(last));
    return isCallback ? 'calls-back' : 'unclear';
  }

  private formOfUnseen(test: t.Node): Form {
    const node = valueOf(this.source, test);
    const maker = isCall(node) ? asyncExportOf(this.context, node.callee)?.name : undefined;
    if (maker && /^(?:asyncify|wrapSync|constant|ensureAsync|timeout|retryable)$/.test(maker)) return 'calls-back';
    const type = declaredTypeOf(this.source, test);
    if (type?.type !== 'TSFunctionType') return 'unclear';
    const result = type.typeAnnotation && withoutParentheses(type.typeAnnotation.typeAnnotation).type;
    if (result === 'TSBooleanKeyword') return 'returns';
    return result === 'TSVoidKeyword' && type.parameters.length > 0 ? 'calls-back' : 'unclear';
  }
}
