// Tries to refute `proven` for a ladder that stands among other overloads, with the compiler as the judge.
import fc from 'fast-check';
import { compile } from './support/compile';
import { transform } from './support/transform';

const SEED = Number(process.env.LADDER_SEED ?? 1);
const RUNS = Number(process.env.LADDER_RUNS ?? 300);

/** Each type, and an argument that fits it. */
const VALUES = {
  string: "'b'",
  "'a'": "'a'",
  number: '1',
  any: '1',
  unknown: "'a'",
  object: '{ a: 1 }',
  '{ a: 1 }': '{ a: 1 }',
  '{ z?: 1 }': '{}',
  'string[]': "['a']",
  'string | void': "'a'",
  '((n: number) => void)': '(n) => n',
  '((s: string) => void)': '(s) => s',
};

const type = fc.constantFrom(...Object.keys(VALUES));
const rival = fc.record({
  types: fc.array(type, { maxLength: 3 }),
  hasRest: fc.boolean(),
  result: fc.constantFrom(1, 2),
  place: fc.nat(4),
});
const group = fc.record({
  element: type,
  tail: fc.array(type, { maxLength: 1 }),
  isOptional: fc.boolean(),
  isTuple: fc.constantFrom(false, false, true),
  shortest: fc.nat(1),
  descends: fc.boolean(),
  extend: fc.boolean(),
  rivals: fc.array(rival, { maxLength: 2 }),
});

/** The arguments as they are, with an `any` in each place, and with one in every place. */
const variantsOf = (values) => [
  values,
  ...values.map((_, place) => values.with(place, 'anything')),
  values.map(() => 'anything'),
];

function rungOf({ element, tail, isOptional, isTuple }, count) {
  const types = [...Array(count).fill(element), ...tail];
  const calls = variantsOf(types.map((each) => VALUES[each]));
  if (isTuple) return { signature: `(all: [${types}]): 1`, calls: [...calls.map((each) => `[${each}]`), 'anything'] };
  const names = types.map((_, place) => (place < count ? `k${place + 1}` : `last${isOptional ? '?' : ''}`));
  return {
    signature: `(${types.map((each, place) => `${names[place]}: ${each}`)}): 1`,
    calls: [...calls, ...calls.map((each) => each.slice(0, count))],
  };
}

function rivalOf({ types, hasRest, result }) {
  const isRest = (place) => hasRest && place === types.length - 1;
  const parameters = types.map((each, place) =>
    isRest(place) ? `...more: (${each})[]` : `${['why', 'how', 'who'][place]}: ${each}`,
  );
  const values = [...types, ...(hasRest ? types.slice(-1) : [])].map((each) => VALUES[each]);
  return { signature: `(${parameters}): ${result}`, calls: variantsOf(values) };
}

/** The calls come first, so that they keep their lines. One that gives 2 has error TS1360. */
function moduleOf(shape) {
  const overloads = [0, 1, 2].map((step) => rungOf(shape, shape.shortest + step));
  if (shape.descends) overloads.reverse();
  for (const each of shape.rivals) overloads.splice(each.place, 0, rivalOf(each));
  const calls = new Set(overloads.flatMap(({ calls }) => calls).map((each) => `f(${each}) satisfies 1;`));
  const signatures = overloads.map(({ signature }) => `declare function f${signature};`);
  return [...calls, ...signatures, 'declare const anything: any;', 'export {};'].join('\n');
}

test('after a proven rewrite, each call that compiled still does, and gives the same type', () => {
  const rewrites = fc
    .sample(group, { seed: SEED, numRuns: RUNS, unbiased: true })
    .map((shape) => {
      const before = moduleOf(shape);
      const options = { path: 'a.ts', provenOnly: true, extend: shape.extend };
      return { before, after: transform('overloads-to-variadic', before, options).text };
    })
    .filter(({ before, after }) => after !== before);
  const files = rewrites.flatMap((texts, index) =>
    Object.entries(texts).map(([when, text]) => [`${when}-${index}.ts`, text]),
  );
  const codes = {};
  for (const error of compile(Object.fromEntries(files), { lib: ['es5'] })) {
    const [place, code] = error.split(' ');
    codes[place] = (codes[place] ?? '') + code;
  }
  const faults = rewrites.flatMap(({ before, after }, index) =>
    before.split('\n').flatMap((line, place) => {
      const [was, is] = ['before', 'after'].map((when) => codes[`${when}-${index}.ts:${place + 1}`] ?? '');
      const declarations = [before, after].map((text) => text.slice(text.indexOf('declare')));
      return was !== is && ['', 'TS1360'].includes(was) ? `${line} [${was}] [${is}]\n${declarations.join('\n')}` : [];
    }),
  );
  expect(faults.slice(0, 5)).toEqual([]);
  expect(rewrites.length).toBeGreaterThan(RUNS / 4);
});
