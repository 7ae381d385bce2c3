import { createColors } from 'picocolors';

export type Colours = ReturnType<typeof createColors>;

/** Only a terminal gets colour. picocolors alone would colour a piped diff wherever CI is set, and git would refuse it. */
export function coloursFor(stream: NodeJS.WriteStream): Colours {
  return createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}
