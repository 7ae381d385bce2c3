import type * as t from '@babel/types';
import { commentsTextOf } from '../../../lib/rewrite/comments';
import { namesBoundBy } from '../../../lib/scope/declarations';
import type { Editor } from './editor';
import type { Bound } from './bind-after';
import type { ListSite } from '../find';

/** The types that `xs` and `y` are cast to in `[...xs, y]`. The values that `xs` takes are called the run. */
export interface Casts {
  run: string;
  /** One type for one value, and a tuple type for more. */
  fixed: string;
}

/** Takes the items after the rest out of their list. A hole is empty text. The comments between them stay. */
function takeTail(editor: Editor, { tail, comma }: ListSite): string[] {
  const { source } = editor;
  const { tokens } = source;
  let end = comma;
  let comments = '';
  const items = tail.map((item) => {
    if (!item) return '';
    const range = tokens.outer(item);
    comments += commentsTextOf(source, { start: end, end: range.start });
    end = range.end;
    return editor.take(range);
  });
  const afterItems = end;
  while (tokens.characterAfter(end) === ',') end = tokens.startOfNext(end) + 1;
  comments += commentsTextOf(source, { start: afterItems, end });
  const endsLine = /^[ \t]*[\r\n]/.test(source.text.slice(end, end + 80));
  editor.take({ start: comma, end }, comments && ` ${endsLine ? comments.trimEnd() : comments}`);
  return items;
}

/** The types of the run and of the last values of `list`, whether that is a tuple or an array. */
function conditionalCasts(list: string, count: number): Casts {
  const names = count === 1 ? ['Last'] : Array.from({ length: count }, (_, index) => `Last${index + 1}`);
  const each = (text: (name: string) => string): string => names.map(text).join(', ');
  const listOf = (text: (name: string) => string): string => (count === 1 ? each(text) : `[${each(text)}]`);
  const type = `typeof ${list}`;
  const ofArray = listOf(() => `(${type})[number]`);
  return {
    run: `${type} extends [...infer Run, ${each(() => 'unknown')}] ? Run : ${type}`,
    fixed: `${type} extends [...unknown[], ${each((name) => `infer ${name}`)}] ? ${listOf(String)} : ${ofArray}`,
  };
}

/**
 * Ends the list at its rest element, which then takes every value, and gives the bindings that move the last ones out.
 * The rest is a new array, so it may be changed. `splice(-2)` takes what there is, so short lists fill from the left.
 * Where TypeScript may see a tuple, `casts` gives the names their types: those that the file shows, or `'inferred'`.
 */
export function splitList(editor: Editor, site: ListSite, scope: t.Node, casts?: Casts | 'inferred'): Bound[] {
  const { rest, tail } = site;
  const { argument } = rest;
  const count = tail.length;
  const items = takeTail(editor, site).join(', ');
  const isPlain = count === 1 && tail[0]?.type === 'Identifier';
  const target = isPlain ? items : `[${items}${tail.at(-1) ? '' : ','}]`;
  const names = tail.flatMap(namesBoundBy);
  const takeFrom = (list: string): string => {
    if (!isPlain) return `${target} = ${list}.splice(-${count})`;
    return `${target} = ${list}.pop()${editor.source.language === 'typescript' ? ` as (typeof ${list})[number]` : ''}`;
  };
  if (argument.type === 'Identifier' && !casts) return [{ text: takeFrom(argument.name), names }];

  const list = editor.newName(site.owner.type === 'ArrayPattern' ? ['values', 'items'] : ['args', 'params'], scope);
  const run = editor.take(argument, list);
  const runNames = namesBoundBy(rest);
  // The run is bound first, since a default after it may use its names.
  if (!casts)
    return [
      { text: `${run} = ${list}.slice(0, -${count})`, names: runNames },
      { text: takeFrom(list), names },
    ];
  const types = casts === 'inferred' ? conditionalCasts(list, count) : casts;
  const fixed = isPlain
    ? `${list}[${list}.length - 1] as ${types.fixed}`
    : `${list}.slice(-${count}) as unknown as ${count === 1 ? `[${types.fixed}]` : types.fixed}`;
  return [
    { text: `${run} = ${list}.slice(0, -${count}) as ${types.run}`, names: runNames },
    { text: `${target} = ${fixed}`, names },
  ];
}
