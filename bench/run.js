// npm run bench [-- --quick]     --quick leaves out the two peers that take most of a minute each.
const os = require('node:os');
const { installCorpus, installPeers } = require('./install');
const { changesTo, runOnCopy, scoreOf } = require('./measure');
const { OURS, toolsIn } = require('./tools');

const ROUNDS = 7;
const LARGE_ROUNDS = 3;
const SMALL_ROUNDS = 21;

const median = (runs, key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
const ratio = (runs, base, key) => (median(runs, key) / median(base, key)).toFixed(2);
const times = (count, action) => Array.from({ length: count }, action);

function printTable(...rows) {
  const [head, ...body] = rows.map((cells) => `| ${cells.join(' | ')} |`);
  console.log(['', head, `| --- |${' --: |'.repeat(rows[0].length - 1)}`, ...body].join('\n'));
}

function runChecked(command, files, inspect) {
  const run = runOnCopy(command, files, inspect);
  // The peers exit 1 over sites that they leave.
  if (command === OURS && run.status !== 0) throw new Error(`our command exited with ${run.status}`);
  return run;
}

/** The tools take turns, so that a slow spell of the machine falls on all of them. */
function compare(tools, corpus) {
  const results = tools.map((tool) => ({ ...tool, runs: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, command, runs } of results.filter(({ slow }) => round === 0 || !slow)) {
      console.error(`round ${round + 1} of ${ROUNDS}: ${name}`);
      runs.push(runChecked(command, corpus, round === 0 ? (readAfter) => changesTo(corpus, readAfter) : undefined));
    }
  }
  const biome = results.find(({ name }) => name === 'Biome');
  printTable(
    [
      'tool',
      'time',
      'ratio to Biome',
      'peak memory',
      '`.apply` sites rewritten',
      'lines touched',
      'cases rewritten',
      'cases broken',
    ],
    ...results.map(({ name, command, runs }) => {
      const { rewritten, broken } = scoreOf(command);
      const cost = [
        `${median(runs, 'seconds').toFixed(2)} s`,
        ratio(runs, biome.runs, 'seconds'),
        `${Math.round(median(runs, 'megabytes'))} MB`,
      ];
      return [name, ...cost, runs[0].sites, runs[0].lines, rewritten, broken];
    }),
  );
  console.log('\nThis project wrote the behaviour cases, and was built to pass them.');
  return results[0].runs;
}

function scale(corpus, once) {
  console.error('ten copies, then one small file');
  const copies = Object.fromEntries(
    times(10, (_, copy) => Object.entries(corpus).map(([name, bytes]) => [`${copy}/${name}`, bytes])).flat(),
  );
  const large = times(LARGE_ROUNDS, () => runChecked(OURS, copies));
  const small = { 'a.js': 'Math.max.apply(null, [1, 2]);\n' };
  const pairs = times(SMALL_ROUNDS, () => [runChecked(OURS, small), runOnCopy([process.execPath, '-e', '0'], small)]);
  const [ours, empty] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const row = (name, runs, base) => [
    name,
    `${median(runs, 'seconds').toFixed(2)} s`,
    ratio(runs, base, 'seconds'),
    ratio(runs, base, 'megabytes'),
  ];
  printTable(
    ['run', 'time', 'time ratio', 'memory ratio'],
    row('ten copies of the corpus, against one', large, once),
    row('one small file, against `node -e 0`', ours, empty),
  );
}

console.error('installing the corpus and the peers');
const corpus = installCorpus();
const tools = toolsIn(installPeers()).filter(({ slow }) => !slow || !process.argv.includes('--quick'));
const bytes = Object.values(corpus).reduce((sum, file) => sum + file.length, 0);
console.log(`${Object.keys(corpus).length} files, ${(bytes / 1e6).toFixed(1)} MB.`);
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}, Node ${process.versions.node}.`,
);
scale(corpus, compare(tools, corpus));
