import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import {
  isCast,
  isClass,
  isFunction,
  isNamed,
  isSignature,
  isStatic,
  isTypeWrapper,
  walk,
  withoutTypes,
} from '../../../lib/ast/nodes';
import type { TypeInspector } from './type-inspector';
import type { Plan } from './plan';
import type { FileIndex } from './file-index';
import { nameOf, type Group } from '../find';
import { isGeneric } from '../match/ladders';
import { lastPartOf } from '../match/terms';
import { ProviderCheck } from './providers';
import type { Blocker } from '../reasons';

/** The interface, class or alias that the overloads are members of. A type literal that has no name is its own. */
export function ownerOf({ tree }: Source, { container }: Group): t.Node | undefined {
  if (container.type === 'ClassBody' || container.type === 'TSInterfaceBody') return tree.parentOf(container);
  if (container.type !== 'TSTypeLiteral') return undefined;
  const above = tree.closest(container, ({ type }) => type !== 'TSIntersectionType' && type !== 'TSParenthesizedType');
  return above?.type === 'TSTypeAliasDeclaration' ? above : container;
}

/** Finds the code in a file that provides a ladder's function and could not provide the collapsed one. */
export class Implementers {
  private readonly source: Source;
  private readonly index: FileIndex;
  private readonly signatures: ProviderCheck;
  private readonly misfits = new Map<string, t.Node | undefined>();

  constructor(source: Source, index: FileIndex, types: TypeInspector) {
    this.source = source;
    this.index = index;
    this.signatures = new ProviderCheck(source, types);
  }

  obstacleTo(plan: Plan): Blocker | undefined {
    const { implementation } = plan.ladder.group;
    if (implementation && !this.signatures.fits(implementation, plan, true))
      return { at: implementation, reason: 'bounded-implementation' };
    const at = this.misfitSubtype(plan) ?? this.misfitValue(plan);
    return at && { at, reason: 'implementer' };
  }

  /** Whether a member or value is a function that fits. Any other value is unknown, so the answer is no. */
  private provides(node: t.Node, plan: Plan): boolean {
    if (isFunction(node) || isSignature(node)) return this.signatures.fits(node, plan);
    // The compiler takes a cast on trust, so all that matters is whether the function has a limit.
    if (isCast(node)) {
      const inner = withoutTypes(node);
      return !isFunction(inner) || this.signatures.fits(inner, plan, true);
    }
    const value = node.type === 'ObjectProperty' || node.type === 'ClassProperty' ? node.value : undefined;
    return value ? this.provides(value, plan) : withoutTypes(node) !== node && this.provides(withoutTypes(node), plan);
  }

  private misfitSubtype(plan: Plan): t.Node | undefined {
    const { group, top } = plan.ladder;
    const owner = ownerOf(this.source, group);
    const name = owner && nameOf(owner);
    if (!owner || group.name === undefined) return undefined;
    const rivalsIn = (type: t.Node): t.Node[] =>
      this.index.membersNamed(type, group.name).filter((member) => isStatic(member) === isStatic(top.term.node));
    const misfit = (name === undefined ? [] : this.index.subtypesOf(name))
      .flatMap(rivalsIn)
      .find((member) => !this.provides(member, plan));
    // The compiler cannot match a generic variadic signature against the rungs that a base type still has.
    return misfit ?? (isGeneric(plan.ladder) ? this.basesOf(owner).flatMap(rivalsIn)[0] : undefined);
  }

  private basesOf(owner: t.Node): t.Node[] {
    const found = new Set([owner]);
    for (const type of found) {
      const heritage = isClass(type)
        ? [type.superClass, ...(type.implements ?? [])]
        : type.type === 'TSInterfaceDeclaration'
          ? (type.extends ?? [])
          : [];
      for (const base of heritage) {
        const name = base && lastPartOf(base.type === 'TSExpressionWithTypeArguments' ? base.expression : base);
        for (const declaration of name ? this.index.declarationsOf(name) : []) found.add(declaration);
      }
    }
    return [...found].slice(1);
  }

  /** The values of a type: `const x: Type = value`, `value satisfies Type`, and what a function returns. */
  private valuesOf(type: t.Node): t.Node[] {
    const holder = this.index.holderOf(type);
    const parent = holder && this.source.tree.parentOf(holder);
    if (isTypeWrapper(holder))
      return holder.type === 'TSSatisfiesExpression' ? [holder.expression] : isCast(holder) ? [holder] : [];
    if (holder?.type === 'ClassProperty') return holder.value ? [holder.value] : [];
    if (parent?.type === 'VariableDeclarator' && parent.init) return [parent.init];
    if (!isFunction(holder))
      return holder && nameOf(holder) === undefined && holder.type !== 'Identifier' ? [] : this.assignedTo(holder);
    const returned: t.Node[] = holder.body.type === 'BlockStatement' ? [] : [holder.body];
    walk(holder.body, (node) => {
      if (node.type === 'ReturnStatement' && node.argument) returned.push(node.argument);
      return !isFunction(node);
    });
    return returned;
  }

  private assignedTo(holder: t.Node | undefined): t.Node[] {
    const name = holder?.type === 'Identifier' ? holder.name : holder && nameOf(holder);
    return name === undefined ? [] : this.writtenUnder(name);
  }

  /** What the file puts under a name: in an object literal, in a class, or by assignment. */
  private writtenUnder(name: string): t.Node[] {
    const { tree } = this.source;
    return this.index.usesOf(name).flatMap((use): t.Node[] => {
      const parent = tree.parentOf(use);
      if (parent?.type === 'AssignmentExpression') return parent.left === use ? [parent.right] : [];
      if (!parent || !('key' in parent) || parent.key !== use) return [];
      const isClassCode =
        parent.type === 'ClassMethod' || (parent.type === 'ClassProperty' && isFunction(parent.value));
      return isClassCode || tree.parentOf(parent)?.type === 'ObjectExpression' ? [parent] : [];
    });
  }

  private misfitValue(plan: Plan): t.Node | undefined {
    const { ladder, kept } = plan;
    const { group } = ladder;
    const owner = ownerOf(this.source, group);
    const ownerName = owner && nameOf(owner);
    const isMisfit = (value: t.Node): boolean => !this.provides(value, plan);
    const key = [
      group.name,
      ladder.run.list.list,
      ladder.run.path.length,
      ladder.head.length,
      kept,
      ladder.length,
      ladder.tail.length,
      isGeneric(ladder),
    ].join();
    const misfitOf = (types: readonly t.Node[]): t.Node | undefined =>
      types
        .flatMap((type) => this.valuesOf(type))
        .find((value) => !isNamed(value, group.name ?? '') && isMisfit(value));
    const { name } = group;
    if (name === undefined) return !owner || isClass(owner) ? undefined : misfitOf(this.index.usesOfType(owner));
    const direct = cached(this.misfits, `typeof ${key}`, () => misfitOf(this.index.referencesOf(name)));
    if (direct || !owner) return direct;
    // Types are structural, so once the file uses the type, any object with this member may be meant for it.
    // Until then there is only `instance.on = ...`.
    const { tree } = this.source;
    if (ownerName !== undefined && this.index.referencesOf(ownerName).every((type) => isClass(tree.parentOf(type)))) {
      const isAssigned = (value: t.Node): boolean => tree.parentOf(value)?.type === 'AssignmentExpression';
      return isClass(owner)
        ? cached(this.misfits, `assigned ${key}`, () => this.writtenUnder(name).filter(isAssigned).find(isMisfit))
        : undefined;
    }
    const isLiteral = (value: t.Node): boolean => !value.type.startsWith('Class');
    return cached(this.misfits, `${isClass(owner)} ${key}`, () =>
      this.writtenUnder(name).find((value) => (isLiteral(value) || !isClass(owner)) && isMisfit(value)),
    );
  }
}
