// The long mode of proven.test.ts: `npm run test:proven -- --programs 100000 --seed 1 --build path/to/dist`.
const path = require('node:path');
const { parseArgs } = require('node:util');
const { describeDifference, search } = require('./search');

const { values } = parseArgs({
  options: {
    programs: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '1' },
    most: { type: 'string', default: '10' },
    build: { type: 'string', default: path.join(__dirname, '../../../dist') },
  },
});

function wholeNumber(name) {
  if (/^[1-9]\d*$/.test(values[name])) return Number(values[name]);
  console.error(`--${name} takes a whole number above 0, not '${values[name]}'`);
  process.exit(2);
}

const { transformSource } = require(path.resolve(values.build, 'index.js'));
const { programs, inconclusive, threw, changedBy, differences } = search({
  rewrite: (chain, text) => transformSource(chain.split(','), text, { path: 'program.js', provenOnly: true }).source,
  seed: wholeNumber('seed'),
  programs: wholeNumber('programs'),
  most: wholeNumber('most'),
  onProgress: (totals) => console.error(`${totals.programs} tried, ${totals.differences.length} differ`),
  onDifference: (difference) => console.log(describeDifference(difference)),
});

console.log(`${programs} programs, and ${inconclusive} more that were inconclusive`);
for (const [chain, count] of Object.entries(changedBy)) console.log(`${count} rewritten by ${chain}`);
console.log(`${threw} of the rewritten ones end in an error as they are`);
console.log(`${differences.length} behave differently`);
process.exitCode = differences.length > 0 ? 1 : 0;
