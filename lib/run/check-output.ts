import type * as t from '@babel/types';
import { firstIndexWhere } from '../collections';
import { FileError } from '../errors';
import type { Source } from '../source';
import { isPlainScript, isValidScript } from '../syntax/lazy-parse';
import { isFunction, walk } from '../syntax/nodes';
import { parseAs } from '../syntax/parse';
import { applyEdits, OffsetMap, sortEdits, type Edit } from '../text/edits';
import { endOf, startOf } from '../text/span';

/** Edits that empty each function body that no edit touches. It parsed before, and nothing outside depends on its inside. */
function hollowing(source: Source, edits: readonly Edit[]): Edit[] {
  const isTouched = (node: t.Node): boolean => {
    const edit = edits[firstIndexWhere(edits, ({ end }) => end >= startOf(node))];
    return edit !== undefined && edit.start <= endOf(node);
  };
  const hollows: Edit[] = [];
  walk(source.program, (node) => {
    if (!isFunction(node) || node.body.type !== 'BlockStatement' || isTouched(node)) return true;
    // The line break keeps a stray `//` from an edit from hiding the closing brace, as it would not in the real text.
    hollows.push({ start: startOf(node.body), end: endOf(node.body), text: '{\n}' });
    return false;
  });
  return hollows;
}

/** Throws unless the edited script parses. Where Node cannot tell, Babel parses the parts around the edits. */
export function checkOutput(source: Source, edits: readonly Edit[]): void {
  const { dialect, tolerated } = source.parsed;
  if (isPlainScript(dialect) && isValidScript(applyEdits(source.text, edits))) return;
  // Errors are counted, so a file that has some is checked whole.
  const all = tolerated.length > 0 ? edits : sortEdits([...edits, ...hollowing(source, edits)]);
  // An added import makes a module of a script.
  const result = parseAs(applyEdits(source.text, all), source.isModule ? { ...dialect, sourceType: 'module' } : dialect);
  if (result instanceof FileError) {
    const offset = new OffsetMap(all).toOld(result.offset ?? 0);
    throw new FileError(`the result would not parse (${result.message})`, offset);
  }
  if (result.tolerated.length > tolerated.length) {
    throw new FileError('the result would have a new syntax error', edits[0]?.start);
  }
}
