// The long mode of proven-typed.test.ts: `npm run test:proven-typed -- --programs 20000 --seed 1 --carriers 2`.
const { searchOptions } = require('../programs/options');
const { drawnPrograms, shortPrograms } = require('./programs');
const { searchTyped } = require('./search');

/** One compilation holds this many programs. */
const BATCH = 3000;

async function main() {
  const { build, programs, seed, carriers } = searchOptions({ programs: 20_000, seed: 1, carriers: 2 });
  const texts = [...shortPrograms(), ...drawnPrograms({ seed, count: programs, length: carriers })];
  const totals = { programs: 0, alone: 0, typecheck: 0, differences: 0 };
  for (let start = 0; start < texts.length; start += BATCH) {
    const { programs, rewritten, differences } = await searchTyped(build, texts.slice(start, start + BATCH));
    for (const difference of differences) console.log(difference);
    for (const [key, count] of Object.entries({ programs, ...rewritten, differences: differences.length }))
      totals[key] += count;
    console.error(`${totals.programs} tried, ${totals.differences} differ`);
  }
  console.log(`${totals.programs} programs, and ${texts.length - totals.programs} more that do not compile`);
  console.log(`${totals.alone} rewritten from the file alone, and ${totals.typecheck} under --typecheck`);
  console.log(`${totals.differences} behave differently`);
  process.exitCode = totals.differences > 0 ? 1 : 0;
}

void main();
