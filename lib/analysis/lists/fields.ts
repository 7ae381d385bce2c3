// The type of a field holds only once the field is set. Until then it is undefined, which `apply` takes and a
// spread does not.
import type * as t from '@babel/types';
import {
  isCall,
  isClass,
  isField,
  isFunction,
  isMember,
  isStatic,
  memberNameOf,
  pathTextOf,
  type Member,
} from '../../ast/nodes';
import type { Source } from '../../source';
import { contains, startOf } from '../../text/span';
import { lineageOf, membersNamed, ownersOf, type Definition } from '../definitions';
import { isCalled } from '../list-reads';
import { listIteratedWith } from '../values/callers';
import { returnsOf } from '../values/may-be';

const constructorOf = (owner: t.Class): t.ClassMethod | undefined =>
  membersNamed(owner, 'constructor').find((each) => each.type === 'ClassMethod');

/** The statement of the constructor that sets the field, if no `return` can skip it. */
function settingOf(field: t.Node, owner: t.Class, source: Source): t.Node | undefined {
  const constructor = constructorOf(owner);
  const setting = constructor?.body.body.find(
    (statement) =>
      statement.type === 'ExpressionStatement' &&
      statement.expression.type === 'AssignmentExpression' &&
      pathTextOf(statement.expression.left) === `this.${memberNameOf(field)}`,
  );
  if (!constructor || !setting) return undefined;
  return returnsOf(constructor, source).some((each) => startOf(each) < startOf(setting)) ? undefined : setting;
}

/** `items: Item[];` is undefined until something sets it, whatever its type says, unless the constructor does so. */
export function mayBeUnset({ node, value }: Definition, source: Source): boolean {
  const { tree } = source;
  if (!isField(node) || value || ('abstract' in node && node.abstract)) return false;
  const owner = tree.closest(node, isClass);
  if (!owner || tree.closest(node, (above) => 'declare' in above && above.declare === true)) return false;
  return settingOf(node, owner, source) === undefined;
}

/** The initial values and the statements that run when an instance is made, in their order. */
function setUpOf(owner: t.Class): t.Node[] {
  const values = owner.body.body.flatMap((member) =>
    isField(member) && !isStatic(member) ? (member.value ?? []) : [],
  );
  return [...values, ...(constructorOf(owner)?.body.body ?? [])];
}

/** The set-up that runs before the field has its value. That of a base class always does. */
function setUpBefore({ node, value }: Definition, source: Source): t.Node[] {
  const owner = isField(node) && !isStatic(node) ? source.tree.closest(node, isClass) : undefined;
  const setting = owner && (value ?? settingOf(node, owner, source));
  if (!owner || !setting) return [];
  const steps = lineageOf(owner, source).reverse().flatMap(setUpOf);
  return steps.slice(0, steps.indexOf(setting));
}

/** The arrow function in `onClick = () => this.run()` runs later. That in `keys.forEach(() => this.run())` does not. */
function runsAfter(code: t.Node, word: t.Node, source: Source): boolean {
  const { tree } = source;
  const runsAtOnce = (fn: t.Node): boolean => {
    const call = tree.parentOf(fn);
    return (isCall(call) && call.callee === fn) || listIteratedWith(fn, source) !== undefined;
  };
  const later = tree.closest(word, (above) => isFunction(above) && !runsAtOnce(above));
  return later !== undefined && contains(code, later);
}

/** Whether `this.items` may be read before it is set, as in an `init` method that the base class's constructor calls. */
export function mayBeReadEarly(read: Member, definition: Definition, source: Source): boolean {
  const { tree } = source;
  const [own] = read.object.type === 'ThisExpression' ? ownersOf(read.object, source) : [];
  if (!isClass(own?.node)) return false;
  const classes = lineageOf(own.node, source);
  const running = new Set(setUpBefore(definition, source));
  for (const code of running) {
    for (const word of tree.nodesAtWord('this', code)) {
      const access = tree.parentOf(word);
      if (!isMember(access) || runsAfter(code, word, source)) continue;
      if (access === read) return true;
      const name = isCalled(source, access) ? memberNameOf(access) : undefined;
      const methods = name === undefined ? [] : classes.flatMap((each) => membersNamed(each, name));
      for (const method of methods) if (isFunction(method)) running.add(method.body);
    }
  }
  return false;
}
