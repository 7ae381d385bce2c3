import fc from 'fast-check';
import { compile } from './support/compile';
import {
  comparison,
  comparisonWithLongerLadder,
  each,
  FAMILIES,
  FAMILY_GLOBALS,
  interfaceOf,
  list,
  rungOf,
  strings,
} from './support/ladders';
import { transform } from './support/transform';

const SEED = Number(process.env.LADDER_SEED ?? 4);
const RUNS = Number(process.env.LADDER_RUNS ?? 36);
const NAMES = Object.keys(FAMILIES);

const rewrite = (text) => transform('overloads-to-variadic', text, { path: 'api.ts', extend: true }).text;

const ladder = fc.record({
  family: fc.constantFrom(...NAMES),
  shortest: fc.integer({ min: 0, max: 2 }),
  height: fc.integer({ min: 3, max: 4 }),
  hasHead: fc.boolean(),
  descends: fc.boolean(),
});
const sibling = fc.record({ keys: fc.integer({ min: 0, max: 7 }), isCatchAll: fc.boolean(), place: fc.nat(8) });
const group = fc.record({
  ladders: fc.array(ladder, { minLength: 1, maxLength: 2 }),
  interleaves: fc.boolean(),
  siblings: fc.array(sibling, { maxLength: 2 }),
});

function overloadsOf({ family, shortest, height, hasHead, descends }, id) {
  const from = Math.max(shortest, FAMILIES[family].from ?? 0);
  const rungs = each(height, (step) => ({ step, ...rungOf(family, from + step - 1, { id, hasHead }) }));
  return descends ? rungs.reverse() : rungs;
}

/** An interface of overloads, and a call for each rung and each sibling of a fixed length. */
function moduleOf({ ladders, interleaves, siblings }, index) {
  // The families take turns as the first ladder, so that none is missed.
  const overloads = ladders.with(0, { ...ladders[0], family: NAMES[index % NAMES.length] }).flatMap(overloadsOf);
  if (interleaves) overloads.sort((a, b) => a.step - b.step);
  for (const { keys: count, isCatchAll, place } of siblings) {
    const parameters = list(
      each(count, (n) => `${'uxqmzeh'[n - 1]}: string`),
      'last: Opts',
    );
    const overload = isCatchAll
      ? { signature: "(...all: any[]): 'catch-all'", calls: [] }
      : { signature: `(${parameters}): 'sibling'`, calls: [list(strings(count), 'opts')] };
    overloads.splice(place, 0, overload);
  }
  return {
    text: interfaceOf(overloads.map(({ signature }) => signature)),
    calls: overloads.flatMap(({ calls }) => calls),
  };
}

test('every call of an old rung keeps its type', () => {
  const modules = fc.sample(group, { seed: SEED, numRuns: RUNS }).map(moduleOf);
  const files = { 'globals.d.ts': FAMILY_GLOBALS };
  const changed = new Set();
  modules.forEach(({ text, calls }, index) => {
    const after = rewrite(text);
    expect(rewrite(after)).toBe(after);
    if (after === text) return;
    changed.add(NAMES[index % NAMES.length]);
    Object.assign(files, comparison(index, text, after, calls));
  });

  // A call that an earlier overload spoils does not compile to begin with.
  const errors = compile(files).map((error) => /^(\w+)-(\d+)\.ts:(\d+) (.*)/.exec(error));
  const spoiled = new Set(
    errors.filter(([, file]) => file === 'before').map(([, , index, line]) => `${index}:${line}`),
  );
  const faults = errors
    .filter(([, , index, line]) => !spoiled.has(`${index}:${line}`))
    .map(
      ([error, , index, line]) =>
        `${error}\nf(${modules[index].calls[line - 1]})\n${rewrite(modules[index].text)}\n${modules[index].text}`,
    );
  expect(faults).toEqual([]);
  expect([...changed].sort()).toEqual(NAMES.toSorted());
  expect(spoiled.size).toBeLessThan(modules.flatMap(({ calls }) => calls).length / 5);
}, 300_000);

test('a longer call gets the type that a longer ladder would give it', () => {
  const files = NAMES.map((family) => comparisonWithLongerLadder(family, family.replaceAll(' ', '_'), rewrite));
  expect(compile(Object.assign({ 'globals.d.ts': FAMILY_GLOBALS }, ...files))).toEqual([]);
}, 60_000);

test('a second run does not collapse interleaved ladders that the first one extended', () => {
  const ladders = [
    { family: NAMES.find((name) => /reverse/.test(name)), shortest: 2, height: 4 },
    { family: NAMES.find((name) => /optional/.test(name)), shortest: 1, height: 3 },
  ];
  const siblings = [
    { keys: 2, place: 1 },
    { keys: 6, place: 6 },
  ];
  const { text } = moduleOf({ ladders, interleaves: true, siblings }, NAMES.indexOf(ladders[0].family));
  const after = rewrite(text);
  expect(after).toContain('source6');
  expect(rewrite(after)).toBe(after);
});
