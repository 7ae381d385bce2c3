import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { guardFor } from '../../../lib/ast/nodes';
import { applyEdits, replace } from '../../../lib/text/edits';
import { endOf, startOf, type Span } from '../../../lib/text/span';

/** Line breaks inside these may separate members, and comments there document them. */
const keepsLayout = guardFor(
  'TSTypeLiteral',
  'TSMappedType',
  'TemplateLiteral',
  'TSTemplateLiteralType',
  'StringLiteral',
);
const isFunctionLike = guardFor('TSFunctionType', 'TSConstructorType', 'TSConditionalType');
const bindsLoosely = guardFor('TSUnionType', 'TSIntersectionType', 'TSTypeOperator', 'TSInferType', 'TSTypeQuery');

/** The text between two nodes, on one line and without comments. */
export function flatText(source: Source, range: Span): string {
  const blanked = source.tokens.commentsIn(range).map((comment) => replace(comment, ' '));
  const text = applyEdits(source.text, blanked, range);
  if (blanked.length === 0 && !/[\r\n]/.test(text)) return text;
  return text
    .replace(/\s+/g, ' ')
    .replace(/([([<]) /g, '$1')
    .replace(/,? ?([)\]>])/g, '$1')
    .replace(/ ,/g, ',');
}

/** Prints a node on one line. Where `override` gives text for a node, that stands in its place. */
export function printNode(source: Source, root: t.Node, override: (node: t.Node) => string | undefined): string {
  const print = (node: t.Node, isVerbatim: boolean): string => {
    const text = override(node);
    if (text !== undefined) return text;
    const verbatim = isVerbatim || keepsLayout(node);
    const gap = (start: number, end: number): string =>
      verbatim ? source.text.slice(start, end) : flatText(source, { start, end });
    let [printed, reached] = ['', startOf(node)];
    for (const child of source.tree.childrenOf(node)) {
      if (startOf(child) < reached) continue;
      printed += gap(reached, startOf(child)) + print(child, verbatim);
      reached = endOf(child);
    }
    return printed + gap(reached, endOf(node));
  };
  return print(root, false);
}

/** `T[]`, where `text` is `node` as it is printed. */
export function arrayOf(node: t.Node | undefined, text: string): string {
  return isFunctionLike(node) || bindsLoosely(node) ? `(${text})[]` : `${text}[]`;
}

export function orUndefined(node: t.Node | undefined, text: string): string {
  const members = node?.type === 'TSUnionType' ? node.types : [node];
  if (members.some((member) => !member || /^TS(?:Undefined|Any|Unknown)Keyword$/.test(member.type))) return text;
  return `${isFunctionLike(node) ? `(${text})` : text} | undefined`;
}
