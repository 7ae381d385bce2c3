import type * as t from '@babel/types';
import { isSignature, typeParametersOf } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';
import type { Plan } from '../check/plan';
import { isBare, isInResult } from '../check/shape';
import { isGeneric } from '../match/ladders';
import type { Slot } from '../match/patterns';
import { isOperator, OPTIONAL, resultOf, typeOf, type Term } from '../match/terms';
import { inlineIntersectionOf, inlineNoInference, type HelperId } from './helper-definitions';
import type { Helper, HelperTypes } from './helper-types';
import { typeNamesOf, valueNamesOf, type TypeNames } from './names';
import { arrayOf, orUndefined, printNode } from './print-types';

/** Prints the top rung of a ladder with a rest element in each of its slots. */
export class SlotPrinter {
  readonly usedHelpers = new Set<Helper>();
  /** It wrote the type of `NoInference` out in full, which needs a word of explanation. */
  hasInlineNoInference = false;
  readonly names: TypeNames;
  private readonly source: Source;
  private readonly plan: Plan;
  private readonly helpers: HelperTypes;
  private readonly slots: Map<t.Node, Slot>;

  constructor(source: Source, plan: Plan, helpers: HelperTypes) {
    this.source = source;
    this.plan = plan;
    this.helpers = helpers;
    const { ladder } = plan;
    this.names = isGeneric(ladder) ? typeNamesOf(source, plan) : { tuple: '', key: '', next: '' };
    this.slots = new Map(
      ladder.slots.filter(({ list }) => list.list !== 'type-parameters').map((slot) => [slot.list.node, slot]),
    );
  }

  print(root: t.Node): string {
    return printNode(this.source, root, (node) => {
      const slot = this.slots.get(node);
      if (slot) return this.printList(slot);
      const isLookup = this.plan.ladder.lookups?.some((lookup) => lookup.node === node);
      return isLookup ? `${this.helper('ValueAt')}<${this.printAsWritten(node)}, ${this.names.tuple}>` : undefined;
    });
  }

  typeParameters(): string[] {
    const { ladder, least, kept } = this.plan;
    const merged = new Set(ladder.variables.slice(kept));
    return typeParametersOf(ladder.top.term.node).flatMap((node) => {
      const own = merged.has(node.name) ? [] : [this.print(node)];
      if (node.name !== ladder.variables.at(-1)) return own;
      const constraint = ladder.lookups ? undefined : (node.constraint ?? undefined);
      const bound = constraint ? this.print(constraint) : ladder.lookups ? 'PropertyKey' : 'unknown';
      if (kept > ladder.length) own.push(constraint ? `${this.names.next} extends ${bound}` : this.names.next);
      const any = arrayOf(constraint, bound);
      return [
        ...own,
        `${this.names.tuple} extends ${least > kept ? `[${`${bound}, `.repeat(least - kept)}...${any}]` : any}`,
      ];
    });
  }

  /** The parameters of a signature with a slot. Without `withOptional`, an optional tail is left out. */
  parameters(slot: Slot, withOptional = true): string[] {
    const { ladder, optionalTail } = this.plan;
    const tail = this.itemsAfter(slot).filter(({ label }) => withOptional || label !== OPTIONAL);
    const fixed = [...this.itemsBefore(slot), ...this.writtenOut(slot)];
    const { run, rest } = valueNamesOf(this.plan, slot);
    const spread = this.spread(slot);
    if (tail.length === 0) return [...fixed, `...${run}: ${spread}`];
    const members = tail.map((item, place) => `${item.name ?? `arg${place}`}: ${this.tailType(item)}`);
    const withoutTail = optionalTail === 'union' && slot === ladder.run ? ` | ${spread}` : '';
    return [...fixed, `...${rest}: [...${run}: ${spread}, ${members.join(', ')}]${withoutTail}`];
  }

  private printAsWritten(node: t.Node): string {
    return printNode(this.source, node, () => undefined);
  }

  private itemsBefore({ list, from }: Slot): string[] {
    return list.children.slice(0, from).map(({ node }) => this.print(node));
  }

  private itemsAfter({ list, from }: Slot): Term[] {
    return list.children.slice(from + this.plan.ladder.length);
  }

  /** The run's elements in the order of their type parameters. */
  private elementsOf({ list, from, isReversed }: Slot): Term[] {
    const items = list.children.slice(from, from + this.plan.ladder.length);
    return isReversed ? items.reverse() : items;
  }

  /** The elements that stay before the rest element. An extension has one that the top rung lacks. */
  private writtenOut(slot: Slot): string[] {
    const { ladder, kept } = this.plan;
    const elements = this.elementsOf(slot);
    const printed = elements.slice(0, kept).map(({ node }) => this.print(node));
    if (kept <= ladder.length) return printed;
    const isNamed = slot.list.list === 'parameters' || elements[0]?.name !== undefined;
    const label = isNamed ? `${valueNamesOf(this.plan, slot).next}: ` : '';
    const next = this.element(slot, this.names.next);
    const isParenthesized = isOperator(slot.list) && elements[0]?.node.type === 'TSParenthesizedType';
    return [...printed, isParenthesized ? `(${next})` : label + next];
  }

  private tailType(item: Term): string {
    const node = typeOf(item)?.node;
    const text = node ? this.print(node) : 'any';
    return item.label === OPTIONAL ? orUndefined(node, text) : text;
  }

  /** The type of one element, with `replacement` for its type parameter. */
  private element(slot: Slot, replacement: string): string {
    const variable = this.plan.ladder.variables[0];
    const isVariable = (node: t.Node): boolean =>
      node.type === 'TSTypeReference' && node.typeName.type === 'Identifier' && node.typeName.name === variable;
    const type = typeOf(this.elementsOf(slot)[0])?.node;
    return type ? printNode(this.source, type, (node) => (isVariable(node) ? replacement : undefined)) : 'any';
  }

  /** The type of the element at `key` in `tuple`: `Box<Ts[K]>`. */
  private mappedElement(slot: Slot, tuple: string, key: string): string {
    return this.element(slot, this.plan.awaits ? `Awaited<${tuple}[${key}]>` : `${tuple}[${key}]`);
  }

  /** The array or tuple type of the whole run. */
  private listType(slot: Slot): string {
    const { ladder, awaits } = this.plan;
    const { tuple, key } = this.names;
    const type = typeOf(this.elementsOf(slot)[0]);
    if (!isGeneric(ladder)) return arrayOf(type?.node, this.element(slot, ''));
    if (awaits ? slot === ladder.run : isBare(slot)) return tuple;
    const constraint = typeParametersOf(ladder.top.term.node).find(
      ({ name }) => name === ladder.variables[0],
    )?.constraint;
    const alias =
      type && this.helpers.aliasFor({ type, constraint, awaits, element: this.mappedElement(slot, 'Ts', 'K') });
    if (!alias) return `{ [${key} in keyof ${tuple}]: ${this.mappedElement(slot, tuple, key)} }`;
    this.usedHelpers.add(alias);
    return `${alias.name}<${tuple}>`;
  }

  /** The type of the whole run, which in a callback must not take part in inference. */
  private spread(slot: Slot): string {
    const { ladder, blocksInference } = this.plan;
    const type = this.listType(slot);
    if (!blocksInference || slot === ladder.run || isInResult(ladder, slot)) return type;
    const name = this.helper('NoInference');
    this.hasInlineNoInference ||= name === undefined;
    return name ? `${name}<${type}>` : inlineNoInference(type);
  }

  private helper(id: HelperId): string | undefined {
    const helper = this.helpers.find(id, this.plan.ladder.top.term.node);
    if (helper) this.usedHelpers.add(helper);
    return helper?.name;
  }

  private intersection(slot: Slot): string {
    const { tuple, key } = this.names;
    const name = this.helper(slot.isReversed ? 'ReverseIntersectionOf' : 'IntersectionOf');
    const type = name
      ? `${name}<${this.listType(slot)}>`
      : inlineIntersectionOf(tuple, key, this.mappedElement(slot, tuple, key));
    const constraint = this.plan.constraints?.get(slot);
    if (constraint) return `Extract<${type}, ${this.printAsWritten(constraint)}>`;
    return name ? type : `(${type})`;
  }

  private union(slot: Slot): string {
    return this.plan.awaits && isBare(slot) ? `Awaited<${this.names.tuple}[number]>` : `${this.listType(slot)}[number]`;
  }

  private printList(slot: Slot): string {
    const { node, list } = slot.list;
    if (isSignature(node)) return this.functionType(slot, node);
    const before = this.itemsBefore(slot);
    const after = this.itemsAfter(slot).map((item) => this.print(item.node));
    const around = (rest: string): string[] => {
      const run = [...this.writtenOut(slot), rest];
      return [...before, ...(slot.isReversed ? run.reverse() : run), ...after];
    };
    if (list === 'union') return around(this.union(slot)).join(' | ');
    if (list === 'intersection') return around(this.intersection(slot)).join(' & ');

    const { ladder, kept } = this.plan;
    const isAlone = before.length + kept + after.length === 0;
    // `[...Ts]` asks for a tuple where an array literal is passed, and only a tuple or array can be `readonly`.
    const needsBrackets =
      isGeneric(ladder) && (slot === ladder.run || slot.path.at(-1)?.node.type === 'TSTypeOperator');
    if (isAlone && !needsBrackets) return this.spread(slot);
    const label = slot.list.children[slot.from]?.name === undefined ? '' : `${valueNamesOf(this.plan, slot).run}: `;
    return `[${around(`...${label}${this.spread(slot)}`).join(', ')}]`;
  }

  private functionType(slot: Slot, node: Parameters<typeof resultOf>[0]): string {
    const keyword = node.type === 'TSConstructorType' ? `${node.abstract ? 'abstract ' : ''}new ` : '';
    const generics = node.typeParameters ? this.print(node.typeParameters) : '';
    const result = resultOf(node);
    return `${keyword}${generics}(${this.parameters(slot).join(', ')}) => ${result ? this.print(result) : 'any'}`;
  }
}
