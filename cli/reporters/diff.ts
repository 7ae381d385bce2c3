import { printable } from '../../lib/text/printable';
import { encode } from '../../runner/files/encoding';
import type { Run } from '../../runner/run';
import { coloursFor, type Colours } from '../colours';

function forTerminal(diff: string, colours: Colours): string {
  const paints: Record<string, ((line: string) => string) | undefined> = {
    '+': colours.green,
    '-': colours.red,
    '@': colours.cyan,
  };
  const lines = diff.split(/\r?\n/).map((line, index) => {
    const paint = index < 2 ? colours.bold : paints[line.charAt(0)];
    return paint?.(printable(line, '\t')) ?? printable(line, '\t');
  });
  return lines.join('\n');
}

/** A pipe gets each file's own bytes, so that the diff applies. A terminal gets colour, and no escape codes from the source. */
export function printDiff({ report, encodings }: Run): void {
  const colours = coloursFor(process.stdout);
  for (const { path, diff } of report.files) {
    if (diff === undefined) continue;
    process.stdout.write(
      process.stdout.isTTY
        ? forTerminal(diff, colours)
        : encode({ text: diff, encoding: encodings.get(path) ?? 'utf8' }),
    );
  }
}
