import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import type { Placed } from '../check/plan';
import { VERBATIM } from './jsdoc';
import { breakLines } from './line-breaks';
import { mergeDocs } from './merge-docs';
import { layoutOf, printSignature, separatorOf, terminatorOf } from './print-signature';
import type { SlotPrinter } from './print-slots';
import { commentsOf, type Commented } from './rung-comments';

const NO_INFERENCE_NOTE = '// The indexed type keeps the callback from deciding the types of the elements.';

/** A comment that turns a linter off for the line that it is on, or for the next. */
const LINE_DIRECTIVE = /^\s*(\w+[-:]disable-(?:next-)?line):?([^]*?)(?:\s--\s[^]*)?$/;

const directiveOf = ({ value }: t.Comment): string | undefined => LINE_DIRECTIVE.exec(value)?.[1];
const coversOwnLine = (comment: t.Comment): boolean => directiveOf(comment)?.endsWith('disable-line') ?? false;

/** The comments that end up on the new signature, each text once. */
interface Notes {
  aboveDoc: string[];
  belowDoc: string[];
  trailing: string[];
}

/** Only one comment can stand next to a line, so directives of one kind become one, with all their rules. */
function mergeDirectives(source: Source, comments: readonly t.Comment[]): string[] {
  const kinds = [...new Set(comments.map(directiveOf))];
  return kinds.map((kind) => {
    const same = comments.filter((comment) => directiveOf(comment) === kind);
    const texts = [...new Set(same.map((comment) => source.textOf(comment)))];
    if (texts.length === 1) return texts.join('');
    const lists = same.map(
      ({ value }) =>
        LINE_DIRECTIVE.exec(value)?.[2]
          ?.split(/[\s,]+/)
          .filter(Boolean) ?? [],
    );
    // A directive that names no rule turns them all off.
    const rules = lists.some((list) => list.length === 0) ? [] : [...new Set(lists.flat())];
    return `// ${kind}${kind?.includes(':') ? `:${rules.join(' ')}` : ` ${rules.join(', ')}`}`.replace(/[: ]$/, '');
  });
}

function notesOf(source: Source, placed: Placed, anchor: Commented, code: string): Notes {
  const rungs = (placed.keepsRungs ? [placed.ladder.top] : placed.ladder.rungs)
    .map(({ written }) => commentsOf(source, written))
    .sort((a, b) => a.start - b.start);
  const all = rungs.flatMap(({ leading, inner, trailing }) => [...leading, ...inner, ...trailing]);
  const directives = all.filter((comment) => directiveOf(comment) && !code.includes(source.textOf(comment)));
  const seen = new Set(directives.map((comment) => source.textOf(comment)));
  // The rungs that stay keep their comments. Only a linter's directive is copied.
  const take = (pick: (rung: Commented) => t.Comment[]): string[] =>
    (placed.keepsRungs ? [] : rungs)
      .flatMap(pick)
      .map((comment) => source.textOf(comment))
      .filter((text) => !seen.has(text) && seen.add(text) && !code.includes(text));

  const onLine = mergeDirectives(source, directives.filter(coversOwnLine));
  // Only where the anchor had a comment after it is the rest of the line sure to be free.
  const trailing = take((rung) => (rung.start === anchor.start && onLine.length === 0 ? rung.trailing : []));
  const next = source.tokens.startOfNext(anchor.end);
  const endsLine =
    placed.side === 'before'
      ? source.lines.isFirstOnLine(anchor.start)
      : next >= source.text.length || !source.lines.onSameLine(anchor.end, next);
  const asBlock = (text: string): string => text.replace(/^\/\/(.*)/, '/*$1 */');
  const aboveDoc = take(({ leading, doc }) => (doc ? leading.slice(0, leading.indexOf(doc)) : []));
  // A JSDoc from inside a rung goes above the real one, or the compiler would take it for that.
  const displaced = take(({ inner, trailing: after }) => [...inner, ...after]);
  const belowDoc = take(({ leading, doc }) => leading.slice(doc ? leading.indexOf(doc) + 1 : 0));
  return {
    aboveDoc: [...aboveDoc, ...displaced],
    belowDoc: [
      ...belowDoc,
      ...mergeDirectives(
        source,
        directives.filter((comment) => !coversOwnLine(comment)),
      ),
    ],
    trailing: [
      ...trailing,
      ...onLine.map((text, place) => (endsLine && place === onLine.length - 1 ? text : asBlock(text))),
    ],
  };
}

/** The new signature with its comments, to stand where `anchor` starts. */
export function printOverload(source: Source, placed: Placed, printer: SlotPrinter, anchor: Commented): string {
  const { ladder, optionalTail, keepsRungs } = placed;
  const { lines } = source;
  const indent = lines.indentAt(anchor.start);
  const documented = ladder.rungs.flatMap((rung) => {
    const comment = commentsOf(source, rung.written).doc;
    return comment ? [{ rung, comment }] : [];
  });
  // Where one JSDoc on the first rung speaks for all, an extension needs none either.
  const docs = keepsRungs && documented.at(-1)?.rung.index !== ladder.top.index ? [] : documented;
  const sharesLine = !lines.isFirstOnLine(anchor.start);
  const terminator =
    terminatorOf(source, placed.anchor.written) ||
    (sharesLine && placed.side !== 'after' ? separatorOf(source, ladder) || (placed.side === 'before' ? ';' : '') : '');
  const variants = (optionalTail === 'overloads' ? [true, false] : [true]).map((withOptional) => {
    const doc = mergeDocs(placed, printer.names.tuple, docs, withOptional);
    const code = printSignature(source, ladder, printer, withOptional) + terminator;
    return { doc: Array.isArray(doc) ? doc : [source.textOf(doc)], code };
  });

  const { aboveDoc, belowDoc, trailing } = notesOf(source, placed, anchor, variants.map(({ code }) => code).join(''));
  const isDirective = (text: string): boolean => LINE_DIRECTIVE.test(text.slice(2));
  // A directive covers one line, so the signature must stay on one. So it does where it shares its line with other code.
  const staysFlat = [...belowDoc, ...trailing].some(isDirective) || sharesLine;
  const layout = layoutOf(source, ladder);
  const printed = variants.flatMap(({ doc, code }, place) => {
    const signature = staysFlat ? [code] : breakLines(code, indent.length, layout);
    const after = place === variants.length - 1 ? trailing : trailing.filter(isDirective);
    return [
      ...(place === 0 ? [...aboveDoc, ...(printer.hasInlineNoInference ? [NO_INFERENCE_NOTE] : [])] : []),
      ...doc,
      ...(place === 0 ? belowDoc : belowDoc.filter(isDirective)),
      ...signature.with(-1, [signature.at(-1), ...after].join(' ')),
    ];
  });
  return printed
    .map((line, place) => (line.startsWith(VERBATIM) ? line.slice(1) : place === 0 ? line : indent + line))
    .join(lines.newlineAt(anchor.start))
    .replaceAll(VERBATIM, '');
}
