import { Lines } from '../text/lines';
import { ignoresFile } from './ignore-comments';
import { scriptsOf, unreadBlocksOf } from './scripts';

/** One sentence for each block of a markup file that we cannot read, if `hasTrigger` says that it may hold a site. */
export function unreadNotices(path: string, text: string, hasTrigger: (code: string) => boolean): string[] {
  const blocks = unreadBlocksOf(path, text).filter((block) => hasTrigger(block.text));
  if (blocks.length === 0 || ignoresFile(text, () => scriptsOf(path, text))) return [];
  const lines = new Lines(text);
  return blocks.map(({ offset, cause }) => {
    const { line, column } = lines.positionAt(offset);
    return `${path}:${line}:${column}: this script was left, because ${cause}. Check it by hand.`;
  });
}
