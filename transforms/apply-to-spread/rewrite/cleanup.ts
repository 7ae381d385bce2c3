import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import { removeDeclarations } from '../../../lib/rewrite/removal';
import { spacesOf } from '../../../lib/scope/roles';
import { hasModuleSyntax, type Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { walk } from '../../../lib/ast/nodes';
import { replace, type Edit } from '../../../lib/text/edits';
import { contains } from '../../../lib/text/span';
import { holdsHelper } from '../../../lib/analysis/compiler-helpers';
import type { Plan } from '../check/plan';
import { isTemporary } from '../check/temporaries';

/** The mentions of helpers and temporaries that a rewrite takes out. */
export function mentionsDroppedBy({ dropped, site, target }: Plan): t.Node[] {
  const temporary =
    'temporary' in target && target.temporary && site.receiver ? [target.temporary.left, site.receiver] : [];
  return dropped.concat(temporary, site.helper?.variable ?? []);
}

/** The declarator, specifier or statement that goes with a name. In `{ __read } = tslib` it is a property. */
function removablesOf({ declarations }: Binding, { tree }: Source): t.Node[] {
  return declarations.map(({ id, node }) => {
    const holder = tree.parentOf(id);
    return holder?.type === 'ObjectProperty' ? holder : node;
  });
}

/** The declarations that lose their last use with these mentions, and those that lose theirs in turn. */
export function unusedAfter(dropped: readonly t.Node[], source: Source): Set<t.Node> {
  const { scope, tree } = source;
  const unused = new Set<t.Node>();
  const remaining = new Map<Binding, Set<t.Node>>();
  const usesOf = (binding: Binding): Set<t.Node> => {
    const own = new Set(removablesOf(binding, source));
    return new Set(scope.referencesOf(binding).filter((use) => !tree.closest(use, (above) => own.has(above))));
  };
  const pending = [...dropped];
  for (const mention of pending) {
    const binding = scope.bindingOf(mention);
    const uses = binding && cached(remaining, binding, () => usesOf(binding));
    if (!binding || !uses?.delete(mention) || uses.size > 0) continue;
    if (scope.isExported(binding) || scope.hasHiddenUses(binding)) continue;
    if (!isTemporary(binding, source) && !holdsHelper(binding, source)) continue;
    for (const declaration of removablesOf(binding, source)) {
      unused.add(declaration);
      walk(declaration, (node) => {
        const outer =
          node.type === 'Identifier' && spacesOf(node, tree).includes('value') ? scope.bindingOf(node) : undefined;
        if (outer && !contains(declaration, outer.scope)) pending.push(node);
        return true;
      });
    }
  }
  return unused;
}

/** Removes declarations. A file that loses its last import keeps an `export {}`, since it would turn into a script. */
export function removalOf(unused: ReadonlySet<t.Node>, source: Source): Edit[] {
  const { program, path } = source;
  const isGone = (statement: t.Node): statement is t.ImportDeclaration =>
    statement.type === 'ImportDeclaration' &&
    statement.specifiers.length > 0 &&
    statement.specifiers.every((each) => unused.has(each));
  const last = program.body.findLast(isGone);
  const staysModule = (): boolean =>
    /\.(?:m[jt]s|vue|svelte)$/i.test(path) ||
    hasModuleSyntax({ ...program, body: program.body.filter((each) => !isGone(each)) });
  if (!last || staysModule()) return removeDeclarations(source, unused);
  const others = [...unused].filter((node) => !contains(last, node));
  return [
    ...removeDeclarations(source, others),
    replace(last, `${commentsTextOf(source, last)}export {}${source.style.semicolon}`),
  ];
}
