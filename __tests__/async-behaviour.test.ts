import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { cached } from '../lib/collections';
import { readCases } from './support/behaviour';
import { folderOf, spawn } from './support/command';
import { transform, verdicts } from './support/transform';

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
  for (const name of ['async', 'async-es', 'fork', ...(process.platform === 'win32' ? [] : ['npm:async'])]) {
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
  'repeated.js': `var async = require('async');\nvar async = require('async');\nasync.applyEach${CALL}`,
  'later.js': `var lib = null;\nfunction load() { lib = lib || require('async'); }\nload();\nlib.applyEach${CALL}`,
  'condition.js': `var lib = typeof window === 'object' ? window.async : require('async');\nlib.applyEach${CALL}`,
  'exported.js': `var lib = exports.lib = require('async');\nlib.applyEach${CALL}\nout(typeof exports.lib.each);`,
  'main.js': `require.main = module;\nconst lib = require.main.require('async');\nlib.applyEach${CALL}\nexports.done = true;`,
  'meteor.js': `const Npm = { require }, Meteor = { npmRequire: require };\nconst a = Npm.require('async'), b = Meteor.npmRequire('async');\na.applyEach${CALL}\nb.applyEachSeries${CALL}\nexports.done = true;`,
  'deno.js': `const lib = require('npm:async');\nlib.applyEach${CALL}`,
  'esbuild.js': `const __toESM = (all) => ({ ...all, default: all });\nvar import_async = __toESM(require('async'));\nimport_async.default.applyEach${CALL}`,
  'rollup.js': `function _interopDefault(e) { return e; }\nvar lib = _interopDefault(require('async'));\nlib.applyEach${CALL}`,
  'default.mjs': `import async from 'async';\nasync.applyEach${CALL}`,
  'namespace.mjs': `import * as async from 'async-es';\nasync.applyEachSeries${CALL}`,
  'named.mjs': `import { applyEach, applyEachSeries as inSeries, each } from 'async';\napplyEach${CALL}\neach([1], inSeries(fns), end);`,
  'file.mjs': `import run from 'async/applyEach.js';\nrun${CALL}`,
  'dynamic.mjs': `const { applyEach } = await import('async');\napplyEach${CALL}`,
  'deep/er/equals.ts': `import async = require('async');\nasync.applyEach${CALL}`,
  'typed.ts': `import { applyEach } from 'async';\napplyEach${CALL}`,
  'typed.mts': `import async from 'async';\nasync.applyEach${CALL}`,
};

const casesOf = (file) =>
  readCases(file).map(({ kind, title, code }, index) => ({
    kind,
    title,
    name: `case${index}.js`,
    text: `const async = require('async');\n${FNS}${code}`,
  }));
const forms = Object.entries(IMPORT_FORMS)
  .filter(([name]) => name !== 'deno.js' || process.platform !== 'win32')
  .map(([name, code]) => ({ kind: 'applyEach', title: name, name, text: FNS + code }));

const adapterFor = (name) => `lib/${name.endsWith('ts') ? 'typed-' : ''}adapter${path.extname(name)}`;

function memoized(migrate) {
  const results = new Map();
  return (name, text) => cached(results, name + text, () => migrate(name, text));
}

/** Runs the programs on one version of async, each after `migrate` if that is given. */
function runAll(version, programs, migrate = (name, text) => ({ text, companions: [] })) {
  const files = programs.flatMap(({ name, text }) => {
    const result = migrate(name, text);
    return [[name, result.text], ...result.companions.map((file) => [file.path, file.text])];
  });
  const seen = runOn(
    version,
    Object.fromEntries(files),
    programs.map(({ name }) => name),
  );
  return (name) => seen[outputName(name)];
}

// A case of the kind `left` must get the reason that starts its title, and `plain` must get no finding.
// Any other must be rewritten whole, and then do on async 3 what it did before.
describe.each([
  { old: 'async2', programs: [...casesOf('async'), ...forms], project: {} },
  { old: 'async1', programs: casesOf('async-1'), project: { dependencies: { async: { range: '^1.5.0' } } } },
])('from $old', ({ old, programs, project }) => {
  const ofKind = (test) => programs.filter(({ kind }) => test(kind));
  const rewritable = ofKind((kind) => kind !== 'left' && kind !== 'plain');
  const toVersion3 = memoized((name, text) => transform('async-v3', text, { path: name, module: 'fork', project }));
  const needsWork = (result) => verdicts(result).filter((verdict) => verdict !== 'left version-3-form');
  let before, unchanged, after;
  beforeAll(() => {
    before = runAll(old, programs);
    unchanged = runAll('async3', programs);
    after = runAll('async3', rewritable, toVersion3);
  });

  test.each(rewritable)('async-v3 rewrites $kind: $title', ({ name, text }) => {
    const result = toVersion3(name, text);
    expect(needsWork(result).filter((verdict) => verdict.startsWith('left'))).toEqual([]);
    expect(before(name).join()).not.toMatch(/not defined|not a function|Cannot find/);
    expect(unchanged(name)).not.toEqual(before(name));
    expect(after(name)).toEqual(before(name));
    expect(needsWork(toVersion3(name, result.text))).toEqual([]);
  });

  test.each(ofKind((kind) => kind === 'left'))('async-v3 reports $title', ({ name, title, text }) => {
    const verdict = `left ${title.split(',')[0]}`;
    const result = toVersion3(name, text);
    expect(verdicts(result)).toContain(verdict);
    expect(before(name).join()).not.toMatch(/not defined|not a function|Cannot find/);
    expect(unchanged(name)).not.toEqual(before(name));
    const again = toVersion3(name, result.text);
    expect(again.text).toBe(result.text);
    expect(needsWork(again)).toEqual(needsWork(result).filter((each) => each.startsWith('left')));
  });

  test.each(ofKind((kind) => kind === 'plain'))('async-v3 finds nothing in $title', ({ name, text }) => {
    expect(toVersion3(name, text).findings).toEqual([]);
    expect(before(name).join()).not.toMatch(/threw/);
    expect([...unchanged(name)].sort()).toEqual([...before(name)].sort());
  });

  describe('with the adapter', () => {
    const calls = ofKind((kind) => kind === 'applyEach');
    const toAdapter = memoized((name, text) =>
      transform('apply-each-array-args', text, { path: name, module: 'fork', adapter: adapterFor(name), project }),
    );
    let adapted;
    beforeAll(() => {
      adapted = [old, 'async3'].map((version) => runAll(version, calls, toAdapter));
    });

    test.each(calls)('$title', ({ name, text }) => {
      const result = toAdapter(name, text);
      expect(verdicts(result).filter((verdict) => verdict.startsWith('left'))).toEqual([]);
      expect(result.text).not.toBe(text);
      expect(toAdapter(name, result.text).text).toBe(result.text);
      for (const seen of adapted) expect(seen(name)).toEqual(before(name));
    });
  });
});

test('with no adapter, async 2 hands each task the array and async 3 runs nothing, as the warning says', () => {
  const { text, notices } = transform('apply-each-array-args', `${FNS}require('async').applyEach(fns, 1, 2, end);`);
  expect(notices).toEqual([expect.stringMatching(/No published async.*--adapter.*async-v3/)]);
  expect(runOn('async2', { 'a.js': text }, ['a.js'])['a.js'][0]).toBe('["first",[[1,2]]]');
  expect(runOn('async3', { 'a.js': text }, ['a.js'])['a.js']).toEqual([]);
});
