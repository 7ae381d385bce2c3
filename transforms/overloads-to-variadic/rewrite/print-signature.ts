import type * as t from '@babel/types';
import { isSignature, parametersOf } from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { endOf, startOf } from '../../../lib/text/span';
import { growsParameters, type Ladder, type Rung } from '../match/ladders';
import { parameterListOf, resultOf } from '../match/terms';
import type { Layout } from './line-breaks';
import type { SlotPrinter } from './print-slots';
import { flatText } from './print-types';

/** The usual limits on the length of a line. */
const WIDTHS = [80, 100, 120];

const widthFor = (longest: number): number => WIDTHS.find((width) => width >= longest) ?? Math.max(...WIDTHS);

const fileLayouts = new WeakMap<Source, Layout>();

/** Prettier's defaults, but as wide as the file's code is. Comments and strings are not broken, so they do not count. */
export function fileLayoutOf(source: Source): Layout {
  return cached(fileLayouts, source, () => {
    const code = source.text.match(/^(?![ \t]*[/*])[^'"`/\r\n]{81,}$/gm) ?? [];
    const width = widthFor(code.reduce((longest, line) => Math.max(longest, line.length), 0));
    return { width, step: source.style.indent, trailingComma: true, semicolon: source.style.semicolon };
  });
}

const parametersIn = ({ term: { node } }: Rung): t.Node[] => (isSignature(node) ? parametersOf(node) : []);

/** The layout of the rungs, if one of them is broken over lines, or else that of the file. */
export function layoutOf(source: Source, { rungs }: Ladder): Layout {
  const { lines, tokens } = source;
  const file = fileLayoutOf(source);
  const isBroken = (rung: Rung): boolean =>
    parametersIn(rung)
      .slice(0, 1)
      .some((first) => lines.isFirstOnLine(startOf(first)));
  const widths = rungs
    .filter(({ written }) => lines.onSameLine(startOf(written), endOf(written)))
    .map(({ written }) => endOf(written) - lines.startAt(startOf(written)));
  const width = widthFor(Math.max(file.width, ...widths));
  const model = rungs.findLast(isBroken);
  const parameters = model ? parametersIn(model) : [];
  const [first, last] = [parameters[0], parameters.at(-1)];
  const hasTabs = rungs.some(({ written }) => lines.indentAt(startOf(written)).startsWith('\t'));
  if (!model || !first || !last) return { ...file, width, step: hasTabs ? '\t' : file.step };
  const step = lines.indentAt(startOf(first)).slice(lines.indentAt(startOf(model.written)).length) || file.step;
  return { ...file, width, step, trailingComma: tokens.characterAfter(endOf(last)) === ',' };
}

/** Everything before the type parameters: `export declare function name`. */
function openingOf(source: Source, { written, term: { node } }: Ladder['top']): string {
  const key = 'key' in node ? node.key : undefined;
  const generics = 'typeParameters' in node ? node.typeParameters : undefined;
  const end = generics ? startOf(generics) : source.tokens.find('(', key ? endOf(key) : startOf(node));
  if (!key) return flatText(source, { start: startOf(written), end });
  return (
    flatText(source, { start: startOf(written), end: startOf(key) }) +
    source.textOf(key) +
    flatText(source, { start: endOf(key), end })
  );
}

export function terminatorOf(source: Source, member: t.Node): string {
  return /[;,]/.exec(source.text.charAt(endOf(member) - 1))?.[0] ?? '';
}

/** The `;` or `,` that the rungs end with, if they do. */
export function separatorOf(source: Source, { rungs }: Ladder): string {
  return rungs.map(({ written }) => terminatorOf(source, written)).find(Boolean) ?? '';
}

/** The new signature, on one line and without its terminator. */
export function printSignature(source: Source, ladder: Ladder, printer: SlotPrinter, withOptional: boolean): string {
  const { top, run } = ladder;
  const parameters = growsParameters(ladder)
    ? printer.parameters(run, withOptional)
    : (parameterListOf(top.term)?.children ?? []).map(({ node }) => printer.print(node));
  const generics = printer.typeParameters().join(', ');
  const result = isSignature(top.term.node) ? resultOf(top.term.node) : undefined;
  const closing = result ? `: ${printer.print(result)}` : '';
  return `${openingOf(source, top)}${generics && `<${generics}>`}(${parameters.join(', ')})${closing}`;
}
