import type * as t from '@babel/types';
import { isSignature, typeParametersOf, walk } from '../../../lib/ast/nodes';
import type { TypeInspector, Wrapping } from './elements';
import { firstWrittenOf, growsParameters, isGeneric, rises, shortestOf, type Ladder } from '../match/ladders';
import { isDirect, type Slot } from '../match/patterns';
import type { AssumptionId, Blocker, ReasonId } from '../reasons';
import { isOperator, OPTIONAL, parameterListOf, REST, THIS, typeOf, type Term } from '../match/terms';

/** How a ladder becomes one signature or tuple. */
export interface Collapse {
  ladder: Ladder;
  /** The fewest elements that it takes. */
  least: number;
  /** How many of those stay written out before the rest element. A constraint demands the others. */
  kept: number;
  /** The form of an optional tail: a union of tuples, or an overload with it and one without. */
  optionalTail?: 'union' | 'overloads';
  /** The elements' types are inferred through a mapped type, which a callback would overrule. */
  shieldsCallbacks?: boolean;
  assumption?: AssumptionId;
}

type Refusal = Omit<Blocker, 'at'>;
type Verdict = Omit<Collapse, 'ladder' | 'least'> | Refusal;
type Family = (ladder: Ladder, least: number, types: TypeInspector) => Verdict;

const refuse = (reason: ReasonId, cause?: string): Refusal => ({ reason, cause });
const loses = (why: string): Refusal =>
  refuse('lost-inference', `${why}, so a variadic signature would infer other types.`);

const WRAPPING_FAULTS: Partial<Record<Wrapping, string>> = {
  'bare-union': 'Each element is a union with its bare type parameter',
  function: 'The elements are functions',
  computed: 'Each element is computed from its type parameter',
};

export const isInResult = ({ top }: Ladder, { list, path }: Slot): boolean =>
  (path[1] ?? list) === top.term.children[2];
export const isBare = ({ list, from }: Slot): boolean => typeOf(list.children[from])?.variable !== undefined;

/** The slots among the parameters, other than the run itself. */
function echoesOf(ladder: Ladder): Slot[] {
  const declared = ladder.top.term.children[0];
  return ladder.slots.filter((slot) => slot !== ladder.run && slot.list !== declared && !isInResult(ladder, slot));
}

/** `(error: A | B) => void`: a union that is all of one parameter of a callback. */
function isCallbackUnion({ list, path }: Slot): boolean {
  const parameters = path.at(-2);
  return (
    list.list === 'union' &&
    parameters?.list === 'parameters' &&
    path.length === 6 &&
    isDirect({ list: parameters, path: path.slice(0, -2) })
  );
}

/** Whether the parameter that holds the run shares a type parameter with another, as the first step of `flow` does. */
function feedsAnother({ run }: Ladder): boolean {
  const [, parameters, holder] = run.path;
  const shared = [...(holder?.variables ?? [])];
  return (
    parameters?.children.some((item) => item !== holder && shared.some((name) => item.variables.has(name))) ?? false
  );
}

/** `(key1: string, key2: string, cb: Fn)` and `[string, string, Fn]` */
const repeated: Family = (ladder, least) => {
  const [element] = ladder.elements;
  if (ladder.tail.length === 0 && ladder.run.list.list === 'tuple' && element?.name === undefined)
    return refuse('bounded-tuples');
  const isShared = element !== undefined && element.variables.size > 0;
  const isPlainRest = growsParameters(ladder) && ladder.tail.length === 0;
  return isShared && !isPlainRest ? loses('The elements share a type parameter') : { kept: least };
};

/** `(a: Box<A>, b: Box<B>)` and `(boxes: [Box<A>, Box<B>])`, whatever becomes of the types. */
const mapped: Family = (ladder, _least, types) => {
  const element = typeOf(ladder.elements[0]);
  const wrapping = element ? types.wrappingOf(element, ladder.variables[0] ?? '') : 'computed';
  const echoes = echoesOf(ladder).filter((slot) => !isCallbackUnion(slot));
  if (echoes.some((slot) => slot.list.list === 'parameters' && wrapping === 'bare' && isBare(slot))) {
    return refuse('forwarded-arguments');
  }
  if (element && element.variables.size > 1) return loses('The elements share a type parameter');
  const fault = WRAPPING_FAULTS[wrapping];
  if (fault) return loses(fault);
  if (echoes.some((slot) => slot.list.list !== 'parameters' || !isDirect(slot)))
    return loses('Two parameters give the types');
  if (
    echoes.some(({ list, from }) =>
      list.children.slice(from + ladder.length).some(({ variables }) => variables.size > 0),
    )
  ) {
    return loses('The callback has a generic parameter after the run');
  }
  return {
    kept: 0,
    shieldsCallbacks: wrapping !== 'bare',
    assumption: wrapping === 'unseen' ? 'plain-wrapper' : 'no-type-arguments',
  };
};

/** `(f: (a: A, b: B, cb: Callback) => void): (a: A, b: B) => Promise<R>` */
const callbackArity: Family = (ladder, least) => {
  if (echoesOf(ladder).length > 0) return refuse('forwarded-arguments');
  if (feedsAnother(ladder)) return refuse('chain');
  if (!isBare(ladder.run)) return loses("The function's parameters wrap their type parameters");
  if (!rises(ladder))
    return refuse('overload-order', 'A longer rung comes first, and takes the shorter functions too.');
  // A constraint cannot keep the minimum here: a shorter function would fail it, and infer `unknown` throughout.
  return { kept: least, assumption: 'typed-functions' };
};

function familyOf(ladder: Ladder): Family {
  if (!isGeneric(ladder)) return repeated;
  return ladder.run.list.list === 'parameters' && !growsParameters(ladder) ? callbackArity : mapped;
}

function shapeFault(ladder: Ladder): Refusal | undefined {
  if (ladder.rungs.some(({ count }, place) => count !== shortestOf(ladder) + place)) return refuse('uneven-steps');
  if (ladder.hasMeanings) return refuse('named-parameters');
  for (const slot of ladder.slots) {
    const { list, from } = slot;
    if (list.list === 'union' && (isInResult(ladder, slot) || !isCallbackUnion(slot))) return refuse('union-result');
    if (list.list === 'type-parameters' || isOperator(list)) continue;
    if (list.children.some(({ label }) => label === REST))
      return refuse('irregular-rungs', 'The rungs have a rest element already.');
    const optional = list.children.slice(from).filter(({ label }) => label === OPTIONAL).length;
    if (optional > (slot === ladder.run && growsParameters(ladder) ? 1 : 0)) return refuse('optional-tail');
  }
  return undefined;
}

function typeParameterFault(ladder: Ladder): Refusal | undefined {
  if (!isGeneric(ladder)) return undefined;
  if (!isDirect(ladder.run) || ladder.run.path[2]?.label === THIS) {
    return feedsAnother(ladder) ? refuse('chain') : loses('The run is inside another type');
  }
  const declared = typeParametersOf(ladder.top.term.node);
  const first = declared.find(({ name }) => name === ladder.variables[0]);
  if (first?.default || first?.const) return loses('The type parameters have a default or `const`');
  if (ladder.slots.some(({ path }) => path[1] === ladder.top.term.children[0]))
    return loses('A constraint is made of the run');
  const [own, variables] = [new Set(declared), new Set(ladder.variables)];
  const isRedeclared = hasNode(
    ladder,
    (node) => node.type === 'TSTypeParameter' && !own.has(node) && variables.has(node.name),
  );
  return isRedeclared ? refuse('irregular-rungs', 'A type parameter of the run is declared twice.') : undefined;
}

function hasNode({ top }: Ladder, test: (node: t.Node) => boolean): boolean {
  let found = false;
  walk(top.term.node, (node) => !(found ||= test(node)));
  return found;
}

/** `typeof cb` and `last is string` need the parameter under its own name. */
function referenceFault(ladder: Ladder): Refusal | undefined {
  const moved = new Set(ladder.slots.flatMap(({ list, from }) => list.children.slice(from).map(({ name }) => name)));
  const isMoved = (name: t.Node): boolean =>
    name.type === 'TSQualifiedName' ? isMoved(name.left) : name.type === 'Identifier' && moved.has(name.name);
  const refers = (node: t.Node): boolean =>
    (node.type === 'TSTypeQuery' && isMoved(node.exprName)) ||
    (node.type === 'TSTypePredicate' && isMoved(node.parameterName));
  return isSignature(ladder.top.term.node) && hasNode(ladder, refers) ? refuse('parameter-reference') : undefined;
}

function isAtTopOf(type: Term | undefined, variable: string): boolean {
  if (type && isOperator(type)) return type.children.some((item) => isAtTopOf(typeOf(item), variable));
  return type?.variable === variable;
}

/** The arguments for a tuple are inferred together: literals widen, and one callback learns nothing from another. */
function tailFault(ladder: Ladder, types: TypeInspector): Refusal | undefined {
  if (!growsParameters(ladder)) return undefined;
  const { tail, top } = ladder;
  for (const { name, constraint } of typeParametersOf(top.term.node)) {
    const users = tail.filter(({ variables }) => variables.has(name)).map(typeOf);
    if (users.filter((type) => types.mayBeFunction(type)).length > 1)
      return loses('Two callbacks share a type parameter');
    if (!constraint && users.some((type) => isAtTopOf(type, name)) && isAtTopOf(top.term.children[2], name)) {
      return loses('A literal in the tail is returned as it is');
    }
  }
  return undefined;
}

function optionalTailOf(ladder: Ladder, types: TypeInspector): Pick<Collapse, 'optionalTail'> | Refusal {
  if (ladder.tail.at(-1)?.label !== OPTIONAL) return {};
  const element = typeOf(ladder.elements[0]);
  const isGenericInside = parameterListOf(ladder.top.term)?.variables.size !== 0;
  if (!isGenericInside && ladder.tail.length === 1 && types.isData(element)) return { optionalTail: 'union' };
  // With the tail or with one more element: the overloads prefer the tail, as rungs in rising order do.
  return rises(ladder) || types.areDisjoint(element, typeOf(ladder.tail[0]))
    ? { optionalTail: 'overloads' }
    : refuse('optional-tail');
}

/** How to collapse a ladder so that every call keeps its types, or why that cannot be done. */
export function planCollapse(ladder: Ladder, allowEmpty: boolean, types: TypeInspector): Collapse | Blocker {
  const at = firstWrittenOf(ladder.rungs).written;
  const least = allowEmpty || ladder.hasBareTail ? 0 : shortestOf(ladder);
  const verdict = shapeFault(ladder) ?? typeParameterFault(ladder) ?? familyOf(ladder)(ladder, least, types);
  if ('reason' in verdict) return { at, ...verdict };
  const tail = referenceFault(ladder) ?? tailFault(ladder, types) ?? optionalTailOf(ladder, types);
  return 'reason' in tail ? { at, ...tail } : { ladder, least, ...verdict, ...tail };
}
