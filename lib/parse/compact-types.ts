// In Flow, `(string[], A | B) => void` is a function type. In TypeScript it is a syntax error that Babel cannot get past.
// So each such type is replaced by a name of the same length, parsed alone, and put back as that parameter's annotation.
import type * as t from '@babel/types';
import { isSignature, parametersOf, walk } from '../ast/nodes';
import { FileError } from '../errors';
import { applyEdits, replace } from '../text/edits';
import { endOf, startOf, type Span } from '../text/span';
import { compactListsOf, type CompactList } from './compact-lists';
import type { Parsed } from './parse';

/** Parses a text whose first character is at `offset` in the file. */
type Parse = (text: string, offset: number) => Parsed | FileError;

const REASON_CODE = 'CompactType';
const TYPE_PREFIX = 'type _=';
/** How many lists near a syntax error are tried as return types. */
const MAX_GUESSES = 4;

export const isCompactType = ({ reasonCode }: { reasonCode: string }): boolean => reasonCode === REASON_CODE;

/** The type that stands in the place of this parameter. Such a parameter has an empty name. */
export function compactTypeOf(parameter: t.Node): t.TSType | undefined {
  const id = parameter.type === 'RestElement' ? parameter.argument : parameter;
  const annotation = id.type === 'Identifier' && id.name === '' ? id.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

/** The lists that lie in no item of another. Those that do are found when that item is parsed. */
function outermost(lists: readonly CompactList[]): CompactList[] {
  let ahead: Span[] = [];
  return lists.filter((list) => {
    ahead = ahead.filter(({ end }) => end > list.start);
    if (ahead.some(({ start }) => start <= list.start)) return false;
    ahead.push(...list.items);
    return true;
  });
}

function withPlaceholders(text: string, lists: readonly CompactList[]): string {
  const items = lists.flatMap(({ items }) => items).sort((a, b) => a.start - b.start);
  return applyEdits(
    text,
    items.map((item) => replace(item, '_'.repeat(item.end - item.start))),
  );
}

/** The names of the parameters in type positions, by offset. A stray `run('x');` in a class is no such position. */
function parameterNamesIn({ program, dialect }: Parsed): Map<number, t.Identifier> {
  const names = new Map<number, t.Identifier>();
  let ambientEnd = dialect.ambient ? Infinity : 0;
  walk(program, (node) => {
    if ('declare' in node && node.declare) ambientEnd = Math.max(ambientEnd, endOf(node));
    if (!isSignature(node)) return true;
    const mayBeCall = node.type === 'TSDeclareMethod' && node.kind === 'method' && !node.returnType && !node.abstract;
    if (mayBeCall && startOf(node) >= ambientEnd) return true;
    for (const parameter of parametersOf(node)) {
      const id = parameter.type === 'RestElement' ? parameter.argument : parameter;
      if (id.type === 'Identifier') names.set(startOf(id), id);
    }
    return true;
  });
  return names;
}

class CompactTypeParser {
  private readonly text: string;
  private readonly offset: number;
  private readonly parse: Parse;
  private candidates: CompactList[];

  constructor(text: string, offset: number, parse: Parse) {
    this.text = text;
    this.offset = offset;
    this.parse = parse;
    this.candidates = compactListsOf(text);
  }

  /** Each round puts back the lists that turn out to be something else, such as the arguments of a call. */
  run(): Parsed | FileError {
    for (;;) {
      const lists = outermost(this.candidates);
      const parsed = this.parseWithout([]);
      const mistaken =
        parsed instanceof FileError ? this.returnTypeBehind(parsed, lists) : this.misplaced(parsed, lists);
      if (mistaken.length === 0) return parsed instanceof FileError ? parsed : this.withTypes(parsed, lists);
      this.candidates = this.candidatesBut(mistaken);
    }
  }

  private candidatesBut(lists: readonly CompactList[]): CompactList[] {
    const excluded = new Set(lists);
    return this.candidates.filter((list) => !excluded.has(list));
  }

  private parseWithout(lists: readonly CompactList[]): Parsed | FileError {
    return this.parse(withPlaceholders(this.text, outermost(this.candidatesBut(lists))), this.offset);
  }

  private misplaced(parsed: Parsed, lists: readonly CompactList[]): CompactList[] {
    const names = parameterNamesIn(parsed);
    return lists.filter(({ items }) => !items.every(({ start }) => names.has(this.offset + start)));
  }

  /** The list near an error that the parser gets further without. */
  private returnTypeBehind({ offset = 0 }: FileError, lists: readonly CompactList[]): CompactList[] {
    const distanceOf = ({ start }: Span): number => Math.abs(this.offset + start - offset);
    const culprit = lists
      .filter(({ mayBeReturnType }) => mayBeReturnType)
      .sort((a, b) => distanceOf(a) - distanceOf(b))
      .slice(0, MAX_GUESSES)
      .find((list) => {
        const parsed = this.parseWithout([list]);
        return !(parsed instanceof FileError) || (parsed.offset ?? 0) > offset;
      });
    return culprit ? [culprit] : [];
  }

  private withTypes(parsed: Parsed, lists: readonly CompactList[]): Parsed | FileError {
    const names = parameterNamesIn(parsed);
    const [comments, tolerated] = [[...parsed.comments], [...parsed.tolerated]];
    for (const item of lists.flatMap(({ items }) => items)) {
      const [start, end] = [this.offset + item.start, this.offset + item.end];
      const text = TYPE_PREFIX + this.text.slice(item.start, item.end);
      const inner = new CompactTypeParser(text, start - TYPE_PREFIX.length, this.parse).run();
      if (inner instanceof FileError) return inner;
      const [alias] = inner.program.body;
      const id = names.get(start);
      if (!id || alias?.type !== 'TSTypeAliasDeclaration' || alias.typeAnnotation.end !== end)
        return new FileError('Unexpected token', start);
      id.name = '';
      id.typeAnnotation = { type: 'TSTypeAnnotation', typeAnnotation: alias.typeAnnotation, start, end };
      comments.push(...inner.comments);
      tolerated.push(
        Object.assign(new SyntaxError('A parameter has a type but no name'), { reasonCode: REASON_CODE, pos: start }),
        ...inner.tolerated,
      );
    }
    comments.sort((a, b) => startOf(a) - startOf(b));
    return { ...parsed, comments, tolerated: tolerated.sort((a, b) => a.pos - b.pos) };
  }
}

/** For TypeScript that does not parse as it is. Each compact type becomes a tolerated error. */
export function parseWithCompactTypes(text: string, parse: Parse): Parsed | FileError {
  return new CompactTypeParser(text, 0, parse).run();
}
