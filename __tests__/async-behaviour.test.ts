import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { readCases } from './support/behaviour';
import { folderOf, spawn } from './support/command';
import { transform } from './support/transform';

/** Runs each file that it is given until nothing is pending, and prints what each passed to `out` or threw. */
const DRIVER = `
let seen;
const describe = (_, part) => (part instanceof Error ? 'Error: ' + part.message : part === undefined ? '<undefined>' : part);
globalThis.out = (...values) => void seen.push(JSON.stringify(values, describe));
globalThis.later = (fn) => void setImmediate(fn);
globalThis.end = (...all) => out('end', ...all);
globalThis.task = (name) => (...args) => {
  const callback = args.pop();
  out(name, args);
  later(() => callback(null, name + args.length));
};
globalThis.failing = (...args) => later(() => args.pop()(new Error('failed')));
process.on('uncaughtException', (error) => out('threw', error));
const results = {};
for (const file of process.argv.slice(2)) {
  seen = results[file] = [];
  await import('./' + file).catch((error) => out('threw', error));
  for (let turn = 0; turn < 60; turn++) await new Promise(setImmediate);
}
console.log(JSON.stringify(results));
`;

const outputName = (name) => name.replace(/ts$/, 'js');

function runOn(version, files, programs) {
  const compiled = Object.entries(files).map(([name, text]) => [
    outputName(name),
    name.endsWith('ts')
      ? ts.transpileModule(text, {
          fileName: name,
          compilerOptions: { module: name.endsWith('.mts') ? 'esnext' : 'commonjs', target: 'es2022' },
        }).outputText
      : text,
  ]);
  const folder = folderOf({ ...Object.fromEntries(compiled), 'driver.mjs': DRIVER });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  for (const name of ['async', 'async-es', 'fork']) {
    fs.symlinkSync(
      path.dirname(require.resolve(`${version}/package.json`)),
      path.join(folder, 'node_modules', name),
      'junction',
    );
  }
  const { stdout, stderr } = spawn(process.execPath, ['driver.mjs', ...programs.map(outputName)], folder);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

const FNS = `const fns = [task('first'), task('second')];\n`;
const CALL = '(fns, [1], 2, end);';
const IMPORT_FORMS = {
  'require.js': `const lib = require('async');\nlib.applyEach${CALL}`,
  'inline.js': `require('async').applyEachSeries${CALL}`,
  'destructured.cjs': `const { applyEach, applyEachSeries: inSeries } = require('async');\napplyEach${CALL}\ninSeries${CALL}`,
  'property.js': `var run = require('async').applyEach, other = 1;\nrun${CALL}`,
  'alias.js': `const lib = require('async');\nconst { applyEach } = lib;\napplyEach${CALL}`,
  'file.js': `const run = require('async/applyEach');\nrun${CALL}`,
  'assigned.js': `(function () {\n  var lib;\n  lib = require('async');\n  lib.applyEach${CALL}\n})();`,
  'compiled.js': `var _async = require('async');\n(0, _async.applyEach)${CALL}`,
  'hoisted.js': `run();\nfunction run() { require('async').applyEach${CALL} }`,
  'fork.js': `const fork = require('fork');\nfork.applyEach${CALL}`,
  'global.js': `globalThis.async = require('async');\nasync.applyEach${CALL}`,
  'default.mjs': `import async from 'async';\nasync.applyEach${CALL}`,
  'namespace.mjs': `import * as async from 'async-es';\nasync.applyEachSeries${CALL}`,
  'named.mjs': `import { applyEach, applyEachSeries as inSeries, each } from 'async';\napplyEach${CALL}\neach([1], inSeries(fns), end);`,
  'file.mjs': `import run from 'async/applyEach.js';\nrun${CALL}`,
  'dynamic.mjs': `const { applyEach } = await import('async');\napplyEach${CALL}`,
  'deep/er/equals.ts': `import async = require('async');\nasync.applyEach${CALL}`,
  'typed.ts': `import { applyEach } from 'async';\napplyEach${CALL}`,
  'typed.mts': `import async from 'async';\nasync.applyEach${CALL}`,
};

const cases = readCases('async').map(({ kind, title, code }, index) => ({
  kind,
  title,
  name: `case${index}.js`,
  text: `const async = require('async');\n${FNS}${code}`,
}));
const forms = Object.entries(IMPORT_FORMS).map(([name, code]) => ({
  kind: 'applyEach',
  title: name,
  name,
  text: FNS + code,
}));
const all = [...cases, ...forms];
const filesOf = (programs) => Object.fromEntries(programs.map(({ name, text }) => [name, text]));

let expected;
beforeAll(() => {
  expected = runOn(
    'async2',
    filesOf(all),
    all.map(({ name }) => name),
  );
});

describe.each([
  { ending: 'async-v3', id: 'async-v3', versions: ['async3'], programs: all, adapterFor: () => undefined },
  {
    ending: 'the adapter',
    id: 'apply-each-array-args',
    versions: ['async2', 'async3'],
    programs: all.filter(({ kind }) => kind === 'applyEach'),
    adapterFor: (name) =>
      `lib/adapter${path.extname(name)}`
        .replace('adapter.ts', 'typed-adapter.ts')
        .replace('adapter.mts', 'typed-adapter.mts'),
  },
])('$ending', ({ id, versions, programs, adapterFor }) => {
  const migrate = (name, text) => transform(id, text, { path: name, module: 'fork', adapter: adapterFor(name) });
  let actual;
  beforeAll(() => {
    const files = programs.flatMap(({ name, text }) => {
      const result = migrate(name, text);
      return [[name, result.text], ...result.companions.map((file) => [file.path, file.text])];
    });
    actual = versions.map((version) =>
      runOn(
        version,
        Object.fromEntries(files),
        programs.map(({ name }) => name),
      ),
    );
  });

  test.each(programs)('$kind: $title', ({ name, text }) => {
    const result = migrate(name, text);
    expect(result.findings.filter(({ outcome }) => outcome === 'left')).toEqual([]);
    expect(result.text).not.toBe(text);
    expect(migrate(name, result.text).text).toBe(result.text);
    expect(expected[outputName(name)].join()).not.toMatch(/not defined|not a function|Cannot find/);
    for (const seen of actual) expect(seen[outputName(name)]).toEqual(expected[outputName(name)]);
  });
});

test('every program needs the migration: unchanged, it does something else on async 3', () => {
  const unchanged = runOn(
    'async3',
    filesOf(all),
    all.map(({ name }) => name),
  );
  expect(Object.keys(expected).filter((name) => String(unchanged[name]) === String(expected[name]))).toEqual([]);
});

test('with no adapter, async 2 hands each task the array and async 3 runs nothing, as the warning says', () => {
  const { text, notices } = transform('apply-each-array-args', `${FNS}require('async').applyEach(fns, 1, 2, end);`);
  expect(notices).toEqual([expect.stringMatching(/No published async.*--adapter.*async-v3/)]);
  expect(runOn('async2', { 'a.js': text }, ['a.js'])['a.js'][0]).toBe('["first",[[1,2]]]');
  expect(runOn('async3', { 'a.js': text }, ['a.js'])['a.js']).toEqual([]);
});
