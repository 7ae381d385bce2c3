import type * as t from '@babel/types';
import { arrayTypeOf } from '../../../lib/analysis/type-shapes';
import type { Call } from '../../../lib/ast/nodes';
import type { Job, Obstacle } from '../../../lib/codemod';
import type { Site } from '../find';
import type { AssumptionId, ReasonId } from '../reasons';
import { isKnown, isOnly, type Evidence, type Kind } from './kinds';
import type { ValueReader } from './values';

/** The arguments that go in the array, and the one after them. */
export interface Plan {
  call: Call | t.NewExpression;
  run: readonly t.Node[];
  next: t.Node | undefined;
  assumptions: AssumptionId[];
}

interface Context {
  job: Pick<Job, 'source' | 'isTypechecked'>;
  values: ValueReader;
  site: Site;
  assumptions: Set<AssumptionId>;
}

type Blocked = Obstacle<ReasonId>;

const CALLBACK_PARAMETER = /^(?:cb|callback|done|fn|handler|listener)$/;

const isSpread = (node: t.Node): boolean => node.type === 'SpreadElement';

/** The kinds that, as the only argument of the run, are the new form. */
const containerKinds = ({ isRxjs }: Site): Kind[] => (isRxjs ? ['array', 'plain-object'] : ['array']);

function relyOnItem({ assumptions }: Context, argument: t.Node, { isGuess }: Evidence): void {
  if (isGuess) assumptions.add(isSpread(argument) ? 'spread-holds-items' : 'is-item');
}

/** The arguments that may come last at run time: in `f(a, b, ...xs)` that is an element of `xs`, or `b` if it has none. */
function possiblyLast(args: readonly t.Node[]): readonly t.Node[] {
  const lastPlain = args.findLastIndex((each) => !isSpread(each));
  return args.slice(Math.max(lastPlain, 0));
}

const mayBeFunction = (evidence: Evidence): boolean =>
  !isKnown(evidence) || evidence.kinds.includes('function') || isOnly(evidence, 'nullish');

/** Whether the call reads as the new form with its function, `f([a, b], x)`, whatever `x` is. */
function startsWithContainer({ values, site }: Context, args: readonly t.Node[]): boolean {
  const [first] = args;
  const fits = first && !isSpread(first) && args.length === site.signature.after.length + 2;
  return Boolean(fits && isOnly(values.ofArgument(first), ...containerKinds(site)));
}

/** Whether the last of `args`, which start at the run, is the signature's optional function. */
function endsInFunction(context: Context, args: readonly t.Node[]): boolean | Blocked {
  const { job, values, site } = context;
  for (const argument of possiblyLast(args).toReversed()) {
    const evidence = values.ofArgument(argument);
    const isLast = argument === args.at(-1) && !isSpread(argument);
    const blocked = (reason: ReasonId, what: string): Blocked => ({
      at: argument,
      reason,
      cause: `${job.source.excerpt(argument)} may ${what} \`${site.signature.optional}\` or one more item.`,
    });
    if (site.isRxjs && evidence.kinds.includes('scheduler')) return { at: argument, reason: 'scheduler' };
    if (isLast && isOnly(evidence, 'function')) {
      if (evidence.isGuess) context.assumptions.add('is-function');
      return true;
    }
    if (isLast && startsWithContainer(context, args)) {
      if (mayBeFunction(evidence)) return true;
      // Wrapping a call that is in the new form would break it, so a guess is not enough.
      if (evidence.isGuess) return blocked('unknown-last', 'be');
    }
    if (!mayBeFunction(evidence)) relyOnItem(context, argument, evidence);
    else if (!isLast) return blocked('spread-argument', 'give the last argument, which may be');
    // With one argument, the question is rather whether it is an array.
    else if (args.length > 1 || isKnown(evidence)) return blocked('unknown-last', 'be');
  }
  return false;
}

/** A run that may be one value long may be in the new form already, and must not be wrapped again. */
function checkShortRun(context: Context, run: readonly t.Node[]): Blocked | undefined {
  const { job, values, site } = context;
  const plain = run.filter((each) => !isSpread(each));
  if (plain.length > 1) return undefined;
  const containers = containerKinds(site);
  for (const argument of plain.length === 1 ? plain : run) {
    const evidence = values.ofArgument(argument);
    const text = job.source.excerpt(argument);
    const mayBeContainer = evidence.kinds.some((kind) => containers.includes(kind));
    const isAlone = run.length === 1 && !isSpread(argument);
    if (isAlone && mayBeContainer && isOnly(evidence, ...containers, 'nullish'))
      return { at: argument, reason: 'already-array' };
    if (isKnown(evidence) && !mayBeContainer && !isOnly(evidence, 'nullish')) relyOnItem(context, argument, evidence);
    else if (isAlone) return { at: argument, reason: 'maybe-array', cause: `${text} may be an array already.` };
    // Nobody spreads a list to get one array, but for code that forwards to a library that takes both forms.
    else if (!site.isRxjs && !mayBeContainer) context.assumptions.add('spread-holds-items');
    else
      return {
        at: argument,
        reason: 'spread-argument',
        cause: `${text} may give the only argument, and that may be an array already.`,
      };
  }
  return undefined;
}

/** `args` stand where the parameters after the run do. `hasFunction` says that the optional function follows them. */
function checkCallbacks(
  { job, values, site }: Context,
  args: readonly t.Node[],
  hasFunction: boolean,
): Blocked | undefined {
  for (const [index, at] of args.entries()) {
    const name = site.signature.after[index] ?? '';
    if (!CALLBACK_PARAMETER.test(name)) continue;
    const evidence = values.ofArgument(at);
    const text = job.source.excerpt(at);
    // In `watch(s, 'a', 'b')` the callback was left out.
    if (isOnly(evidence, 'item', 'array', 'plain-object')) {
      return { at, reason: 'does-not-fit', cause: `${text} is no function, but stands where \`${name}\` does.` };
    }
    // For `(...keys, callback, done?)`, one function at the end may be either.
    if (hasFunction && !isOnly(evidence, 'function')) {
      return { at, reason: 'unknown-last', cause: `${text} may be \`${name}\` or one more item.` };
    }
  }
  return undefined;
}

function checkTypeArguments(
  { job, site, assumptions }: Context,
  call: Plan['call'],
  run: readonly t.Node[],
): Blocked | undefined {
  const list = call.typeParameters ?? call.typeArguments;
  if (!list || job.isTypechecked) return undefined;
  if (!site.isRxjs) {
    assumptions.add('same-type-parameters');
    return undefined;
  }
  // In rxjs 7 both forms take `<[A, B]>`. In rxjs 6 each overload has type parameters of its own.
  const [first] = list.params;
  const tuple = first && arrayTypeOf(job.source, first)?.tuple;
  return tuple?.elementTypes.length === run.length ? undefined : { at: list, reason: 'type-arguments' };
}

/** Matches the arguments of a call to its signature. */
export function planCall(job: Context['job'], values: ValueReader, site: Site): Plan | Blocked {
  const { call, args, node } = site;
  const { before, after, optional } = site.signature;
  if (!call) return { at: node, reason: 'indirect-use' };
  const context: Context = { job, values, site, assumptions: new Set(site.callee === 'global' ? ['global-rxjs'] : []) };

  const spare = args.length - before.length - after.length;
  if (spare < 0) {
    const spread = args.find(isSpread);
    const cause = `The signature needs at least ${before.length + after.length} arguments, and the call has ${args.length}.`;
    return spread ? { at: spread, reason: 'spread-argument' } : { at: call, reason: 'does-not-fit', cause };
  }
  const hasFunction = optional !== undefined && spare > 0 && endsInFunction(context, args.slice(before.length));
  if (typeof hasFunction === 'object') return hasFunction;
  const end = before.length + spare - Number(hasFunction);
  const run = args.slice(before.length, end);
  const trailing = args.slice(end, end + after.length);
  const spread = [...args.slice(0, before.length), ...trailing].find(isSpread);
  if (spread) return { at: spread, reason: 'spread-argument' };

  const blocked =
    checkShortRun(context, run) ??
    checkCallbacks(context, trailing, hasFunction) ??
    checkTypeArguments(context, call, run);
  if (blocked) return blocked;
  if (site.callee === 'uncertain') return { at: node, reason: 'uncertain-callee' };
  return { call, run, next: args[end], assumptions: [...context.assumptions] };
}
