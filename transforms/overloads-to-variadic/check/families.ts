import { typeParametersOf } from '../../../lib/ast/nodes';
import { growsCallback, growsParameters, isGeneric, shortestOf, type Ladder } from '../match/ladders';
import { isDirect } from '../match/patterns';
import { typeOf } from '../match/terms';
import type { AssumptionId } from '../reasons';
import { losesInference, refuse, type Plan, type Refusal } from './plan';
import {
  feedsAnother,
  forwardsArguments,
  isBare,
  isCallbackParameter,
  optionalTailOf,
  otherInputsOf,
  shapeFault,
  tailFault,
} from './shape';
import type { TypeInspector, Wrapping } from './type-inspector';

type Form = Omit<Plan, 'ladder' | 'least'>;

const WRAPPING_FAULTS: Partial<Record<Wrapping, string>> = {
  'bare-union': 'Each element is a union with its bare type parameter',
  function: 'The elements are functions',
  computed: 'Each element is computed from its type parameter',
};
const WRAPPING_ASSUMPTIONS: Partial<Record<Wrapping, AssumptionId[]>> = {
  unseen: ['plain-wrapper'],
  awaited: ['awaited-values'],
};

const isConstrained = ({ top, variables }: Ladder): boolean =>
  typeParametersOf(top.term.node).some(({ name, constraint }) => name === variables[0] && constraint);

function wrappingOf(ladder: Ladder, types: TypeInspector): Wrapping {
  const [element, variable = ''] = [typeOf(ladder.elements[0]), ladder.variables[0]];
  const wrapping = element ? types.wrappingOf(element, variable) : 'computed';
  if (wrapping !== 'awaited') return wrapping;
  // A constraint on `T` in `T | PromiseLike<T>` is not one on the argument.
  return isConstrained(ladder) || types.isShadowed('Awaited', ladder.top.term.node) ? 'bare-union' : wrapping;
}

const inferenceFor = (wrapping: Wrapping): Pick<Plan, 'blocksInference' | 'awaits'> => ({
  blocksInference: wrapping !== 'bare',
  awaits: wrapping === 'awaited',
});

/** `(key1: string, key2: string, cb: Fn)` and `[string, string, Fn]` */
function collapseRepeated(ladder: Ladder, least: number): Form | Refusal {
  const isShared = ladder.elements.some(({ variables }) => variables.size > 0);
  const isPlainRest = growsParameters(ladder) && ladder.tail.length === 0;
  return isShared && !isPlainRest ? losesInference('The elements share a type parameter') : { kept: least };
}

/** `(a: Box<A>, b: Box<B>)` and `(boxes: [Box<A>, Box<B>])`, whatever becomes of `A` and `B`. */
function collapseMapped(ladder: Ladder, types: TypeInspector): Form | Refusal {
  const inputs = otherInputsOf(ladder);
  const lists = inputs.filter((slot) => !isCallbackParameter(slot));
  if (ladder.slots.some((slot) => slot.list.list === 'union' && (!inputs.includes(slot) || lists.includes(slot))))
    return refuse('union-result');
  if (forwardsArguments(ladder)) return refuse('forwarded-arguments');
  if (ladder.elements.some(({ variables }) => variables.size > 1))
    return losesInference('The elements share a type parameter');
  const wrapping = wrappingOf(ladder, types);
  const fault = WRAPPING_FAULTS[wrapping];
  if (fault) return losesInference(fault);
  if (lists.some((slot) => slot.list.list !== 'parameters' || !isDirect(slot)))
    return losesInference('Two parameters give the types');
  const afterRun = inputs.flatMap(({ list, from }) =>
    list.list === 'union' ? [] : list.children.slice(from + ladder.length),
  );
  if (afterRun.some(({ variables }) => variables.size > 0))
    return losesInference('The callback has a generic parameter after the repeated ones');
  const assumptions: AssumptionId[] = [...(WRAPPING_ASSUMPTIONS[wrapping] ?? [])];
  // An `any` for `Box<A>` infers `unknown`. That misses the constraint, so the compiler gives up on the whole of `Ts`.
  if (wrapping !== 'bare' && isConstrained(ladder)) assumptions.push('typed-elements');
  assumptions.push('no-type-arguments');
  return { kept: 0, ...inferenceFor(wrapping), assumptions };
}

/** `(f: (a: A, b: B, cb: Callback) => void): (a: A, b: B) => Promise<R>` */
function callbackArityFault(ladder: Ladder): Refusal | undefined {
  if (otherInputsOf(ladder).length > 0) return refuse('forwarded-arguments');
  if (feedsAnother(ladder)) return refuse('chain');
  return isBare(ladder.run) ? undefined : losesInference("The function's parameters wrap their type parameters");
}

/**
 * One signature in place of the rungs, which gives every call the types that it had, or why there is none.
 * A ladder like `promisify` never has one: only separate rungs can pick the short overload of `fs.stat`.
 */
export function planCollapse(ladder: Ladder, allowEmpty: boolean, types: TypeInspector): Plan | Refusal {
  if (ladder.lookups) return refuse('key-path');
  const least = allowEmpty || ladder.hasBareTail ? 0 : shortestOf(ladder);
  const fault = shapeFault(ladder);
  if (fault) return fault;
  if (growsCallback(ladder))
    return callbackArityFault(ladder) ?? losesInference('A function passed in may be overloaded');
  const form = isGeneric(ladder) ? collapseMapped(ladder, types) : collapseRepeated(ladder, least);
  if ('reason' in form) return form;
  const tail = tailFault(ladder, types) ?? optionalTailOf(ladder, types);
  return 'reason' in tail ? tail : { ladder, least, ...form, ...tail };
}

/**
 * The extension writes out one element more than the top rung has, so that the compiler passes over it, for a shorter
 * call, by the number of arguments alone. With `...boxes: Boxes<Ts>` and a constraint on the length of `Ts`, it would
 * first type the arguments of that call against the extension, and `box({ type: 'x' })` would lose its literal type.
 */
function extensionFormOf(ladder: Ladder, types: TypeInspector): Form | undefined {
  const kept = ladder.length + 1;
  if (ladder.lookups) return ladder.tail.length === 0 ? { kept: ladder.length } : undefined;
  if (!isGeneric(ladder)) return { kept };
  // This one stands after the rungs, so it sees no call that they take.
  if (growsCallback(ladder)) return callbackArityFault(ladder) ? undefined : { kept: 0 };
  const wrapping = wrappingOf(ladder, types);
  if (forwardsArguments(ladder) || wrapping === 'bare-union' || wrapping === 'computed') return undefined;
  const takesTypesOnly = otherInputsOf(ladder).every(
    (slot) =>
      slot.list.list === 'union' || isCallbackParameter(slot) || (slot.list.list === 'parameters' && isDirect(slot)),
  );
  return takesTypesOnly ? { kept, ...inferenceFor(wrapping) } : undefined;
}

/** One more signature, for the calls that are longer than the top rung. There is none if it could not type them. */
export function planExtension(ladder: Ladder, types: TypeInspector): Plan | undefined {
  const form = shapeFault(ladder) ? undefined : extensionFormOf(ladder, types);
  const tail = optionalTailOf(ladder, types);
  return form && !('reason' in tail)
    ? { ladder, keepsRungs: true, least: ladder.length + 1, ...form, ...tail }
    : undefined;
}
