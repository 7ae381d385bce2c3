import type * as t from '@babel/types';
import { cached, groupBy } from '../collections';
import { dottedPathOf, isClass, isFunction, isNamed, withoutTypes } from '../ast/nodes';
import type { Name, Tree } from '../ast/tree';
import { WordIndex } from '../text/word-index';
import { declarationsOf, isInSpace, isNeverAScope, type Declaration, type Space } from './declarations';
import { isModuleSyntax, needsCommonJs } from './modules';
import { isWritten, mayBeWrittenAt, spacesOf } from './roles';

export { hasModuleSyntax } from './modules';

export interface Binding {
  name: string;
  /** The function, block or program that it is visible in. */
  scope: t.Node;
  /** More than one where `var`, overloads or interfaces declare it again. */
  declarations: [Declaration, ...Declaration[]];
}

function hasUseStrict(body: t.Node): boolean {
  return 'directives' in body && body.directives.some((directive) => directive.value.value === 'use strict');
}

/** A method's key and decorators, and the value that `switch` tests, are evaluated outside the scope that holds them. */
function isOutside(child: t.Node, scope: t.Node): boolean {
  if (child.type === 'Decorator' || ('key' in scope && scope.key === child)) return true;
  if (scope.type === 'SwitchStatement') return scope.discriminant === child;
  return scope.type !== 'FunctionExpression' && scope.type !== 'ClassExpression' && 'id' in scope && scope.id === child;
}

/** Block-aware name resolution, worked out on demand. */
export class Scope {
  private readonly tree: Tree;
  private readonly isModule: boolean;
  private readonly markup: string;
  private markupWords: WordIndex | undefined;
  private readonly tables = new Map<t.Node, Map<string, Binding[]>>();
  private readonly bindings = new Map<t.Node, Binding | undefined>();
  private readonly references = new Map<Binding, Name[]>();
  private readonly writes = new Map<Binding, Name[]>();
  private readonly strictness = new Map<t.Node, boolean>();
  private isCommonJs: boolean | undefined;
  private evaluating: Set<t.Node> | undefined;

  /** `markup` is the rest of a component file, which sees the script's top-level names. */
  constructor(tree: Tree, isModule: boolean, markup: string) {
    this.tree = tree;
    this.isModule = isModule;
    this.markup = markup;
  }

  /** What `name` means at a node. Nothing means a global. */
  lookup(name: string, at: t.Node, space: Space = 'value'): Binding | undefined {
    let child: t.Node | undefined;
    for (let scope: t.Node | undefined = at; scope; child = scope, scope = this.tree.parentOf(scope)) {
      if (isNeverAScope(scope) || (child && isOutside(child, scope))) continue;
      const binding = this.declaredIn(scope, name, space);
      if (!binding) continue;
      // A parameter's default does not see the variables of the body.
      const inHead = child && isFunction(scope) && child !== scope.body;
      const isEarly = ({ kind, node }: Declaration): boolean => kind.endsWith('parameter') || node === scope;
      if (!inHead || binding.declarations.some(isEarly)) return binding;
    }
    return undefined;
  }

  /** The binding of an identifier that is used as a value. Any other node has none. */
  bindingOf(node: t.Node): Binding | undefined {
    const inner = withoutTypes(node);
    return inner.type === 'Identifier' ? cached(this.bindings, inner, () => this.lookup(inner.name, inner)) : undefined;
  }

  /** The binding that this very function, block or program declares. */
  declaredIn(scope: t.Node, name: string, space: Space = 'value'): Binding | undefined {
    return this.tableOf(scope)
      .get(name)
      ?.find((binding) => binding.declarations.some((each) => isInSpace(each, space)));
  }

  private tableOf(scope: t.Node): Map<string, Binding[]> {
    return cached(this.tables, scope, () => {
      const table = new Map<string, Binding[]>();
      const declarations = declarationsOf(scope, this.tree.parentOf(scope), () => this.isStrict(scope));
      for (const [name, same] of groupBy(declarations, (declaration) => declaration.name)) {
        // `class A {}` merges with `interface A {}`; `const A` and `type A` are two things.
        const merges = same.some((each) => isInSpace(each, 'value') && isInSpace(each, 'type'));
        const groups = [...groupBy(same, (each) => merges || isInSpace(each, 'value')).values()];
        table.set(
          name,
          groups.flatMap(([first, ...rest]) => (first ? [{ name, scope, declarations: [first, ...rest] }] : [])),
        );
      }
      return table;
    });
  }

  /** Every use of a binding, reads and writes alike, but not its declarations. */
  referencesOf(binding: Binding): readonly Name[] {
    return cached(this.references, binding, () =>
      this.usesAmong(this.tree.variablesNamed(binding.name, binding.scope), binding),
    );
  }

  /** The uses that assign to it. An initialiser is not among them. */
  writesOf(binding: Binding): readonly Name[] {
    return cached(this.writes, binding, () => {
      const names = this.tree.variablesNamed(binding.name, binding.scope, mayBeWrittenAt);
      return this.usesAmong(
        names.filter((name) => isWritten(name, this.tree)),
        binding,
      );
    });
  }

  private usesAmong(names: readonly Name[], binding: Binding): Name[] {
    const declared = new Set(binding.declarations.map(({ id }) => id));
    const meansIt = (name: Name): boolean =>
      spacesOf(name, this.tree).some((space) => this.lookup(binding.name, name, space) === binding);
    return names.filter((name) => !declared.has(name) && meansIt(name));
  }

  /** Declared once and never assigned again, as far as this file shows. */
  isConstant(binding: Binding): boolean {
    if (binding.declarations.length > 1) return false;
    const [{ kind }] = binding.declarations;
    if (kind === 'const' || kind === 'import') return true;
    return this.writesOf(binding).length === 0 && !this.hasHiddenUses(binding);
  }

  /** The `value` in `const name = value`, if the name keeps it. */
  constantValueOf(binding: Binding): t.Expression | undefined {
    const [{ node, id }] = binding.declarations;
    if (node.type !== 'VariableDeclarator' || node.id !== id || !node.init) return undefined;
    return this.isConstant(binding) ? node.init : undefined;
  }

  /** Whether a direct `eval` or a component's markup may use it, where `referencesOf` cannot see. */
  hasHiddenUses(binding: Binding): boolean {
    if (this.containsEval(binding.scope)) return true;
    if (binding.scope !== this.tree.root || this.markup === '') return false;
    this.markupWords ??= new WordIndex(this.markup);
    return this.markupWords.offsetsOf(binding.name, { start: 0, end: this.markup.length }).length > 0;
  }

  /** Whether it is declared by `export const`, `export function` or the like. `export { a }` is a reference. */
  isExported(binding: Binding): boolean {
    return binding.declarations.some(({ node }) => {
      if (node.type === 'TSImportEqualsDeclaration') return node.isExport;
      const statement = node.type === 'VariableDeclarator' ? this.tree.parentOf(node) : node;
      return (
        statement !== undefined && isModuleSyntax(this.tree.parentOf(statement)) && !node.type.startsWith('Import')
      );
    });
  }

  containsEval(node: t.Node): boolean {
    this.evaluating ??= this.findEvaluating();
    return this.evaluating.has(node);
  }

  private findEvaluating(): Set<t.Node> {
    const found = new Set<t.Node>();
    for (const name of this.tree.variablesNamed('eval', this.tree.root)) {
      const call = this.tree.parentOf(name);
      if (call?.type !== 'CallExpression' || call.callee !== name) continue;
      for (let node: t.Node | undefined = call; node && !found.has(node); node = this.tree.parentOf(node))
        found.add(node);
    }
    return found;
  }

  /** Inside `with (o)`, any name may be a property of `o`. */
  isInsideWith(node: t.Node): boolean {
    if (this.isModule) return false;
    return this.tree.closest(node, (above) => above.type === 'WithStatement') !== undefined;
  }

  /** `'Math.max'` for `Math.max`, unless the file declares its own `Math`. */
  globalPathOf(node: t.Node): string | undefined {
    const path = dottedPathOf(node);
    return path && !this.bindingOf(path.root) ? path.names.join('.') : undefined;
  }

  /** `undefined` and `void 0`. */
  isUndefined(node: t.Node): boolean {
    const inner = withoutTypes(node);
    if (inner.type === 'UnaryExpression') return inner.operator === 'void' && inner.argument.type === 'NumericLiteral';
    if (!isNamed(inner, 'undefined')) return false;
    const binding = this.bindingOf(inner);
    return !binding || this.isNeverSet(binding);
  }

  isNullish(node: t.Node): boolean {
    return withoutTypes(node).type === 'NullLiteral' || this.isUndefined(node);
  }

  /** ES3 code protects itself with `var undefined;` or `(function (window, undefined) {})(window)`. */
  private isNeverSet(binding: Binding): boolean {
    if (!this.isConstant(binding)) return false;
    const { tree } = this;
    const [{ node, id }] = binding.declarations;
    if (node.type === 'VariableDeclarator')
      return !node.init && !/^For(?:In|Of)/.test(tree.parentOf(tree.parentOf(node) ?? node)?.type ?? '');
    const fn = binding.scope;
    const call = tree.parentOf(fn);
    if (node !== id || !isFunction(fn) || ('id' in fn && fn.id) || call?.type !== 'CallExpression') return false;
    const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement');
    return call.callee === fn && !isSpread && fn.params.findIndex((each) => each === id) >= call.arguments.length;
  }

  /** Whether other scripts can see it: it is at the top level of a file that is neither an ES nor a CommonJS module. */
  isScriptGlobal(binding: Binding): boolean {
    if (this.isModule || binding.scope !== this.tree.root) return false;
    return !(this.isCommonJs ??= needsCommonJs(this.tree, (name) => !this.bindingOf(name)));
  }

  /** Certainly strict. A file with no import or export may run as a script. */
  isStrict(node: t.Node): boolean {
    if (this.isModule) return true;
    const unit =
      isFunction(node) || isClass(node) ? node : this.tree.closest(node, (up) => isFunction(up) || isClass(up));
    return cached(this.strictness, unit ?? this.tree.root, () => {
      if (!unit) return hasUseStrict(this.tree.root);
      return !isFunction(unit) || hasUseStrict(unit.body) || this.isStrict(this.tree.parentOf(unit) ?? this.tree.root);
    });
  }

  /** The first of `wanted`, then `wanted[0]` with a number, that nothing inside `within` declares or uses. */
  freeName(wanted: readonly [string, ...string[]], within: t.Node, taken: ReadonlySet<string> = new Set()): string {
    const isFree = (name: string): boolean =>
      !taken.has(name) &&
      !this.tree.nodesAtWord(name, within).some((node) => node.type === 'TSTypeParameter' && node.name === name) &&
      this.tree.namesOf(name, within).every((use) => spacesOf(use, this.tree).length === 0) &&
      !(within === this.tree.root && this.markup.includes(name));
    let name = wanted.find(isFree);
    for (let number = 2; name === undefined; number++) name = [`${wanted[0]}${number}`].find(isFree);
    return name;
  }
}
