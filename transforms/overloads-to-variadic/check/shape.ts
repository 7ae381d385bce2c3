import type * as t from '@babel/types';
import { isSignature, typeParametersOf, walk } from '../../../lib/ast/nodes';
import { growsParameters, isGeneric, rises, shortestOf, type Ladder } from '../match/ladders';
import { isDirect, type Slot } from '../match/patterns';
import { isOperator, OPTIONAL, parameterListOf, REST, THIS, typeOf, type Term } from '../match/terms';
import { losesInference, refuse, type Plan, type Refusal } from './plan';
import type { TypeInspector } from './type-inspector';

export const isInResult = ({ top }: Ladder, { list, path }: Slot): boolean =>
  (path[1] ?? list) === top.term.children[2];

/** Whether the slot's elements are the type parameters themselves, as in `[A, B]`. */
export const isBare = ({ list, from }: Slot): boolean => typeOf(list.children[from])?.variable !== undefined;

/** The slots among the parameters other than the run, such as those of `f` in `zip(a, b, f: (a: A, b: B) => R)`. */
export function otherInputsOf(ladder: Ladder): Slot[] {
  const declared = ladder.top.term.children[0];
  return ladder.slots.filter((slot) => slot !== ladder.run && slot.list !== declared && !isInResult(ladder, slot));
}

/** Whether the slot is the whole type of a callback's parameter: `(error: A | B) => void` or `(values: [A, B]) => R`. */
export function isCallbackParameter({ path }: Slot): boolean {
  const depth = path.at(-1)?.node.type === 'TSTypeOperator' ? path.length - 1 : path.length;
  const parameters = path[depth - 2];
  return depth === 6 && parameters?.list === 'parameters' && isDirect({ list: parameters, path: path.slice(0, 4) });
}

/** Whether the parameter that holds the run shares a type parameter with another, as the first step of `flow` does. */
export function feedsAnother({ run }: Ladder): boolean {
  const [, parameters, holder] = run.path;
  const shared = [...(holder?.variables ?? [])];
  return (
    parameters?.children.some((item) => item !== holder && shared.some((name) => item.variables.has(name))) ?? false
  );
}

/** Whether the arguments are passed on to a function, as in `call(f: (a: A, b: B) => R, a: A, b: B)`. */
export function forwardsArguments(ladder: Ladder): boolean {
  const isParameters = (slot: Slot): boolean => slot.list.list === 'parameters' && isBare(slot);
  return isBare(ladder.run) && otherInputsOf(ladder).some(isParameters);
}

function listFault(ladder: Ladder): Refusal | undefined {
  if (ladder.rungs.some(({ count }, place) => count !== shortestOf(ladder) + place)) return refuse('uneven-steps');
  if (ladder.hasMeanings) return refuse('named-parameters');
  for (const slot of ladder.slots) {
    const { list, from } = slot;
    if (list.list === 'type-parameters' || isOperator(list)) continue;
    if (list.children.some(({ label }) => label === REST)) {
      if (forwardsArguments(ladder)) return refuse('forwarded-arguments');
      return refuse('irregular-rungs', 'The rungs have a rest element already.');
    }
    const optional = list.children.slice(from).filter(({ label }) => label === OPTIONAL).length;
    if (optional > (slot === ladder.run && growsParameters(ladder) ? 1 : 0)) return refuse('optional-tail');
  }
  const isPlainTuple = ladder.run.list.list === 'tuple' && ladder.elements[0]?.name === undefined;
  return isPlainTuple && !isGeneric(ladder) && ladder.tail.length === 0 ? refuse('bounded-tuples') : undefined;
}

function hasNode({ top }: Ladder, test: (node: t.Node) => boolean): boolean {
  let found = false;
  walk(top.term.node, (node) => !(found ||= test(node)));
  return found;
}

function typeParameterFault(ladder: Ladder): Refusal | undefined {
  if (!isGeneric(ladder)) return undefined;
  if (!isDirect(ladder.run) || ladder.run.path[2]?.label === THIS) {
    return feedsAnother(ladder) ? refuse('chain') : losesInference('The repeated elements are inside another type');
  }
  const declared = typeParametersOf(ladder.top.term.node);
  const first = declared.find(({ name }) => name === ladder.variables[0]);
  if (first?.default || first?.const) return losesInference('The type parameters have a default or `const`');
  if (ladder.slots.some(({ path }) => path[1] === ladder.top.term.children[0]))
    return losesInference('A constraint lists the type parameters of the elements');
  const [own, variables] = [new Set(declared), new Set(ladder.variables)];
  const isRedeclared = hasNode(
    ladder,
    (node) => node.type === 'TSTypeParameter' && !own.has(node) && variables.has(node.name),
  );
  return isRedeclared ? refuse('irregular-rungs', "An element's type parameter is declared twice.") : undefined;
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

/** Why no variadic signature can be written for the ladder, either in place of the rungs or beside them. */
export function shapeFault(ladder: Ladder): Refusal | undefined {
  return listFault(ladder) ?? typeParameterFault(ladder) ?? referenceFault(ladder);
}

function isAtTopOf(type: Term | undefined, variable: string): boolean {
  if (type && isOperator(type)) return type.children.some((item) => isAtTopOf(typeOf(item), variable));
  return type?.variable === variable;
}

/** The arguments for a tuple are inferred together: literals widen, and one callback learns nothing from another. */
export function tailFault(ladder: Ladder, types: TypeInspector): Refusal | undefined {
  if (!growsParameters(ladder)) return undefined;
  const { tail, top } = ladder;
  if (types.endsInVoid(tail))
    return refuse('optional-tail', 'The last parameter may be left out, since its type includes `void`.');
  for (const { name, constraint } of typeParametersOf(top.term.node)) {
    const users = tail.filter(({ variables }) => variables.has(name)).map(typeOf);
    if (users.filter((type) => types.mayBeFunction(type)).length > 1)
      return losesInference('Two callbacks share a type parameter');
    if (!constraint && users.some((type) => isAtTopOf(type, name)) && isAtTopOf(top.term.children[2], name)) {
      return losesInference('A literal in the last arguments is returned as it is');
    }
  }
  return undefined;
}

/** `[...string[], Opts?]` is illegal, so an optional tail needs another form. */
export function optionalTailOf(ladder: Ladder, types: TypeInspector): Pick<Plan, 'optionalTail'> | Refusal {
  if (ladder.tail.at(-1)?.label !== OPTIONAL) return {};
  const element = typeOf(ladder.elements[0]);
  const isGenericInside = parameterListOf(ladder.top.term)?.variables.size !== 0;
  if (!isGenericInside && ladder.tail.length === 1 && types.isData(element)) return { optionalTail: 'union' };
  // In `merge({ a: 1 }, (error) => {})`, the compiler would take the callback for one more `object`, and not type it.
  if (types.includesAnyObject(element) && types.mayBeFunction(typeOf(ladder.tail[0])))
    return refuse('optional-tail', 'A callback in the optional place would be taken for one more element.');
  // A last argument may fit both the tail and one more element. Two overloads prefer the tail, as rising rungs do.
  return rises(ladder) || types.areDisjoint(element, typeOf(ladder.tail[0]))
    ? { optionalTail: 'overloads' }
    : refuse('optional-tail');
}
