// The long mode of proven.test.ts: `npm run test:proven -- --programs 100000 --seed 1 --build path/to/dist`.
const { searchOptions } = require('./options');
const { describeDifference, search } = require('./search');

const { build, ...limits } = searchOptions({ programs: 100_000, seed: 1, most: 10 });
const { programs, inconclusive, threw, changedBy, differences } = search({
  rewrite: (chain, text) =>
    build.transformSource(chain.split(','), text, { path: 'program.js', provenOnly: true }).source,
  ...limits,
  onProgress: (totals) => console.error(`${totals.programs} tried, ${totals.differences.length} differ`),
  onDifference: (difference) => console.log(describeDifference(difference)),
});

console.log(`${programs} programs, and ${inconclusive} more that were inconclusive`);
for (const [chain, count] of Object.entries(changedBy)) console.log(`${count} rewritten by ${chain}`);
console.log(`${threw} of the rewritten ones end in an error as they are`);
console.log(`${differences.length} behave differently`);
process.exitCode = differences.length > 0 ? 1 : 0;
