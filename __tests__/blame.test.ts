import fc from 'fast-check';
import { findObjections } from '../runner/typecheck/blame';

test('exactly the rewrites that add an error are dropped, however wrong the guesses', () => {
  const keys = Array.from({ length: 12 }, (_, index) => `rewrite ${index}`);
  const key = fc.constantFrom(...keys);
  const faults = fc.array(fc.record({ cause: key, guesses: fc.uniqueArray(key, { maxLength: 3 }) }), { maxLength: 4 });
  const property = fc.property(faults, (all) => {
    const objections = findObjections((allows) => ({
      made: keys.filter(allows),
      errors: all
        .map(({ cause, guesses }, index) => {
          const likeliestCause = () => guesses.filter(allows).map((guess) => ({ keys: [guess], holdsError: false }))[0];
          return { cause, identity: `${index}`, message: cause, likeliestCause };
        })
        .filter(({ cause }) => allows(cause)),
    }));
    expect(new Set(objections.keys())).toEqual(new Set(all.map(({ cause }) => cause)));
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});
