import type * as t from '@babel/types';
import { arrayTypeOf, isNoArrayType } from '../../../lib/analysis/type-shapes';
import { guardFor } from '../../../lib/ast/nodes';
import { insert, remove } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import type { Editor } from './editor';
import { mendOptional, mendRun, printTuple, shorterTuples, type Member } from './members';
import type { Blocked, Mending } from '../reasons';

interface Element {
  node: t.Node;
  type: t.Node;
  label: t.Identifier | undefined;
  isRest: boolean;
  isOptional: boolean;
}

export function elementAt(node: t.Node): Element {
  const inner: t.Node = node.type === 'TSRestType' || node.type === 'TSOptionalType' ? node.typeAnnotation : node;
  const named = inner.type === 'TSNamedTupleMember' ? inner : undefined;
  const isOptional = node.type === 'TSOptionalType' || named?.optional === true;
  return {
    node,
    type: named?.elementType ?? inner,
    label: named?.label,
    isRest: node.type === 'TSRestType',
    isOptional,
  };
}

const bindsTighterThanUnion = guardFor(
  'TSArrayType',
  'TSIndexedAccessType',
  'TSIntersectionType',
  'TSTypeOperator',
  'TSOptionalType',
);

function writeTuple(editor: Editor, tuple: t.TSTupleType, elements: readonly Element[], run: number): void {
  const { tokens, tree } = editor.source;
  const hasOptionalTail = elements.slice(run).some(({ isOptional }) => isOptional);
  // No required member may follow an optional one, so those before the run are spelled out too.
  const hasOptionalHead = elements.slice(0, run).some(({ isOptional }) => isOptional);
  const members = elements.map(({ type, label, isRest, isOptional }, index): Member => {
    const member = { label: label?.name, isRest, mayLack: index === run && hasOptionalHead && hasOptionalTail };
    if (isRest) return { ...member, type: mendRun(editor, type) };
    if (!isOptional || !hasOptionalTail) return { ...member, type: editor.copy(type) };
    const question = tokens.find('?', endOf(label ?? type));
    const text = mendOptional(editor, type);
    editor.add(remove({ start: question, end: question + 1 }));
    return { ...member, type: text, mayLack: true };
  });

  const parent = tree.parentOf(tuple);
  const isReadonly = parent?.type === 'TSTypeOperator' && parent.operator === 'readonly';
  const others = shorterTuples(members).map((shorter) => ` | ${printTuple(shorter, isReadonly ? 'readonly ' : '')}`);
  if (others.length === 0) return;
  const whole = isReadonly ? parent : tuple;
  const [before, after] = bindsTighterThanUnion(tree.parentOf(whole)) ? ['(', ')'] : ['', ''];
  editor.add(insert(startOf(whole), before), insert(endOf(whole), others.join('') + after));
}

/** Undefined where the tuple type is legal, as far as the file shows. */
export function mendTuple(editor: Editor, tuple: t.TSTupleType): Mending | Blocked | undefined {
  const { source } = editor;
  const elements = tuple.elementTypes.map(elementAt);
  const lacksBrackets = ({ isRest, type }: Element): boolean => isRest && isNoArrayType(source, type);
  // A spread of a tuple or of a type parameter may stand anywhere. Only a run of any length may not.
  const [first, second] = elements.filter(
    (each) => lacksBrackets(each) || (each.isRest && arrayTypeOf(source, each.type)?.element),
  );
  if (!first) return undefined;
  if (second) return { at: second.node, reason: 'two-rests' };
  const run = elements.indexOf(first);
  const isLegal = !lacksBrackets(first) && !elements.slice(run).some(({ isOptional }) => isOptional);
  return isLegal ? undefined : { write: () => writeTuple(editor, tuple, elements, run) };
}
