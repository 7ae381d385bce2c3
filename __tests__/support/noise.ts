import { parse } from '@babel/parser';
import { isExpression, isReferenced, isTSType, VISITOR_KEYS } from '@babel/types';
import { parserOptionsOf } from '../../lib/parse/dialect';
import { parseAs } from '../../lib/parse/parse';
import { applyEdits, insert, sortEdits } from '../../lib/text/edits';

/** What goes between two tokens. The label lets a test find a comment again. */
export const FILLERS = [
  (label) => `/* ${label} */`,
  (label) => ` // ${label}\n`,
  (label) => `/* ${label} ,) \n */`,
  () => '\n',
  () => '  ',
];

const LAYOUT = new Set(['start', 'end', 'loc', 'extra']);

function describe(value) {
  if (typeof value !== 'object' || value === null) return `${value}`;
  if (value.type === 'TSParenthesizedType') return describe(value.typeAnnotation);
  let text = '';
  for (const key in value) if (!LAYOUT.has(key)) text += `${key}:${describe(value[key])} `;
  return `(${text})`;
}

/** The tree without its layout, as a string. Two texts that give the same one mean the same. */
export function meaningOf(text, dialect) {
  const { program } = parseAs(text, dialect);
  return program && describe(program);
}

function parenthesesIn(node, parent = undefined, grandparent = undefined) {
  const children = (VISITOR_KEYS[node.type] ?? []).flatMap((key) => node[key] ?? []).filter(Boolean);
  const takesThem = isTSType(node) || (isExpression(node) && isReferenced(node, parent, grandparent));
  const own = takesThem || parent?.left === node ? [() => [insert(node.start, '('), insert(node.end, ')')]] : [];
  return [...own, ...children.flatMap((child) => parenthesesIn(child, node, parent))];
}

/** Each place where noise may go, as a function from a filler to edits. */
export function placesIn(text, dialect) {
  const { tokens, program } = parse(text, { ...parserOptionsOf(dialect), tokens: true });
  // A comment such as `// @ts-expect-error` is about the next line, so breaking that line would change its meaning.
  const directives = [...text.matchAll(/(?:@ts-(?:expect-error|ignore)|-next-line).*\r?\n.*/g)];
  const isUnderDirective = (offset) =>
    directives.some(({ index, 0: lines }) => index < offset && offset < index + lines.length);
  const gaps = tokens
    .filter(({ type, start }) => typeof type !== 'string' && !isUnderDirective(start))
    .map(({ start }) => (filler) => [insert(start, filler)]);
  return [...gaps, ...parenthesesIn(program)];
}

/** Makes as many of the changes as keep the meaning. A line break after `return`, for one, does not. */
export function withNoise(text, dialect, meaning, changes) {
  let edits = [];
  // Trying them all at once is quick. A batch that changes the meaning is halved until it does not.
  const add = (batch) => {
    const all = [...edits, ...batch.flat()];
    if (meaningOf(applyEdits(text, sortEdits(all)), dialect) === meaning) edits = all;
    else if (batch.length > 1) [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)].forEach(add);
  };
  add(changes);
  return applyEdits(text, sortEdits(edits));
}
