import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { isSignature, typeParametersOf } from '../../../lib/ast/nodes';
import { isBare, isInResult, type Collapse } from '../check/families';
import { HELPERS, type Helper, type HelperId, type HelperTypes } from './helper-types';
import { isGeneric } from '../match/ladders';
import { typeNamesOf, valueNamesOf } from './names';
import type { Slot } from '../match/patterns';
import { arrayOf, orUndefined, printNode } from './print-types';
import { OPTIONAL, resultOf, typeOf, type Term } from '../match/terms';

/** A parameter. One with `members` is a rest parameter whose tuple may be broken over lines. */
export interface Parameter {
  text: string;
  members?: { name: string; list: string[] };
}

/** Prints the top rung of a ladder with a rest element in each of its slots. */
export class SlotPrinter {
  readonly usedHelpers = new Set<Helper>();
  /** It wrote the `NoInference` trick out in full, which needs a word of explanation. */
  hasInlineShield = false;
  readonly names: { tuple: string; key: string };
  private readonly source: Source;
  private readonly collapse: Collapse;
  private readonly helpers: HelperTypes;
  private readonly slots: Map<t.Node, Slot>;

  constructor(source: Source, collapse: Collapse, helpers: HelperTypes) {
    this.source = source;
    this.collapse = collapse;
    this.helpers = helpers;
    const { ladder } = collapse;
    this.names = isGeneric(ladder) ? typeNamesOf(source, ladder) : { tuple: '', key: '' };
    this.slots = new Map(
      ladder.slots.filter(({ list }) => list.list !== 'type-parameters').map((slot) => [slot.list.node, slot]),
    );
  }

  print(root: t.Node): string {
    return printNode(this.source, root, (node) => {
      const slot = this.slots.get(node);
      return slot && this.printList(slot);
    });
  }

  typeParameters(): string {
    const { ladder, least, kept } = this.collapse;
    const merged = new Set(ladder.variables.slice(kept));
    const printed = typeParametersOf(ladder.top.term.node).flatMap((node) => {
      if (!merged.has(node.name)) return this.print(node);
      if (node.name !== ladder.variables.at(-1)) return [];
      const { constraint } = node;
      const bound = constraint ? this.print(constraint) : 'unknown';
      const any = arrayOf(constraint ?? undefined, bound);
      return `${this.names.tuple} extends ${least > kept ? `[${`${bound}, `.repeat(least - kept)}...${any}]` : any}`;
    });
    return printed.length > 0 ? `<${printed.join(', ')}>` : '';
  }

  /** The parameters of a signature with a slot. Without `withOptional`, an optional tail is left out. */
  parameters(slot: Slot, withOptional = true): Parameter[] {
    const { ladder, kept, optionalTail } = this.collapse;
    const { before, after } = this.split(slot);
    const tail = after.filter(({ label }) => withOptional || label !== OPTIONAL);
    const fixed = before.map(({ node }) => ({ text: this.print(node) }));
    const { run, rest } = valueNamesOf(ladder, slot, kept);
    const isShielded = this.collapse.shieldsCallbacks && slot !== ladder.run && !isInResult(ladder, slot);
    const spread = isShielded ? this.shield(this.spread(slot)) : this.spread(slot);
    if (tail.length === 0) return [...fixed, { text: `...${run}: ${spread}` }];

    const list = [
      `...${run}: ${spread}`,
      ...tail.map((item, place) => `${item.name ?? `arg${place}`}: ${this.tailType(item)}`),
    ];
    const text = `...${rest}: [${list.join(', ')}]`;
    const isUnion = optionalTail === 'union' && slot === ladder.run;
    return [...fixed, isUnion ? { text: `${text} | ${spread}` } : { text, members: { name: `...${rest}`, list } }];
  }

  private split({ list, from }: Slot): { before: Term[]; after: Term[] } {
    const { ladder, kept } = this.collapse;
    return { before: list.children.slice(0, from + kept), after: list.children.slice(from + ladder.length) };
  }

  private tailType(item: Term): string {
    const node = typeOf(item)?.node;
    const text = node ? this.print(node) : 'any';
    return item.label === OPTIONAL ? orUndefined(node, text) : text;
  }

  /** The type of one element, with `Ts[K]` for its type parameter. */
  private element({ list, from }: Slot): string {
    const { tuple, key } = this.names;
    const variable = this.collapse.ladder.variables[0];
    const isVariable = (node: t.Node): boolean =>
      node.type === 'TSTypeReference' && node.typeName.type === 'Identifier' && node.typeName.name === variable;
    const type = typeOf(list.children[from])?.node;
    return type ? printNode(this.source, type, (node) => (isVariable(node) ? `${tuple}[${key}]` : undefined)) : 'any';
  }

  /** The array or tuple type of the whole run. */
  private spread(slot: Slot): string {
    const { tuple, key } = this.names;
    if (!isGeneric(this.collapse.ladder))
      return arrayOf(typeOf(slot.list.children[slot.from])?.node, this.element(slot));
    return isBare(slot) ? tuple : `{ [${key} in keyof ${tuple}]: ${this.element(slot)} }`;
  }

  private helper(id: HelperId): string | undefined {
    const helper = this.helpers.find(id, this.collapse.ladder.top.term.node);
    if (helper) this.usedHelpers.add(helper);
    return helper?.name;
  }

  private shield(type: string): string {
    const name = this.helper('NoInference');
    this.hasInlineShield ||= name === undefined;
    return name ? `${name}<${type}>` : HELPERS.NoInference.body(type);
  }

  private intersection(slot: Slot): string {
    const name = this.helper('IntersectionOf');
    return name
      ? `${name}<${this.spread(slot)}>`
      : `(${HELPERS.IntersectionOf.body(this.names.tuple, this.names.key, this.element(slot))})`;
  }

  private printList(slot: Slot): string {
    const { node, list } = slot.list;
    if (isSignature(node)) return this.functionType(slot, node);
    const { before, after } = this.split(slot);
    const around = (run: string, separator: string): string =>
      [...before.map((item) => this.print(item.node)), run, ...after.map((item) => this.print(item.node))].join(
        separator,
      );
    if (list === 'union') return around(`${this.spread(slot)}[number]`, ' | ');
    if (list === 'intersection') return around(this.intersection(slot), ' & ');

    const { ladder, kept } = this.collapse;
    const isAlone = before.length + after.length === 0;
    // `[...Ts]` asks for a tuple where an array literal is passed, and only a tuple or array can be `readonly`.
    const needsBrackets =
      isGeneric(ladder) && (slot === ladder.run || slot.path.at(-1)?.node.type === 'TSTypeOperator');
    if (isAlone && !needsBrackets) return this.spread(slot);
    const label = slot.list.children[slot.from]?.name === undefined ? '' : `${valueNamesOf(ladder, slot, kept).run}: `;
    return `[${around(`...${label}${this.spread(slot)}`, ', ')}]`;
  }

  private functionType(slot: Slot, node: Parameters<typeof resultOf>[0]): string {
    const keyword = node.type === 'TSConstructorType' ? `${node.abstract ? 'abstract ' : ''}new ` : '';
    const generics = node.typeParameters ? this.print(node.typeParameters) : '';
    const result = resultOf(node);
    const parameters = this.parameters(slot).map(({ text }) => text);
    return `${keyword}${generics}(${parameters.join(', ')}) => ${result ? this.print(result) : 'any'}`;
  }
}
