import type * as t from '@babel/types';
import { arrayTypeOf, mayBeArrayType } from '../../../lib/analysis/type-shapes';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import type { Source } from '../../../lib/source';
import { annotationOf, isFunction, propertyNameOf } from '../../../lib/ast/nodes';
import { insert } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import type { Editor } from './editor';
import { runCastOf } from './members';
import { movedNamesObstacle } from '../check/names';
import { generatorObstacle, movesPastEffects, objectRestObstacle, restMayBeReadByCall } from '../check/timing';
import { binderOf, isEachLoop } from '../binders';
import type { Blocked, Mending } from '../reasons';
import type { ListSite } from '../find';
import { splitList, type Casts } from './split';
import { elementAt } from './tuples';

const ARRAY_METHOD = /^(?:split|slice|map|filter|concat)$/;

/** The type that the file gives to the list that a pattern takes apart. */
function listTypeOf({ tree, scope }: Source, pattern: t.ArrayPattern): t.Node | 'array' | undefined {
  const parent = tree.parentOf(pattern);
  const own = annotationOf(pattern);
  if (own || parent?.type !== 'VariableDeclarator' || !parent.init) return own;
  const binding = parent.init.type === 'Identifier' ? scope.bindingOf(parent.init) : undefined;
  const declared = binding?.declarations[0];
  const annotation = declared && (annotationOf(declared.id) ?? annotationOf(declared.node));
  const value = (binding && scope.constantValueOf(binding)) ?? parent.init;
  if (annotation) return annotation;
  if (value.type === 'TSAsExpression') return value.typeAnnotation;
  // A literal is a tuple only where it meets the pattern directly.
  if (value.type === 'ArrayExpression') return binding && 'array';
  return value.type === 'CallExpression' && ARRAY_METHOD.test(propertyNameOf(value.callee) ?? '') ? 'array' : undefined;
}

/** Only a tuple needs casts, not `T[]` or `Set<T>`. One that lines up with the pattern gives its own members. */
function castsOf(editor: Editor, { owner, tail }: ListSite<t.ArrayPattern>): Casts | 'inferred' | undefined {
  const type = listTypeOf(editor.source, owner);
  if (type === 'array' || (type && (arrayTypeOf(editor.source, type)?.element || !mayBeArrayType(editor.source, type))))
    return undefined;
  if (type?.type !== 'TSTupleType' || type.elementTypes.length !== owner.elements.length || endOf(type) > endOf(owner))
    return 'inferred';
  const elements = type.elementTypes.map(elementAt);
  const at = elements.length - tail.length - 1;
  if (elements.some(({ isRest, isOptional }, index) => isOptional || isRest !== (index === at))) return 'inferred';
  const [run = '', ...fixed] = elements.slice(at).map((element) => editor.copy(element.type));
  return { run: runCastOf(run), fixed: fixed.length === 1 ? fixed.join() : `[${fixed.join(', ')}]` };
}

export function mendArrayPattern(editor: Editor, site: ListSite<t.ArrayPattern>): Mending | Blocked {
  const { source } = editor;
  const { tree } = source;
  const { owner, rest, tail } = site;
  const binder = binderOf(source, owner);
  if (!binder) return { at: rest, reason: 'no-place' };
  const declaration = binder.type === 'VariableDeclarator' ? tree.parentOf(binder) : undefined;
  const assigns =
    binder.type === 'AssignmentExpression' || (isEachLoop(binder) && binder.left.type !== 'VariableDeclaration');
  // A new variable needs a declaration, and one that is not exported.
  const canDeclare = !assigns && !(declaration && tree.parentOf(declaration)?.type === 'ExportNamedDeclaration');
  if (rest.argument.type !== 'Identifier' && !canDeclare) return { at: rest, reason: 'no-place' };

  const needsCasts = canDeclare && source.language === 'typescript';
  const scope = isFunction(binder) ? binder : (tree.closest(binder, isFunction) ?? tree.root);
  return (
    movedNamesObstacle(source, binder, [rest, ...tail]) ??
    generatorObstacle(binder, [rest, ...tail]) ?? {
      assumption: movesPastEffects(source, binder, site) ? 'evaluation-order' : undefined,
      write: () => editor.bind(binder, splitList(editor, site, scope, needsCasts ? castsOf(editor, site) : undefined)),
    }
  );
}

/** `{ ...others, id }` becomes `{ id, ...others }`, since the order of an object's keys does not matter. */
export function mendObjectPattern(editor: Editor, site: ListSite<t.ObjectPattern>): Mending | Blocked {
  const { source } = editor;
  const { rest, tail, comma } = site;
  return (
    objectRestObstacle(source, site) ?? {
      assumption: restMayBeReadByCall(source, site) ? 'evaluation-order' : undefined,
      write() {
        const next = source.tokens.startOfNext(comma + 1);
        const comments = commentsTextOf(source, { start: endOf(rest), end: next });
        const moved = editor.take(rest);
        editor.take({ start: endOf(rest), end: next }, comments);
        const end = endOf(tail.at(-1) ?? rest);
        const isOnOwnLine = source.lines.isFirstOnLine(startOf(rest));
        const gap = isOnOwnLine ? source.lines.newlineAt(end) + source.lines.indentAt(startOf(rest)) : ' ';
        editor.add(insert(end, `,${gap}${moved}`));
        editor.removeCommaAfter(end);
      },
    }
  );
}
