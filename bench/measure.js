const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { diffLines } = require('diff');
const { observe, readCases } = require('../__tests__/support/behaviour');

const APPLY = /\.\s*apply\s*\(|['"]apply['"]\]/g;

/** GNU and BSD `time` both give the peak memory of the largest process, each in its own way. */
function timed(command, cwd) {
  const isBsd = process.platform === 'darwin';
  const start = performance.now();
  const { error, stderr, status } = spawnSync(
    '/usr/bin/time',
    [...(isBsd ? ['-l'] : ['-f', '%M maximum resident']), ...command],
    {
      cwd,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
      maxBuffer: Infinity,
    },
  );
  if (error) throw new Error(`the benchmark needs /usr/bin/time (the Debian package is "time"): ${error.message}`);
  const seconds = (performance.now() - start) / 1000;
  return {
    seconds,
    status,
    megabytes: Number(/(\d+) +maximum resident/.exec(stderr)[1]) / (isBsd ? 2 ** 20 : 2 ** 10),
  };
}

/** Runs a command on a fresh copy of the files. `inspect` gets a function that reads a file as it is afterwards. */
function runOnCopy(command, files, inspect = () => ({})) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'variadic-bench-'));
  try {
    for (const [name, bytes] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), bytes);
    }
    // Or the run would pay for writing the copy out.
    spawnSync('sync');
    return { ...timed(command, folder), ...inspect((name) => fs.readFileSync(path.join(folder, name), 'utf8')) };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function changesTo(files, readAfter) {
  const total = { sites: 0, lines: 0 };
  for (const [name, bytes] of Object.entries(files)) {
    const [before, after] = [bytes.toString(), readAfter(name)];
    if (before === after) continue;
    total.sites += (before.match(APPLY)?.length ?? 0) - (after.match(APPLY)?.length ?? 0);
    const parts = diffLines(before, after);
    const count = (kind) => parts.reduce((sum, part) => sum + (part[kind] ? part.count : 0), 0);
    total.lines += Math.max(count('added'), count('removed'));
  }
  return total;
}

/** How many of the behaviour cases a command rewrites as wanted, and how many it breaks. */
function scoreOf(command) {
  const cases = readCases('apply-to-spread');
  const files = Object.fromEntries(cases.map(({ code }, index) => [`${index}.js`, code]));
  return runOnCopy(command, files, (readAfter) => {
    const results = cases.map(({ kind, code }, index) => {
      const after = readAfter(`${index}.js`);
      return {
        wanted: kind === 'rewrite',
        done: !after.match(APPLY),
        broken: String(observe(code)) !== String(observe(after)),
      };
    });
    const wanted = results.filter((result) => result.wanted);
    return {
      rewritten: `${wanted.filter(({ done, broken }) => done && !broken).length} of ${wanted.length}`,
      broken: `${results.filter(({ broken }) => broken).length} of ${results.length}`,
    };
  });
}

module.exports = { changesTo, runOnCopy, scoreOf };
