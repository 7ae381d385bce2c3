import { createRequire } from 'node:module';
import path from 'node:path';
import { LIBRARIES } from '../../transforms/apply-to-spread/check/known-functions';
import { install } from './support';

const VERSIONS = { lodash: '4.17.21', underscore: '1.13.7', ramda: '0.30.1', redux: '4.2.1' };
const ARGUMENTS = [
  () => [
    [1, 2],
    [2, 3],
  ],
  () => [{ a: 1, m() {} }, { b: 2 }],
  () => [{ a: 1, m() {} }, 'm'],
  () => [String, Number],
  () => [[1]],
  () => [1, 4],
];

function outcomeOf(call) {
  try {
    const result = call();
    return typeof result === 'function' ? 'a function' : JSON.stringify(result);
  } catch (error) {
    return error.message;
  }
}

test.each(Object.keys(VERSIONS))('the functions of %s that are said to ignore `this` do', (name) => {
  const modules = install(...Object.entries(VERSIONS).map((entry) => entry.join('@')));
  const library = createRequire(path.join(modules, 'index.js'))(name);
  const names = LIBRARIES.find(({ module }) => module.test(name)).functions.filter((each) => library[each]);
  expect(names.length).toBeGreaterThan(1);
  for (const each of names) {
    for (const list of ARGUMENTS) {
      const detached = outcomeOf(() => library[each].apply(null, list()));
      expect([each, outcomeOf(() => library[each](...list()))]).toEqual([each, detached]);
    }
  }
});
