import { diffArrays } from 'diff';
import type { Edit } from '../../../lib/text/edits';
import type { Code, Token } from './code';
import { countLineEnds, type CodeLine } from './lines';
import type { FileStyle } from './style';

/** With more changed tokens than this, the lines are new code, and no edit of the old. */
const MAX_CHANGED_TOKENS = 200;

/** Tokens `from` up to `to` of one side. */
interface Run {
  from: number;
  to: number;
}

function changedRuns(old: readonly Token[], fresh: readonly Token[]): [Run, Run][] | undefined {
  const keys = (tokens: readonly Token[]): string[] => tokens.map(({ key }) => key);
  const parts = diffArrays(keys(old), keys(fresh), { maxEditLength: MAX_CHANGED_TOKENS });
  if (!parts) return undefined;
  const runs: [Run, Run][] = [];
  let [inOld, inNew] = [0, 0];
  for (const { added, removed, count } of parts) {
    const last = runs.at(-1);
    const goesOn = last?.[0].to === inOld && last[1].to === inNew;
    const run: [Run, Run] = goesOn
      ? last
      : [
          { from: inOld, to: inOld },
          { from: inNew, to: inNew },
        ];
    if (!added) inOld += count;
    if (!removed) inNew += count;
    if (!added && !removed) continue;
    [run[0].to, run[1].to] = [inOld, inNew];
    if (!goesOn) runs.push(run);
  }
  return runs;
}

/**
 * Edits that carry small changes into old lines, and so keep their layout. If recast renames `connect` and also joins
 * the three lines of its call into one, only the name changes. Nothing comes back if a change has a line break of its own.
 */
export function patchTokens(
  before: Code,
  after: Code,
  [oldLines, newLines]: [readonly CodeLine[], readonly CodeLine[]],
  style: FileStyle,
): Edit[] | undefined {
  const [old, fresh] = [oldLines.flatMap((line) => line.significant), newLines.flatMap((line) => line.significant)];
  const written = newLines.flatMap((line) => line.tokens);
  const edits: Edit[] = [];
  for (const [was, is] of changedRuns(old, fresh) ?? [
    [
      { from: 0, to: 0 },
      { from: 0, to: 0 },
    ] satisfies [Run, Run],
  ]) {
    // Tokens that are only added or only removed take their neighbours along, for the spaces between.
    const margin = was.from === was.to || is.from === is.to ? 1 : 0;
    const [oldFirst, oldLast] = [old[was.from - margin], old[was.to - 1 + margin]];
    const [newFirst, newLast] = [fresh[is.from - margin], fresh[is.to - 1 + margin]];
    if (!oldFirst || !oldLast || !newFirst || !newLast || oldFirst.start < (edits.at(-1)?.end ?? 0)) return undefined;
    const tokens = written.filter(({ start }) => start >= newFirst.start && start < newLast.end);
    const [removed, added] = [
      before.text.slice(oldFirst.start, oldLast.end),
      after.text.slice(newFirst.start, newLast.end),
    ];
    // A line comment would hide the rest of an old line, and a parenthesis would lose its partner.
    const isAwkward = tokens.some(({ kind, optional }) => kind === 'comment' || optional);
    if (isAwkward || countLineEnds(removed + added) > 0) return undefined;
    edits.push({ start: oldFirst.start, end: oldLast.end, text: style.textOf(tokens) });
  }
  return edits;
}
