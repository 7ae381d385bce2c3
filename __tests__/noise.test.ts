import { parse } from '@babel/parser';
import fc from 'fast-check';
import { types } from 'recast';
import { scriptsOf } from '../lib/pipeline/scripts';
import { parserOptionsOf } from '../lib/parse/dialect';
import { walk } from '../lib/ast/nodes';
import { isMisplacedRest } from '../lib/parse/parse';
import { applyEdits, insert, sortEdits } from '../lib/text/edits';
import { fixtures } from './support/fixtures';
import { transform } from './support/transform';

const read = (path, text) => scriptsOf(path, text)[0].parse();
const FILLERS = [
  (mark) => `/* ${mark} */`,
  (mark) => ` // ${mark}\n`,
  (mark) => `/* ${mark} ,) \n */`,
  () => '\n',
  () => '  ',
];
const LAYOUT = new Set(['start', 'end', 'loc', 'extra']);

/** The tree without its layout, to tell whether noise changed what the code means. */
function meaningOf(path, text) {
  try {
    const bare = (key, value) => (value?.type === 'TSParenthesizedType' ? bare(key, value.typeAnnotation) : value);
    return JSON.stringify(read(path, text).program, (key, value) => (LAYOUT.has(key) ? undefined : bare(key, value)));
  } catch {
    return undefined;
  }
}

/** Each place where noise may go, as a function from a filler to edits. */
function placesIn(path, text) {
  const source = read(path, text);
  const { tokens } = parse(text, { ...parserOptionsOf(source.parsed.dialect), tokens: true });
  const gaps = tokens
    .filter(({ type }) => typeof type !== 'string')
    .map(({ start }) => (filler) => [insert(start, filler)]);
  const wraps = [];
  walk(source.program, (node) => {
    const { Expression, TSType } = types.namedTypes;
    if (Expression.check(node) || TSType.check(node))
      wraps.push(() => [insert(node.start, '('), insert(node.end, ')')]);
  });
  return [...gaps, ...wraps];
}

function withNoise({ path, input }, places, picks) {
  const meaning = meaningOf(path, input);
  let edits = [];
  // A batch at a time is quick; one that changes the meaning (a line break after `return`) is halved until it does not.
  const add = (batch) => {
    const all = [...edits, ...batch.flat()];
    if (meaningOf(path, applyEdits(input, sortEdits(all))) === meaning) edits = all;
    else if (batch.length > 1) [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)].forEach(add);
  };
  add(picks.map(([place, filler], index) => places[place](FILLERS[filler](`noise${index}.`))));
  return applyEdits(input, sortEdits(edits));
}

/** Comments in a function that is removed whole, such as a compiler's helper, go with it. */
function marksToKeep(path, text, edits) {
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
const RUNS = Number(process.env.NOISE_RUNS ?? 5);

test.each(fixtures.filter(({ path }) => !/\.(vue|svelte)$/.test(path)))(
  '$id $name, with noise between its tokens',
  (fixture) => {
    const { id, path, options } = fixture;
    const places = placesIn(path, fixture.input);
    const pick = fc.tuple(fc.nat(places.length - 1), fc.nat(FILLERS.length - 1));
    const picks = fc.array(pick, { maxLength: Math.min(80, places.length), size: 'max' });
    const property = fc.property(picks, (chosen) => {
      const noisy = withNoise(fixture, places, chosen);
      try {
        const { text, edits, findings } = transform(id, noisy, { path, ...options });
        const restErrors = read(path, text).parsed.tolerated.filter(isMisplacedRest);
        if (!findings.some(({ outcome }) => outcome === 'left')) expect(restErrors).toEqual([]);
        expect(marksToKeep(path, noisy, edits).filter((mark) => !text.includes(mark))).toEqual([]);
        expect(transform(id, text, { path, ...options }).text).toBe(text);
      } catch (error) {
        throw new Error(`${error.message}\n\nInput:\n${noisy}`, { cause: error });
      }
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS, includeErrorInReport: true });
  },
);
