import type * as t from '@babel/types';
import { cached, groupBy } from '../../collections';
import { isWritten } from '../../scope/roles';
import { definitionsOf, valuesBehind, type Definition } from '../definitions';
import type { Source } from '../../source';
import { keyNameOf, memberNameOf, pathTextOf, type Member } from '../../ast/nodes';
import { startOf, type Span } from '../../text/span';
import { propertyMentions } from './callers';
import { Guards } from './guards';
import { anyOf, NO_VALUE, NOTHING, nullish, UNKNOWN, type Reader, type Shape } from './shape';
import { annotatedShape, documentedShape } from './types';
import { shapeGivenTo, weighed } from './variables';

const mentionsByPath = new WeakMap<t.Node[], Map<string | undefined, t.Node[]>>();
const properties = new WeakMap<t.Node[], { assigned: Shape; guards: Guards }>();
const stores = new WeakMap<t.Node[], Shape>();

/** A list that waits in a record is stored under one name and read under another: `this.args`, then `job.args`. */
function doubtsFromStores(name: string, reader: Reader): Shape {
  const { source } = reader;
  const { tree, tokens } = source;
  const mentions = propertyMentions(name, source);
  return cached(stores, mentions, () => {
    stores.set(mentions, NOTHING);
    const mayBeKey = ({ start, end }: Span): boolean =>
      /[{,'"`]/.test(tokens.characterBefore(start)) && /[:,}'"`]/.test(tokens.characterAfter(end));
    const inLiterals = tree.nodesAtWord(name, tree.root, mayBeKey).flatMap((word) => {
      const property = tree.parentOf(word);
      const isStore = property?.type === 'ObjectProperty' && tree.parentOf(property)?.type === 'ObjectExpression';
      return isStore && keyNameOf(property) === name ? property.value : [];
    });
    // A match by name alone is too weak a link for a variable that is merely assigned late.
    const isDoubtful = (shape: Shape): boolean => shape.nullish !== undefined && shape.nullish !== NO_VALUE;
    const store =
      mentions.find((mention) => isWritten(mention, tree) && isDoubtful(shapeGivenTo(mention, reader))) ??
      inLiterals.find((value) => isDoubtful(reader.shapeOf(value)));
    return store
      ? nullish(`line ${source.lines.positionAt(startOf(store)).line} may store that as \`${name}\``)
      : NOTHING;
  });
}

function statedShape({ node }: Definition, source: Source): Shape | undefined {
  const declared = node.type === 'TSParameterProperty' ? node.parameter : node;
  return annotatedShape(declared, source) ?? documentedShape(declared, 'type', source);
}

function initialShape({ node, value, type }: Definition, reader: Reader): Shape {
  if (value) return reader.shapeOf(value);
  const isField = node.type === 'ClassProperty' || node.type === 'ClassPrivateProperty';
  return isField && !type ? nullish(NO_VALUE) : NOTHING;
}

/** Any code may write to a property, so only a type proves it an array. What the file does with it can raise doubts. */
export function shapeOfProperty(member: Member, reader: Reader): Shape {
  const { source } = reader;
  const name = memberNameOf(member)?.replace(/^#/, '');
  if (!name) return shapeOfElement(member, reader);
  const path = pathTextOf(member);
  const mentions = propertyMentions(name, source);
  const [definition] = definitionsOf(member, source);
  const declared = anyOf([UNKNOWN, definition ? initialShape(definition, reader) : doubtsFromStores(name, reader)]);
  const uses =
    path === undefined ? undefined : cached(mentionsByPath, mentions, () => groupBy(mentions, pathTextOf)).get(path);
  if (!uses) return declared;

  const { assigned, guards } = cached(properties, uses, () => {
    const writes = uses.filter((use) => isWritten(use, source.tree));
    const guards = new Guards(uses, writes, source);
    properties.set(uses, { assigned: NOTHING, guards });
    return { guards, assigned: anyOf(writes.map((write) => shapeGivenTo(write, reader))) };
  });
  return guards.narrowed(
    weighed(anyOf([declared, assigned]), definition && statedShape(definition, source), guards),
    member,
  );
}

const elements = new WeakMap<t.Node, Shape>();

/** `lists[i]`, where the file spells out `lists`. */
function shapeOfElement({ object }: Member, reader: Reader): Shape {
  const table = valuesBehind(object, reader.source).at(-1);
  if (table?.type !== 'ArrayExpression' && table?.type !== 'ObjectExpression') return UNKNOWN;
  return cached(elements, table, () => {
    elements.set(table, UNKNOWN);
    const values =
      table.type === 'ArrayExpression'
        ? table.elements
        : table.properties.map((each) => ('value' in each ? each.value : each));
    const shapes = values.map((value) => (value ? reader.shapeOf(value) : nullish('its array has a hole')));
    // A record such as `[name, args]` has names and functions beside its lists.
    const lists = shapes.filter(({ kind }) => kind !== 'other' && kind !== 'function');
    return anyOf([UNKNOWN, ...(lists.length > 0 ? lists : shapes)]);
  });
}
