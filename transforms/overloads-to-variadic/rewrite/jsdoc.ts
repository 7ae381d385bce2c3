/** A tag with the lines that continue it. The description is a block with no tag. */
export interface Block {
  tag: string;
  /** All of its text, the tag included, with `\n` between lines. */
  text: string;
}

/** The parts of `@param {Type} [name] - text`. */
interface NamedBlock {
  name: string;
  text: string;
}

/** Starts a line that has no leading star. Its indentation may matter, as in a code block, so it is kept as it is. */
export const VERBATIM = '\0';

function linesOf(value: string): string[] {
  let hasStars = true;
  let inFence = false;
  return value
    .slice(1)
    .split(/\r\n?|\n/)
    .map((line, place) => {
      // In a code block without stars, a star at the start of a line is code.
      if (!inFence) hasStars = /^\s*\*/.test(line);
      if (/^[\s*]*```/.test(line)) inFence = !inFence;
      if (place === 0) return line.trim();
      if (hasStars && /^\s*\*/.test(line)) return line.replace(/^\s*\* ?/, '').trimEnd();
      return line.trim() === '' && !inFence ? '' : VERBATIM + line.trimEnd();
    });
}

export function parseDoc(value: string): Block[] {
  const lines = linesOf(value);
  while (lines.length > 1 && lines.at(-1) === '') lines.pop();
  // In a comment of one line, tags follow each other on that line.
  const [only] = /[\r\n]/.test(value) ? [] : lines;
  const blocks: Block[] = [{ tag: '', text: '' }];
  let inFence = false;
  for (const line of only?.split(/ (?=@\w)/) ?? lines) {
    const bare = line.replace(VERBATIM, '').trimStart();
    const tag = inFence ? undefined : /^@(\w+)/.exec(bare)?.[1];
    const last = blocks.at(-1);
    if (tag) blocks.push({ tag, text: bare });
    else if (last) last.text += last.text === '' ? line : `\n${line}`;
    if (bare.startsWith('```')) inFence = !inFence;
  }
  return blocks.filter(({ text }) => text.trim() !== '');
}

export function namedBlockOf({ text }: Block): NamedBlock | undefined {
  const [, name, rest = ''] =
    /^@\w+\s+(?:\{.*?\}\s+)?\[?(?:\.\.\.)?([\w$.]+)(?:=[^\]]*)?\]?:?(?:\s+-(?=\s))?\s*([^]*)$/.exec(text) ?? [];
  return name === undefined ? undefined : { name, text: rest.trimEnd() };
}

/** The lines of a comment. They still need their indentation, unless they start with `VERBATIM`. */
export function printDoc(blocks: readonly Block[], prefersOneLine: boolean): string[] {
  const lines = blocks
    .map(({ text }) => text)
    .join('\n')
    .trimEnd()
    .split('\n');
  if (blocks.length === 0) return [];
  if (prefersOneLine && lines.length === 1) return [`/** ${lines.join('')} */`];
  return ['/**', ...lines.map((line) => (line.startsWith(VERBATIM) ? line : ` * ${line}`.trimEnd())), ' */'];
}
