import type * as t from '@babel/types';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import { annotationOf, isFunction } from '../../../lib/ast/nodes';
import { insert, remove } from '../../../lib/text/edits';
import { endOf, startOf, type Span } from '../../../lib/text/span';
import type { Editor } from './editor';
import { mendOptional, mendRun, type Member } from './members';
import type { ListSite } from '../find';

/** A parameter that has become a member of the tuple type. */
export interface Slot extends Member {
  /** Its name or pattern. */
  target: string;
  /** ` = value`, or nothing. */
  initializer: string;
}

const LITERAL_TYPES: Partial<Record<t.Node['type'], string>> = {
  StringLiteral: 'string',
  TemplateLiteral: 'string',
  NumericLiteral: 'number',
  BooleanLiteral: 'boolean',
  BigIntLiteral: 'bigint',
};

/** The type that a parameter with no annotation gets from its default. */
export function impliedTypeOf(parameter: t.Node): string {
  return (parameter.type === 'AssignmentPattern' ? LITERAL_TYPES[parameter.right.type] : undefined) ?? 'any';
}

export function isOptional(parameter: t.Node): boolean {
  return parameter.type === 'AssignmentPattern' || ('optional' in parameter && parameter.optional === true);
}

/** The name or pattern alone. Babel counts the `?` and the type as part of it. */
function targetOf({ source: { tokens, text } }: Editor, node: t.Node): Span {
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  const end = annotation ? tokens.endOfPrevious(startOf(annotation)) : endOf(node);
  return { start: startOf(node), end: text.charAt(end - 1) === '?' ? tokens.endOfPrevious(end - 1) : end };
}

function slotOf(editor: Editor, parameter: t.Node, freeLabel: string, hasBody: boolean): Slot {
  const { tokens } = editor.source;
  const isRest = parameter.type === 'RestElement';
  const mayLack = isOptional(parameter);
  const typed = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
  const node = isRest ? parameter.argument : typed;
  const range = targetOf(editor, node);
  const label = node.type === 'Identifier' ? node.name : freeLabel;
  // A pattern moves into the body. Where there is none it goes, and its comments stay.
  const comments = hasBody ? '' : commentsTextOf(editor.source, range);
  const target = node.type === 'Identifier' ? label : editor.take(range, comments + label);
  const value = typed === parameter ? '' : editor.take({ start: endOf(typed), end: endOf(parameter) });
  const question = tokens.startOfNext(range.end);
  if (editor.source.text.charAt(question) === '?') editor.add(remove({ start: question, end: question + 1 }));

  const slot = { label, target, initializer: value, isRest, mayLack };
  const annotation = annotationOf(parameter);
  if (annotation) {
    if (isRest) return { ...slot, type: mendRun(editor, annotation) };
    return { ...slot, type: mayLack ? mendOptional(editor, annotation) : editor.copy(annotation) };
  }
  const implied = isRest ? 'any[]' : impliedTypeOf(parameter);
  const type = mayLack && implied !== 'any' ? `${implied} | undefined` : implied;
  editor.add(insert(endOf(typed), `: ${type}`));
  return { ...slot, type };
}

/**
 * Turns `...xs: T[], last: U` into `...name: [...xs: T[], last: U]` where it stands, so that comments and layout stay.
 * `suffixOf` gives what follows the closing bracket.
 */
export function writeTupleParameter(
  editor: Editor,
  site: ListSite,
  name: string,
  suffixOf: (slots: Slot[]) => string,
): Slot[] {
  const parameters = [site.rest, ...site.tail.filter((parameter) => parameter !== null)];
  editor.add(insert(startOf(site.rest), `...${name}: [`));
  const slots = parameters.map((parameter, index) =>
    slotOf(editor, parameter, index === 0 ? 'items' : `arg${index}`, isFunction(site.owner)),
  );
  const end = endOf(parameters.at(-1) ?? site.rest);
  editor.add(insert(end, `]${suffixOf(slots)}`));
  editor.removeCommaAfter(end);
  return slots;
}
