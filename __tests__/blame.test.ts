import fc from 'fast-check';
import { findObjections } from '../runner/typecheck/blame';

test('exactly the rewrites that add an error are dropped, however wrong the guesses', async () => {
  const keys = Array.from({ length: 12 }, (_, index) => `rewrite ${index}`);
  const key = fc.constantFrom(...keys);
  const faults = fc.array(fc.record({ cause: key, guesses: fc.uniqueArray(key, { maxLength: 3 }) }), { maxLength: 4 });
  const property = fc.asyncProperty(faults, async (all) => {
    const objections = await findObjections(async (allows) => ({
      made: keys.filter(allows),
      problems: all
        .map(({ cause, guesses }, index) => {
          const likeliestCause = () => guesses.filter(allows).map((guess) => ({ keys: [guess], isCertain: false }))[0];
          return { cause, identity: `${index}`, objection: { cause }, likeliestCause };
        })
        .filter(({ cause }) => allows(cause)),
    }));
    expect(new Set(objections.keys())).toEqual(new Set(all.map(({ cause }) => cause)));
  });
  await fc.assert(property, { seed: 3, numRuns: 500 });
});
