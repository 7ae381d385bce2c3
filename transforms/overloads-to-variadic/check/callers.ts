import type * as t from '@babel/types';
import { mustBe } from '../../../lib/analysis/values/must-be';
import { isCall, isClass, isMember, isNamed, pathTextOf, propertyNameOf, withoutTypes } from '../../../lib/ast/nodes';
import { cached, firstIndexWhere } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { endOf, startOf, type Span } from '../../../lib/text/span';
import { isUnionGroup, nameOf, type Group } from '../find';
import { growsParameters, type Ladder } from '../match/ladders';
import type { FileIndex } from './file-index';
import { ownerOf } from './implementers';
import { argumentsOf, holderPlaceOf } from './rivals';

type Invocation = t.CallExpression | t.OptionalCallExpression | t.NewExpression;

/** How the file uses an overloaded function. */
interface Uses {
  /** A call like `zip<A, B>(a, b)`. */
  withTypeArguments?: t.Node;
  /** A use like `names.map(join)` or `on.bind(null, 'a')`, which matches the function against another type. */
  asValue?: t.Node;
  /** A call like `find('a', ...more)`, whose list may fill an optional parameter. */
  withSpread?: t.Node;
  /** The calls that are expected to be errors. */
  failing: Set<Invocation>;
}

const EXPECTS_ERROR = /@ts-expect-error|\$ExpectError/;

/** Finds the calls of a ladder's function in a file. Without types, any `x.name` may be ours. */
export class Callers {
  private readonly source: Source;
  private readonly index: FileIndex;
  private readonly byName = new Map<string, Uses>();
  private readonly byGroup = new Map<Group, Uses[]>();
  /** The lines under a `@ts-expect-error`. */
  private readonly failingLines: Span[];
  private longestFailingArray: t.ArrayExpression | null | undefined;

  constructor(source: Source, index: FileIndex) {
    this.source = source;
    this.index = index;
    this.failingLines = source.parsed.comments
      .filter(({ value }) => EXPECTS_ERROR.test(value))
      .map((comment) => source.tokens.startOfNext(endOf(comment)))
      .map((start) => ({ start, end: source.lines.nextStartAt(start) }));
  }

  withTypeArguments(group: Group): t.Node | undefined {
    return this.usesOf(group).find((uses) => uses.withTypeArguments)?.withTypeArguments;
  }

  withSpread(group: Group): t.Node | undefined {
    return this.usesOf(group).find((uses) => uses.withSpread)?.withSpread;
  }

  asValue(group: Group): t.Node | undefined {
    return this.usesOf(group).find((uses) => uses.asValue)?.asValue;
  }

  /** A call or array that is expected to be an error, and may be one only because it is longer than the top rung. */
  failingForLength(ladder: Ladder): t.Node | undefined {
    const longest = ladder.run.list.children.length;
    if (isUnionGroup(ladder.group)) {
      this.longestFailingArray ??= this.findLongestFailingArray();
      return this.longestFailingArray && this.longestFailingArray.elements.length > longest
        ? this.longestFailingArray
        : undefined;
    }
    const isLonger = (items: readonly (t.Node | null)[], limit: number): boolean =>
      items.length > limit || items.some((item) => item?.type === 'SpreadElement');
    return this.failingCallsOf(ladder.group).find((call) => {
      if (growsParameters(ladder)) return isLonger(call.arguments, argumentsOf(ladder.top).length);
      const argument = call.arguments[holderPlaceOf(ladder)];
      const held = argument && this.declaredValueOf(argument);
      if (held?.type === 'ArrayExpression') return isLonger(held.elements, longest);
      if (held && 'params' in held) return held.params.length > longest;
      // In `promisify(read)(1)`, the error is more likely that of the second call.
      const outer = this.source.tree.parentOf(call);
      return held && pathTextOf(held) !== undefined && !(isCall(outer) && outer.callee === call);
    });
  }

  /** A call with `@ts-expect-error` above one argument. A variadic signature reports the error at the first argument. */
  failingInside(group: Group): t.Node | undefined {
    return this.failingCallsOf(group).find((call) => startOf(this.failingLineIn(call) ?? call) > startOf(call));
  }

  /** The value behind a name, or the signature that declares it. */
  private declaredValueOf(argument: t.Node): t.Node {
    const value = withoutTypes(mustBe(argument, this.source));
    const binding = value.type === 'Identifier' ? this.source.scope.lookup(value.name, value) : undefined;
    return binding?.declarations.find(({ node }) => node.type === 'TSDeclareFunction')?.node ?? value;
  }

  private failingCallsOf(group: Group): Invocation[] {
    return this.usesOf(group).flatMap(({ failing }) => [...failing]);
  }

  private failingLineIn(node: t.Node): Span | undefined {
    const line = this.failingLines[firstIndexWhere(this.failingLines, ({ end }) => end > startOf(node))];
    return line && line.start < endOf(node) ? line : undefined;
  }

  private findLongestFailingArray(): t.ArrayExpression | null {
    const { text, tree } = this.source;
    const arrays = this.failingLines
      .flatMap(({ start, end }) => [...text.slice(start, end).matchAll(/\[/g)].map(({ index }) => start + index))
      .flatMap((offset) => tree.leavesAt(offset))
      .filter((node) => node.type === 'ArrayExpression');
    return arrays.sort((a, b) => b.elements.length - a.elements.length)[0] ?? null;
  }

  private usesOf(group: Group): Uses[] {
    return cached(this.byGroup, group, () => {
      if (isUnionGroup(group)) return [];
      const owner = ownerOf(this.source, group);
      // A function at the top of a file is no property of anything, and a method is no variable.
      if (!owner) return [this.follow(group.name ?? '', group.container.type === 'Program' ? 'variable' : 'either')];
      if (group.name !== undefined) return [this.follow(group.name, 'property')];
      if (isClass(owner)) return [this.follow(nameOf(owner) ?? '', 'class')];
      const names = this.index.usesOfType(owner).flatMap((type) => {
        const holder = this.index.holderOf(type);
        return (holder?.type === 'Identifier' ? holder.name : holder && nameOf(holder)) ?? [];
      });
      return [...new Set(names)].map((name) => this.follow(name, 'either'));
    });
  }

  /** The uses of a name, and of the names that it is copied to. */
  private follow(name: string, role: 'variable' | 'property' | 'class' | 'either'): Uses {
    const key = `${role} ${name}`;
    const known = this.byName.get(key);
    if (known) return known;
    const uses: Uses = { failing: new Set() };
    this.byName.set(key, uses);
    for (const use of name === '' ? [] : this.index.usesOf(name)) {
      const value = this.index.outermost(use);
      const parent = this.source.tree.parentOf(value);
      if (!parent || (role === 'variable' && use.type !== 'Identifier')) continue;
      const copy = this.copyOf(value, parent);
      if (copy) {
        const more = this.follow(copy.name, copy.role);
        uses.withTypeArguments ??= more.withTypeArguments;
        uses.asValue ??= more.asValue;
        uses.withSpread ??= more.withSpread;
        for (const call of more.failing) uses.failing.add(call);
        continue;
      }
      const isCallee = this.source.tree.childrenOf(parent)[0] === value && parent.type !== 'TSTypeReference';
      if (isCallee && 'typeParameters' in parent && parent.typeParameters?.type === 'TSTypeParameterInstantiation')
        uses.withTypeArguments ??= parent;
      if ((isCall(parent) || parent.type === 'NewExpression') && parent.callee === value) {
        uses.withSpread ??= parent.arguments.find(({ type }) => type === 'SpreadElement');
        if (this.isExpectedToFail(parent)) uses.failing.add(parent);
      } else if (isMember(use) || (use.type === 'Identifier' && role !== 'property')) {
        if (this.isMatchedAgainstType(value, parent)) uses.asValue ??= value;
      }
    }
    return uses;
  }

  private isExpectedToFail(call: Invocation): boolean {
    const parent = this.source.tree.parentOf(call);
    return this.failingLineIn(call) !== undefined || (isCall(parent) && isNamed(parent.callee, 'expectError'));
  }

  /** The new name in `const g = f`, `const { f: g } = api` and `const api = { g: f }`. */
  private copyOf(value: t.Node, parent: t.Node): { name: string; role: 'variable' | 'property' } | undefined {
    const { tree } = this.source;
    const untypedNameOf = (target: t.Node): string | undefined =>
      target.type === 'Identifier' && !target.typeAnnotation ? target.name : undefined;
    const as = (role: 'variable' | 'property', name: string | undefined): ReturnType<Callers['copyOf']> =>
      name === undefined ? undefined : { name, role };
    if (parent.type === 'VariableDeclarator')
      return as('variable', parent.init === value ? untypedNameOf(parent.id) : undefined);
    if (parent.type !== 'ObjectProperty') return undefined;
    const object = tree.parentOf(parent);
    if (object?.type === 'ObjectPattern')
      return as('variable', parent.key === value ? untypedNameOf(parent.value) : undefined);
    const holder = object && tree.parentOf(object);
    const isUntyped =
      holder?.type === 'VariableDeclarator' ? untypedNameOf(holder.id) : holder?.type.includes('Export');
    return as('property', parent.value === value && isUntyped ? nameOf(parent) : undefined);
  }

  private isMatchedAgainstType(value: t.Node, parent: t.Node): boolean {
    if (isMember(parent)) return parent.object === value && /^(?:bind|call|apply)$/.test(propertyNameOf(parent) ?? '');
    switch (parent.type) {
      case 'AssignmentExpression':
        return parent.right === value && !/^(?:module\.)?exports\b/.test(pathTextOf(parent.left) ?? '');
      case 'AssignmentPattern':
      case 'LogicalExpression':
        return parent.right === value || (parent.type === 'LogicalExpression' && parent.operator !== '&&');
      case 'ConditionalExpression':
        return parent.test !== value;
      case 'VariableDeclarator':
        return parent.init === value;
      case 'ObjectProperty':
      case 'ClassProperty':
        return parent.value === value && this.source.tree.parentOf(parent)?.type !== 'ObjectPattern';
      case 'ArrowFunctionExpression':
        return parent.body === value;
      case 'TSAsExpression':
      case 'TSTypeAssertion':
        return parent.typeAnnotation.type !== 'TSAnyKeyword';
      default:
        return /^(?:(?:Optional)?Call|New|Array|Yield|TSSatisfies)Expression$|^ReturnStatement$|^JSXExpressionContainer$/.test(
          parent.type,
        );
    }
  }
}
