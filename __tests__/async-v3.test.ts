import { transform, verdicts } from './support/transform';

const HEAD = `const async = require('async');\n`;
const run = (code, options) => transform('async-v3', HEAD + code, options);
const output = (code, options) => run(code, options).text.slice(HEAD.length);

test.each([
  'async.applyEach(fns, a, cb)(done);',
  'const go = async.applyEach(fns, a, cb); go(done);',
  'async function f() { await async.applyEachSeries(fns, a)(); }',
  'async.applyEach(fns)(cb);',
  'const go = async.applyEach(fns); go(cb);',
  'async.parallel({ first: async.applyEach(fns) }, cb);',
  'async.waterfall([async.applyEach(fns, 1)], cb);',
  'async.whilst(function (k) { setTimeout(() => k(null, n < 5)); }, step, cb);',
  'async.whilst((callback) => check(callback), step, cb);',
  'async.whilst(async () => n < 5, step);',
  'async.whilst(async.asyncify(() => n < 5), step, cb);',
  'function test(k) { return k(null, true); } async.until(test, step, cb);',
  'async.doWhilst(step, (page, k) => k(null, page.more), cb);',
  'async.doWhilst(step, (page, k) => { ask(page, k); }, cb);',
  'async.doWhilst(step, (...all) => { const k = all.pop(); return k(null, true); }, cb);',
  'async.doWhilst(step, function () { return arguments[arguments.length - 1](null, true); }, cb);',
  'const ask = (k) => k(null, true); async.doUntil(step, (x) => ask(x), cb);',
  'const q = async.queue(work); q.drain(() => {});',
  'async function f() { const q = async.queue(work); await q.drain(); }',
])('version 3 stays: %s', (code) => {
  const result = run(code);
  expect(verdicts(result)).toEqual(['left version-3-form']);
  expect(result.notices).toEqual([]);
});

test.each([
  ['async.whilst(imported, step, cb);', 'unclear-test'],
  ['function f(test) { async.whilst(test, step, cb); }', 'unclear-test'],
  ['let test = () => true; test = other; async.whilst(test, step, cb);', 'unclear-test'],
  ['async.whilst(((k) => k(null, true)).bind(null, 1), step, cb);', 'unclear-test'],
  ['async.doWhilst(step, (...all) => test(...all), cb);', 'unclear-test'],
  ['async.doWhilst(step, (next) => hasMore(next), cb);', 'unclear-test'],
  ['async.doWhilst((k) => k(null), (a, b) => test(a, b), cb);', 'unclear-test'],
  ['async.during(() => true, step, cb);', 'unclear-test'],
  ['async.series(buckets.map((bucket) => async.applyEach(fns, bucket)), cb);', 'result-used'],
  ['function make(x) { return async.applyEach(fns, x); } make(() => {})(cb);', 'result-used'],
  ['exports.make = (a, b) => async.applyEach(fns, a, b);', 'result-used'],
  ['async.series([async.applyEach(fns, () => {})], cb);', 'result-used'],
  ['async.whilst(...all);', 'spread-argument'],
  ['async.applyEach.call(owner(), fns, 1, cb);', 'indirect-use'],
  ['exports.loop = async.whilst;', 'indirect-use'],
  ['export { whilst, each } from "async";', 'indirect-use'],
  ['async.each(xs, (x, cb) => { job.done = cb; }, end); job.done(false);', 'false-cancels'],
  ['function f(limit = 0) { async.eachLimit(xs, limit, go, end); }', 'zero-limit'],
  ['window.onload = () => async.setImmediate(go);', 'microtask'],
  ['const q = async.queue(work); q.kill(); q.push(1);', 'queue-kill'],
  ['exports.f = (queue) => queue.drain();', 'unknown-queue'],
  ['const q = async.queue(work); q.drain ||= cb;', 'event-property'],
  ['const q = async.queue(work); use(q.drain = cb);', 'event-property'],
  ['const q = async.queue(work); q.error = err;', 'event-property'],
  ['const q = async.queue(work); q.error(err, job);', 'event-property'],
  ['let q = async.queue(work); q = other(); q.drain = cb;', 'unknown-queue'],
])('%s is left as %s', (code, reason) => {
  expect(verdicts(run(code))).toEqual([`left ${reason}`]);
});

test.each([
  'function f() { const async = { whilst() {} }; async.whilst(() => true, step, cb); }',
  'const { until } = require("ramda"); until(() => true, step, 1);',
  'whilst(() => true, step, cb);',
  'const q = new Queue(); q.drain = cb; response.error = err;',
  'if (async.applyEach && typeof async.whilst === "function") go();',
])('not a site: %s', (code) => {
  expect(run(code).findings).toEqual([]);
});

test.each([
  ['async.whilst(function(){return(a,b)}, s, c);', 'async.whilst(function(next){return next(null, (a,b))}, s, c);'],
  ['async.whilst(function(){return a,b}, s, c);', 'async.whilst(function(next){return next(null, (a,b))}, s, c);'],
  ['async.whilst(() => next(), s, c);', 'async.whilst((answer) => answer(null, next()), s, c);'],
  ['const f = (k) => async.applyEach(fns, k); f(g);', 'const f = (k) => async.applyEach(fns)(k); f(g);'],
  ['async.series([(k) => async.applyEach(fns, k)], c);', 'async.series([(k) => async.applyEach(fns)(k)], c);'],
  ['async["during"](t, s, () => {});', 'async["whilst"](t, s, () => {});'],
  ['async.during(t, (k) => setTimeout(k, 9), c);', 'async.whilst(t, (k) => setTimeout(k, 9), c);'],
  [
    'const loop = require("async/during"); loop(t, s, () => {});',
    'const loop = require("async/whilst"); loop(t, s, () => {});',
  ],
  ['const { during: loop } = async; loop(t, s, () => {});', 'const { whilst: loop } = async; loop(t, s, () => {});'],
  [
    'const { during } = async; during(whilst, s, () => {});',
    'const { whilst: during } = async; during(whilst, s, () => {});',
  ],
  [
    'const make = () => async.cargo(w); make().drain = () => {};',
    'const make = () => async.cargo(w); make().drain(() => {});',
  ],
  ['const q = async.queue(w);\r\nq.drain =\r\n  () => {};', 'const q = async.queue(w);\r\nq.drain(\r\n  () => {});'],
])('%s', (code, expected) => {
  expect(output(code)).toBe(expected);
  expect(output(expected)).toBe(expected);
});

test.each([
  'var flow = app.async; flow.eachSeries(xs, (x, cb) => cb(false), end);',
  'module.exports = ({ async: lib }) => lib.each(xs, (x, cb) => cb(false), end);',
  'function Job(options) { this.flow = options.async; this.flow.each(xs, upload); }',
  'const flow = require("./vendor/async.min.js"); flow.each(xs, upload);',
  'import { whilst } from "./flow"; whilst(() => true, step, end);',
  'module.exports = (lib) => lib.doUntil(step, () => true, end);',
  '(function (factory) { factory(require("async")); })(function (async) { async.each(xs, upload); });',
])('async from elsewhere is reported: %s', (code) => {
  expect(verdicts(transform('async-v3', code))).toEqual(['left unknown-async']);
});

test('a rewrite comes with the notice to upgrade', () => {
  expect(run('async.applyEach(fns, 1, cb);').notices).toEqual([expect.stringContaining('async 3 in the same commit')]);
});

test('--proven-only does not rename an import for a rewrite that it turns down', () => {
  const code = 'const { during } = async;\nduring(t, s, () => {});';
  expect(transform('async-v3', code, { provenOnly: true }).text).toBe(code);
});

test.each([
  ['./lib/flow.js', '../lib/flow'],
  ['lib/flow/index.js', '../lib/flow'],
  ['@acme/flow', '@acme/flow'],
  ['neo-async', 'neo-async'],
])('--module=%s is async in a file that requires %s', (module, specifier) => {
  const code = `require('${specifier}').whilst(() => true, s, c);`;
  expect(verdicts(transform('async-v3', code, { path: 'src/a.js', module }))).toEqual(['proven']);
});
