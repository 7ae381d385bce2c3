import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { isSignature, parametersOf } from '../../../lib/ast/nodes';
import { endOf, startOf } from '../../../lib/text/span';
import { growsParameters, type Ladder, type Rung } from '../match/ladders';
import type { Parameter, SlotPrinter } from './print-slots';
import { flatText } from './print-types';
import { parameterListOf, resultOf } from '../match/terms';

const NARROW = 80;
const WIDE = 120;

/** How the rungs are laid out. */
interface Layout {
  /** A longer signature gets a line for each parameter. */
  width: number;
  step: string;
  trailingComma: boolean;
}

const parametersIn = ({ term: { node } }: Rung): t.Node[] => (isSignature(node) ? parametersOf(node) : []);

function layoutOf(source: Source, { rungs }: Ladder): Layout {
  const { lines, tokens, style } = source;
  const isBroken = (rung: Rung): boolean =>
    parametersIn(rung)
      .slice(0, 1)
      .some((first) => lines.isFirstOnLine(startOf(first)));
  const model = rungs.findLast(isBroken);
  const parameters = model ? parametersIn(model) : [];
  const [first, last] = [parameters[0], parameters.at(-1)];
  if (!model || !first || !last) return { width: WIDE, step: style.indent, trailingComma: false };
  const widths = rungs
    .filter((rung) => !isBroken(rung))
    .map(({ written }) => endOf(written) - lines.startAt(startOf(written)));
  return {
    width:
      widths.length === 0
        ? 0
        : Math.min(
            WIDE,
            widths.reduce((a, b) => Math.max(a, b), NARROW),
          ),
    step: lines.indentAt(startOf(first)).slice(lines.indentAt(startOf(model.written)).length) || style.indent,
    trailingComma: tokens.characterAfter(endOf(last)) === ',',
  };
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

/** The lines of a collapsed signature, without its terminator. They will start at column `margin`. */
export function printSignature(
  source: Source,
  ladder: Ladder,
  printer: SlotPrinter,
  margin: number,
  withOptional: boolean,
): string[] {
  const { top, run } = ladder;
  const parameters: Parameter[] = growsParameters(ladder)
    ? printer.parameters(run, withOptional)
    : (parameterListOf(top.term)?.children ?? []).map(({ node }) => ({ text: printer.print(node) }));
  const result = isSignature(top.term.node) ? resultOf(top.term.node) : undefined;
  const opening = `${openingOf(source, top)}${printer.typeParameters()}(`;
  const closing = result ? `): ${printer.print(result)}` : ')';

  const { width, step, trailingComma } = layoutOf(source, ladder);
  const flat = opening + parameters.map(({ text }) => text).join(', ') + closing;
  if (margin + flat.length < width) return [flat];
  const body = parameters.flatMap(({ text, members }, place) => {
    // No comma may follow a rest parameter.
    const comma = place < parameters.length - 1 || (trailingComma && !text.startsWith('...')) ? ',' : '';
    if (!members || margin + step.length + text.length <= WIDE) return [text + comma];
    const list = members.list.map(
      (member, index) => step + member + (trailingComma || index < members.list.length - 1 ? ',' : ''),
    );
    return [`${members.name}: [`, ...list, ']'];
  });
  return [opening, ...body.map((line) => step + line), closing];
}
