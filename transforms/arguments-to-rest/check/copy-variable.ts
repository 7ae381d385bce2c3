import type * as t from '@babel/types';
import { spacesOf } from '../../../lib/scope/roles';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { annotationOf, isCall, isCast, walk } from '../../../lib/ast/nodes';
import { contains } from '../../../lib/text/span';
import { isOnlyRead } from '../../../lib/analysis/list-reads';
import { allFollow, isVisibleAt, runsOnce } from './order';
import type { AnyUse } from './survey';
import type { Site } from '../find';

/** A variable that holds a copy and becomes the rest parameter, as `parts` does in `var parts = [...arguments]`. */
export interface CopyVariable {
  use: AnyUse;
  name: string;
  /** The type that the variable was given, if the parameter takes it over. */
  type: t.TSType | undefined;
  /** The declarator and the statements that are no longer needed. */
  dead: t.Node[];
}

/** A variable, and the declarator or statement that gives it its array. */
interface Filling {
  id: t.Identifier;
  step: t.Node;
  value?: t.Node;
}

/** More copies than this in one function are not worth a search each. */
const MAX_CANDIDATES = 4;

function fillingOf({ tree }: Source, use: AnyUse, named: number): Filling | undefined {
  if (use.kind === 'loop') return use.from === named ? { id: use.list.id, step: use.list.node } : undefined;
  if (use.kind !== 'alias' && (use.kind !== 'copy' || use.from !== named)) return undefined;
  const value = tree.withTypes(use.kind === 'copy' ? use.node : use.name);
  const parent = tree.parentOf(value);
  if (parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier')
    return { id: parent.id, step: parent, value };
  const statement = parent && tree.parentOf(parent);
  if (parent?.type !== 'AssignmentExpression' || statement?.type !== 'ExpressionStatement') return undefined;
  return parent.operator === '=' && parent.left.type === 'Identifier'
    ? { id: parent.left, step: statement, value }
    : undefined;
}

/** The block that a declarator or a statement stands in, unless it is the head or bare body of another statement. */
function blockOf({ tree }: Source, step: t.Node): t.Node | undefined {
  const statement = step.type === 'VariableDeclarator' ? tree.parentOf(step) : step;
  const parent = statement && tree.parentOf(statement);
  return parent?.type === 'BlockStatement' || parent?.type === 'SwitchCase' ? parent : undefined;
}

/** A parameter is visible in the whole function, so its name must not clash with, or shadow, another that is used there. */
function canWiden({ tree, scope }: Source, fn: t.Function, binding: Binding): boolean {
  return tree.namesOf(binding.name, fn).every((name) => {
    if (!spacesOf(name, tree).includes('value') || ('id' in fn && fn.id === name)) return true;
    const meant = scope.lookup(binding.name, name);
    return meant === binding || (meant !== undefined && meant.scope !== fn && contains(fn, meant.scope));
  });
}

/** A narrower type than `any[]` is safe where no overload, base class or callback type has to agree with it. */
function canTakeType({ tree, scope, tokens }: Source, fn: t.Function, type: t.TSType): boolean {
  if (type.type !== 'TSArrayType' || tokens.commentsIn(type).length > 0) return false;
  if (type.elementType.type === 'TSAnyKeyword') return true;
  const binding = fn.type === 'FunctionDeclaration' && fn.id ? scope.bindingOf(fn.id) : undefined;
  if (binding?.declarations.length !== 1) return false;
  let isLocal = false;
  walk(type, (node) => {
    const meant =
      node.type === 'Identifier' ? spacesOf(node, tree).map((space) => scope.lookup(node.name, node, space)) : [];
    isLocal ||= meant.some((each) => each && contains(fn.body, each.declarations[0].id));
    return true;
  });
  const isCallee = (name: t.Node, parent = tree.parentOf(name)): boolean => isCall(parent) && parent.callee === name;
  return !isLocal && scope.referencesOf(binding).every((name) => isCallee(name));
}

/** `const xs: T[] = copy` or `const xs = copy as T[]`. `null` stands for typing that a parameter cannot take over. */
function typeOf(
  source: Source,
  fn: t.Function,
  declared: t.Node,
  value: t.Node | undefined,
): t.TSType | null | undefined {
  const cast = isCast(value) ? value.typeAnnotation : undefined;
  const type = annotationOf(declared) ?? cast;
  if (type) return canTakeType(source, fn, type) ? type : null;
  return 'typeAnnotation' in declared || (value && 'typeAnnotation' in value) ? null : undefined;
}

/** The variable's only declarator, if it is the step itself or a bare `var xs;` that can be removed. */
function declaratorToDrop(
  source: Source,
  fn: t.Function,
  binding: Binding,
  { id, step }: Filling,
): t.VariableDeclarator | undefined {
  const [{ kind, node, id: declared }, again] = binding.declarations;
  if (again || node.type !== 'VariableDeclarator' || node.id !== declared || kind.endsWith('using')) return undefined;
  if (node === step) return node;
  // `xs = copy; let xs;` throws.
  const isDeclaredInTime = kind === 'var' || allFollow(source, fn, [id], node, binding.scope);
  return !node.init && blockOf(source, node) && isDeclaredInTime ? node : undefined;
}

function asRestParameter(
  source: Source,
  { fn, named }: Site,
  use: AnyUse,
  filling: Filling,
  others: t.Node[],
): CopyVariable | undefined {
  const { scope } = source;
  const { id, step, value } = filling;
  const binding = scope.bindingOf(id);
  // The variable has its values once this has run.
  const completion = use.kind === 'loop' ? use.statement : step;
  const block = blockOf(source, completion);
  if (!binding || !block || !contains(fn, binding.scope) || !runsOnce(source, fn, completion)) return undefined;
  if (use.kind === 'alias' && named.length > 0) return undefined;
  const declarator = declaratorToDrop(source, fn, binding, filling);
  if (!declarator) return undefined;

  const fills = (name: t.Node): boolean => name === id || (use.kind === 'loop' && contains(use.loop.body, name));
  const references = scope.referencesOf(binding).filter((name) => !fills(name));
  if (!allFollow(source, fn, references, completion, block) || !canWiden(source, fn, binding)) return undefined;
  const isReassigned = scope.writesOf(binding).some((name) => name !== id);
  if (isReassigned && binding.declarations[0].kind === 'const') return undefined;
  const declared = declarator.id;
  if (others.length > 0) {
    // The other uses will read this variable, so it must keep the values that were passed.
    const keepsValues = use.kind === 'alias' ? !isReassigned : isOnlyRead(source, binding, fills);
    if (!keepsValues || !others.every((other) => isVisibleAt(source, fn, binding.name, other, binding)))
      return undefined;
    // The other uses were typed `any`.
    if (annotationOf(declared) || (value && 'typeAnnotation' in value)) return undefined;
  }
  const type = typeOf(source, fn, declared, value);
  return type === null ? undefined : { use, name: binding.name, type, dead: [declarator, step] };
}

/** The first copy whose variable can be the rest parameter itself. */
export function findCopyVariable(source: Source, site: Site, uses: readonly AnyUse[]): CopyVariable | undefined {
  let tried = 0;
  for (const use of uses) {
    const filling = fillingOf(source, use, site.named.length);
    if (!filling || ++tried > MAX_CANDIDATES) continue;
    const others = uses
      .filter((other) => other !== use)
      .map((other) => (other.kind === 'loop' ? other.loop : other.name));
    const variable = asRestParameter(source, site, use, filling, others);
    if (variable) return variable;
  }
  return undefined;
}
