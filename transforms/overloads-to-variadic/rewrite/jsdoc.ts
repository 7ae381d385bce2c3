/** A tag with the lines that continue it. The description is a block with no tag. */
export interface Block {
  tag: string;
  /** All of its text, the tag included, with `\n` between lines. */
  text: string;
}

/** The parts of `@param {Type} [name] - text`. */
export interface NamedBlock {
  name: string;
  text: string;
}

export function parseDoc(value: string): Block[] {
  const lines = value
    .slice(1)
    .split(/\r\n?|\n/)
    .map((line, place) => (place === 0 ? line.trim() : line.replace(/^\s*(?:\* ?)?/, '').trimEnd()));
  while (lines.length > 1 && lines.at(-1) === '') lines.pop();
  // In a comment of one line, tags follow each other on that line.
  const [only] = /[\r\n]/.test(value) ? [] : lines;
  const blocks: Block[] = [{ tag: '', text: '' }];
  let inFence = false;
  for (const line of only?.split(/ (?=@\w)/) ?? lines) {
    const tag = inFence ? undefined : /^\s*@(\w+)/.exec(line)?.[1];
    const last = blocks.at(-1);
    if (tag) blocks.push({ tag, text: line.trimStart() });
    else if (last) last.text += last.text === '' ? line : `\n${line}`;
    if (line.trimStart().startsWith('```')) inFence = !inFence;
  }
  return blocks.filter(({ text }) => text.trim() !== '');
}

export function namedBlockOf({ text }: Block): NamedBlock | undefined {
  const [, name, rest = ''] =
    /^@\w+\s+(?:\{.*?\}\s+)?\[?(?:\.\.\.)?([\w$.]+)(?:=[^\]]*)?\]?:?(?:\s+-(?=\s))?\s*([^]*)$/.exec(text) ?? [];
  return name === undefined ? undefined : { name, text: rest.trimEnd() };
}

/** The lines of a comment, without indentation. */
export function printDoc(blocks: readonly Block[], prefersOneLine: boolean): string[] {
  const lines = blocks
    .map(({ text }) => text)
    .join('\n')
    .trimEnd()
    .split('\n');
  if (blocks.length === 0) return [];
  if (prefersOneLine && lines.length === 1) return [`/** ${lines.join('')} */`];
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}
