import type * as t from '@babel/types';
import { isClass, isClassInitializer, isFunction } from '../ast/nodes';
import { cached } from '../collections';
import { isWritten, spacesOf } from '../scope/roles';
import type { Source } from '../source';
import { contains } from '../text/span';

type Word = 'this' | 'arguments';

function bindsThis(node: t.Node): boolean {
  return isClassInitializer(node) || (isFunction(node) && node.type !== 'ArrowFunctionExpression');
}

/**
 * The function, class field or static block whose `this` and `arguments` the code at `node` sees.
 * A parameter's default is inside its function. A computed key and a decorator are outside the member that they
 * stand on: in `{ [this.name]() {} }`, `this` belongs to the code around the object.
 */
export function thisOwnerOf({ tree }: Source, node: t.Node): t.Node | undefined {
  let isInDecorator = false;
  let child = node;
  for (let above = tree.parentOf(node); above; child = above, above = tree.parentOf(above)) {
    isInDecorator ||= child.type === 'Decorator';
    const isKey = 'key' in above && above.key === child;
    if (bindsThis(above) && !isKey && !isInDecorator) return above;
    if (isClass(above)) isInDecorator = false;
  }
  return undefined;
}

/** The function whose `arguments` the code at `node` sees. It is never an arrow function. */
export function argumentsOwnerOf(source: Source, node: t.Node): t.Function | undefined {
  const owner = thisOwnerOf(source, node);
  return isFunction(owner) ? owner : undefined;
}

/**
 * Whether a node is the word `arguments` and means the object, not a property, a label or a variable that sloppy code
 * has declared. `var arguments` in the function itself still starts out as the object, so it counts.
 * The word also counts where no function encloses it.
 */
export function namesArgumentsObject(source: Source, node: t.Node): node is t.Identifier {
  if (node.type !== 'Identifier' || node.name !== 'arguments') return false;
  if (!spacesOf(node, source.tree).includes('value')) return false;
  if (source.tree.parentOf(node)?.type === 'FunctionTypeParam') return false;
  const binding = source.scope.lookup('arguments', node);
  if (!binding) return true;
  const owner = argumentsOwnerOf(source, node);
  if (!owner) return false;
  if (binding.scope !== owner) return !contains(owner, binding.scope);
  return binding.declarations.every((declaration) => declaration.kind === 'var' || declaration.node === owner);
}

/** `this`, `<this.View />`, and `super.m()`, which passes `this` on. */
function thisUsesWithin({ tree }: Source, within: t.Node): t.Node[] {
  return [...tree.nodesAtWord('this', within), ...tree.nodesAtWord('super', within)].filter(
    (node) =>
      node.type === 'ThisExpression' ||
      node.type === 'Super' ||
      (node.type === 'JSXIdentifier' && node.name === 'this'),
  );
}

const ownUses = { this: new WeakMap<t.Node, t.Node[]>(), arguments: new WeakMap<t.Node, t.Node[]>() };

/** The places where a function's text uses its own `this` or `arguments`. An arrow function has none. */
export function ownUsesOf(source: Source, fn: t.Function, word: Word): readonly t.Node[] {
  if (!bindsThis(fn)) return [];
  return cached(ownUses[word], fn, () => {
    const uses =
      word === 'this'
        ? thisUsesWithin(source, fn)
        : source.tree.namesOf(word, fn).filter((name) => namesArgumentsObject(source, name));
    return uses.filter((use) => thisOwnerOf(source, use) === fn);
  });
}

/** Whether a function may use its own `this` or `arguments`: in its text, or through a direct `eval`. */
export function mayUseOwn(source: Source, fn: t.Function, word: Word): boolean {
  if (ownUsesOf(source, fn, word).length > 0) return true;
  if (!source.scope.containsEval(fn)) return false;
  return source.tree.variablesNamed('eval', fn).some((name) => thisOwnerOf(source, name) === fn);
}

const keepsArguments = new WeakMap<t.Node, boolean>();

/** Whether this mention of `arguments` must be the object of a function that never assigns the name anything else. */
export function mustBeArgumentsObject(source: Source, node: t.Node): boolean {
  const owner = namesArgumentsObject(source, node) ? argumentsOwnerOf(source, node) : undefined;
  if (!owner || source.scope.isInsideWith(node)) return false;
  // Strict code cannot assign to the name.
  if (source.scope.isStrict(owner)) return true;
  return cached(keepsArguments, owner, () => {
    const isAssigned = (use: t.Node): boolean =>
      isWritten(use, source.tree) || source.scope.bindingOf(use)?.scope === owner;
    return !source.scope.containsEval(owner) && !ownUsesOf(source, owner, 'arguments').some(isAssigned);
  });
}
