import { structuredPatch } from 'diff';
import fc from 'fast-check';
import { walk } from '../lib/ast/nodes';
import { isMisplacedRest } from '../lib/parse/parse';
import { scriptsOf } from '../lib/pipeline/scripts';
import { fixtures } from './support/fixtures';
import { FILLERS, meaningOf, placesIn, withNoise } from './support/noise';
import { transform, verdicts } from './support/transform';

const read = (path, text) => scriptsOf(path, text)[0].parse();

/** Comments in a function that is removed whole, such as a compiler's helper, go with it. */
function commentsToKeep(path, text, edits) {
  const { tree, parsed } = read(path, text);
  const isRemoved = (node) => edits.some(({ start, end }) => start <= node.start && node.end <= end);
  const isInDeadCode = (comment) => {
    const statement =
      tree.closest(tree.leavesAt(comment.start)[0], (node) => tree.parentOf(node) === tree.root) ??
      tree.leavesAt(comment.start)[0];
    let holdsFunction = false;
    walk(statement, (node) => void (holdsFunction ||= /^Function(Declaration|Expression)$/.test(node.type)));
    return holdsFunction && isRemoved(statement);
  };
  return parsed.comments
    .filter((comment) => !isInDeadCode(comment))
    .flatMap(({ value }) => value.match(/noise\d+\./) ?? []);
}

const SEED = Number(process.env.NOISE_SEED ?? 7);
const RUNS = Number(process.env.NOISE_RUNS ?? 3);

test.each(fixtures.filter(({ path }) => /\.[cm]?[jt]sx?$/.test(path)))(
  '$id $name, with noise between its tokens',
  ({ id, path, input, options }) => {
    const run = (text) => transform(id, text, { path, ...options });
    const { dialect } = read(path, input).parsed;
    const clean = run(input);
    const meaning = meaningOf(input, dialect);
    const places = placesIn(input, dialect);
    const pick = fc.tuple(fc.nat(places.length - 1), fc.nat(FILLERS.length - 1));
    const picks = fc.array(pick, { maxLength: Math.min(80, places.length), size: 'max' });

    const property = fc.property(picks, (chosen) => {
      const changes = chosen.map(([place, filler], index) => places[place](FILLERS[filler](`noise${index}.`)));
      const noisy = withNoise(input, dialect, meaning, changes);
      try {
        const { text, edits, findings } = run(noisy);
        // The noise means nothing, so the same sites are found, and the same ones are rewritten.
        expect(verdicts({ findings })).toEqual(verdicts(clean));
        expect(text !== noisy).toBe(clean.text !== input);
        if (!findings.some(({ outcome }) => outcome === 'left'))
          expect(read(path, text).parsed.tolerated.filter(isMisplacedRest)).toEqual([]);
        expect(commentsToKeep(path, noisy, edits).filter((label) => !text.includes(label))).toEqual([]);
        expect(run(text).text).toBe(text);
      } catch (error) {
        const noise = structuredPatch('', '', input, noisy, '', '', { context: 0 }).hunks.flatMap(({ lines }) => lines);
        throw new Error(`${error.message}\n\nThe noise:\n${noise.join('\n')}`, { cause: error });
      }
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS, includeErrorInReport: true });
  },
);
