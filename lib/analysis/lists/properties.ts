import type * as t from '@babel/types';
import { isCast, isField, isFunction, isMember, isTypeWrapper, memberNameOf, type Member } from '../../ast/nodes';
import { cached } from '../../collections';
import { isWritten } from '../../scope/roles';
import type { Source } from '../../source';
import { startOf } from '../../text/span';
import { definitionsOf, type Definition } from '../definitions';
import { guardAt, LIKELY_ARRAY } from '../flow/guards';
import { FOUND, mentionsSpelledAs, writesReachingPath } from '../flow/paths';
import { UNSEEN, type Write } from '../flow/writes';
import { mayBe } from '../values/may-be';
import { mustBe } from '../values/must-be';
import { hasGetter, propertyWritesOf, storesOf, type Store } from '../values/properties';
import { mayBeReadEarly, mayBeUnset } from './fields';
import { evidenceAgainstParameter } from './parameters';
import {
  anyOf,
  evidenceAgainst,
  isArray,
  NO_VALUE,
  NOTHING,
  nullish,
  ONCE_CHECKED,
  present,
  UNKNOWN,
  type Reader,
  type Shape,
} from './shape';
import { narrowed, suggestedBy, weighed } from './tests';
import { annotatedShape, documentedShape } from './types';
import { shapeGivenTo } from './variables';

function shapeOfStore({ target, value }: Store, reader: Reader): Shape {
  return isMember(target) ? shapeGivenTo(target, reader) : value ? reader.shapeOf(value) : NOTHING;
}

/** A list that waits in a record is stored under one name and read under another: `this.args`, then `job.args`. */
function evidenceFromStores(name: string, reader: Reader): Shape {
  const { source } = reader;
  const stores = storesOf(name, source);
  return reader.remember(stores, NOTHING, () => {
    // A match by name alone is too weak a link for a variable that is merely assigned late.
    const store = stores.find((each) => ![undefined, NO_VALUE].includes(shapeOfStore(each, reader.further()).nullish));
    return store
      ? nullish(`line ${source.lines.positionAt(startOf(store.target)).line} may store that as \`${name}\``)
      : NOTHING;
  });
}

/** What the assignments to a property of this name, on any object, say against it. A method is another matter. */
function evidenceFromWrites(name: string, reader: Reader): Shape {
  const writes = propertyWritesOf(name, reader.source);
  return reader.remember(writes, NOTHING, () =>
    anyOf(
      writes
        .map((write) => evidenceAgainst(shapeGivenTo(write, reader.further())))
        .filter(({ kind }) => kind !== 'function'),
    ),
  );
}

function statedShape({ node }: Definition, source: Source): Shape | undefined {
  const declared = node.type === 'TSParameterProperty' ? node.parameter : node;
  return annotatedShape(declared, source) ?? documentedShape(declared, 'type', source);
}

function initialShape({ node, value, type }: Definition, reader: Reader): Shape {
  if (value) return reader.shapeOf(value);
  const method = node.type === 'TSParameterProperty' ? reader.source.tree.parentOf(node) : undefined;
  if (isFunction(method)) return evidenceAgainstParameter(method, node, reader);
  return isField(node) && !type ? nullish(NO_VALUE) : NOTHING;
}

const suggestions = new WeakMap<Member[], Shape>();

/** What a property may hold where nothing is known of the order of events. */
function shapeAtLarge(member: Member, name: string, stated: Shape | undefined, reader: Reader): Shape {
  const { source } = reader;
  const [definition] = definitionsOf(member, source);
  const declared = definition
    ? initialShape(definition, reader)
    : reader.distance > 0
      ? NOTHING
      : evidenceFromStores(name, reader);
  const early =
    definition && mayBeReadEarly(member, definition, source)
      ? nullish('this may run while the object is made, before the field is set')
      : NOTHING;
  const spelled = mentionsSpelledAs(member, source) ?? [];
  const assigned = reader.remember(spelled, NOTHING, () =>
    anyOf(spelled.filter((each) => isWritten(each, source.tree)).map((write) => shapeGivenTo(write, reader.further()))),
  );
  const suggested = cached(suggestions, spelled, () =>
    anyOf(spelled.flatMap((each) => guardAt(each, source) ?? []).map((guard) => suggestedBy(guard, source))),
  );
  const stored = mayBe(member, source, reader.distance > 0 ? 0 : 2);
  // A type would make a proof, so against it `undefined as any` and `let later!: Item[]` count too.
  const hasType = stated !== undefined || source.language === 'typescript';
  const isMissing = (value: t.Node): boolean =>
    value.type === 'Identifier' && (source.scope.isUndefined(value) || reader.shapeOf(value).nullish === NO_VALUE);
  const literals = stored.filter(
    (value) => value.type === 'NullLiteral' || value.type === 'ObjectExpression' || (hasType && isMissing(value)),
  );
  return weighed(
    anyOf([UNKNOWN, declared, early, assigned, ...literals.map((each) => reader.shapeOf(each))]),
    stated,
    suggested,
  );
}

const hasPart = (path: t.Node, test: (part: t.Node) => boolean): boolean =>
  test(path) ||
  (isMember(path) && hasPart(path.object, test)) ||
  (isTypeWrapper(path) && hasPart(path.expression, test));

/** After `const options = {} as Options`, `options.args` is undefined, whatever `Options` says. */
const mayComeFromCast = (member: Member, source: Source): boolean =>
  hasPart(member, (part) => isCast(part) || (part !== member && mayBe(part, source, 1).some(isCast)));

/** After `var job = new Job(); job = other;`, only TypeScript holds `other` to the types of `Job`. */
function mayBeOfOtherType(object: t.Node, source: Source): boolean {
  if (source.language === 'typescript' || definitionsOf(object, source)[0]?.type) return false;
  return !/^(?:(?:This|New|Object|Class)Expression|ClassDeclaration)$/.test(mustBe(object, source).type);
}

/** Any code may write to a property, so only a type, or a test with no call after it, proves it an array. */
export function shapeOfProperty(member: Member, reader: Reader): Shape {
  const { source } = reader;
  const name = memberNameOf(member);
  if (reader.distance > 1) return UNKNOWN;
  if (!name) return shapeOfElement(member, reader);
  const [definition] = definitionsOf(member, source);
  const claimed = definition && statedShape(definition, source);
  const stated =
    claimed &&
    (mayComeFromCast(member, source) || mayBeOfOtherType(member.object, source) || mayBeUnset(definition, source))
      ? anyOf([claimed, UNKNOWN])
      : claimed;
  const atLarge = shapeAtLarge(member, name, stated, reader);
  const reaching = writesReachingPath(member, source);
  if (reaching.get(FOUND) === 0) return atLarge;

  // Code out of sight keeps to the stated type, and `items?: Item[]` allows it to clear the list.
  const lasting = stated && isArray(stated) ? present(stated) : ONCE_CHECKED;
  const shapeOfWrite = (write: Write): Shape => {
    if (write === UNSEEN) return anyOf([lasting, evidenceFromWrites(name, reader)]);
    if (write.kind === 'unseen' || !write.target) return atLarge;
    const given = shapeGivenTo(write.target, reader);
    // With no type, a setter or a frozen object may not keep what it is given.
    return stated?.kind === 'array' && isArray(given) ? present(stated) : anyOf([lasting, evidenceAgainst(given)]);
  };
  // A getter may give another value the second time.
  const trusted = hasPart(member, (part) => hasGetter(part, source)) ? LIKELY_ARRAY : ~0;
  return anyOf([...reaching].map(([write, known]) => narrowed(shapeOfWrite(write), known & trusted)));
}

/** `lists[i]`, where the file spells out `lists`. */
function shapeOfElement({ object }: Member, reader: Reader): Shape {
  const { tree } = reader.source;
  const table = mayBe(object, reader.source, isMember(object) ? 1 : 0).find(
    (each) => each.type === 'ArrayExpression' || each.type === 'ObjectExpression',
  );
  if (!table) return UNKNOWN;
  const evidence = reader.remember(tree.childrenOf(table), NOTHING, () => {
    const values =
      table.type === 'ArrayExpression'
        ? table.elements
        : table.properties.map((each) => ('value' in each ? each.value : each));
    const all = values.map((value) => (value ? reader.shapeOf(value) : nullish('its array has a hole')));
    // A record such as `[name, args]` has names and functions beside its lists.
    const lists = all.filter(({ kind }) => kind !== 'other' && kind !== 'function');
    return anyOf(lists.length > 0 ? lists : all);
  });
  return anyOf([UNKNOWN, evidence]);
}
