// npm run bench [-- --quick]     --quick leaves out the two peers that take most of a minute each.
const os = require('node:os');
const { installCorpora, installPeers } = require('./install');
const { changesTo, runOnCopy, scoreOf } = require('./measure');
const { BIN, ours, toolsIn, workloadsIn } = require('./tools');

const SPREAD = ours('apply-to-spread');
const LANGUAGES = { javascript: 'JavaScript', typescript: 'TypeScript' };
const ROUNDS = 7;
const LARGE_ROUNDS = 3;
const SMALL_ROUNDS = 21;

const median = (runs, key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
const ratio = (runs, base, key) => (median(runs, key) / median(base, key)).toFixed(2);
const secondsOf = (runs) => `${median(runs, 'seconds').toFixed(2)} s`;
const megabytesOf = (runs) => `${Math.round(median(runs, 'megabytes'))} MB`;
const times = (count, action) => Array.from({ length: count }, action);

function printTable(...rows) {
  const [head, ...body] = rows.map((cells) => `| ${cells.join(' | ')} |`);
  console.log(['', head, `| --- |${' --: |'.repeat(rows[0].length - 1)}`, ...body].join('\n'));
}

function runChecked(command, files, inspect) {
  const run = runOnCopy(command, files, inspect);
  // The peers exit 1 over sites that they leave.
  if (command.includes(BIN) && run.status !== 0) throw new Error(`our command exited with ${run.status}`);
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
      const cost = [secondsOf(runs), ratio(runs, biome.runs, 'seconds'), megabytesOf(runs)];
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
  const large = times(LARGE_ROUNDS, () => runChecked(SPREAD, copies));
  const small = { 'a.js': 'Math.max.apply(null, [1, 2]);\n' };
  const pairs = times(SMALL_ROUNDS, () => [runChecked(SPREAD, small), runOnCopy([process.execPath, '-e', '0'], small)]);
  const [alone, empty] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const row = (name, runs, base) => [
    name,
    secondsOf(runs),
    ratio(runs, base, 'seconds'),
    ratio(runs, base, 'megabytes'),
  ];
  printTable(
    ['run', 'time', 'time ratio', 'memory ratio'],
    row('ten copies of the corpus, against one', large, once),
    row('one small file, against `node -e 0`', alone, empty),
  );
}

function timeWorkloads(workloads, corpora) {
  const rows = workloads.map(({ name, corpus, ours: command, biome }) => {
    console.error(`${name} on ${LANGUAGES[corpus]}`);
    const pairs = times(ROUNDS, () => [command, biome].map((each) => each && runChecked(each, corpora[corpus])));
    const [own, peer] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const beside = biome ? [secondsOf(peer), ratio(own, peer, 'seconds')] : ['', ''];
    return [`${name}, ${LANGUAGES[corpus]}`, secondsOf(own), megabytesOf(own), ...beside];
  });
  printTable(['work', 'time', 'peak memory', "Biome's time", 'ratio'], ...rows);
}

console.error('installing the corpora and the peers');
const corpora = installCorpora();
const peers = installPeers();
for (const [key, files] of Object.entries(corpora)) {
  const bytes = Object.values(files).reduce((sum, file) => sum + file.length, 0);
  console.log(`${LANGUAGES[key]}: ${Object.keys(files).length} files, ${(bytes / 1e6).toFixed(1)} MB.`);
}
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}, Node ${process.versions.node}.`,
);
const tools = toolsIn(peers).filter(({ slow }) => !slow || !process.argv.includes('--quick'));
const spreadRuns = compare(tools, corpora.javascript);
timeWorkloads(workloadsIn(peers), corpora);
scale(corpora.javascript, spreadRuns);
