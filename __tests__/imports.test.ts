import { originOf, possibleOriginsOf } from '../lib/analysis/imports';
import { scriptsOf } from '../lib/pipeline/scripts';
import { NO_PROJECT } from '../lib/project/facts';

const describeOrigin = (origin) => (origin ? `${origin.module ?? 'global'}:${origin.path.join('.')}` : 'unknown');

/** Traces the argument of `probe(...)`. */
function trace(code) {
  const source = scriptsOf('a.js', code, NO_PROJECT)[0].parse();
  const [node] = source.tree.parentOf(source.tree.namesOf('probe')[0]).arguments;
  return {
    must: describeOrigin(originOf(node, source)),
    may: [...possibleOriginsOf(node, source)].map(describeOrigin),
  };
}

test.each([
  `var a = require('m'); var a = require('m');`,
  `var a = null; function load() { a = require('m'); }`,
  `let a; function load() { a = a || require('m'); a ??= require('m'); }`,
  `var a = exports.a = require('m');`,
  `const a = fast ? require('m') : module.require('m');`,
  `const a = typeof require === 'function' && require('m');`,
  `const a = require.main.require('m');`,
  `const a = Npm.require('m');`,
  `const a = Meteor.npmRequire('m');`,
  `const load = createRequire(url), a = load('m');`,
  `import * as a from 'npm:m';`,
  `import * as a from 'npm:m@^2.6';`,
  `import * as a from 'https://esm.sh/m@2';`,
  `const a = require('../node_modules/m');`,
  `var a = __toESM(__require('m'), 1);`,
  `var a = _interopDefaultLegacy$1(require('m'));`,
  `var a = (0, tslib_1.__importStar)(require('m'));`,
  `var a = _interop_require_default._(require('m'));`,
  `var m = __webpack_require__('m'), get = __webpack_require__.n(m), a = get();`,
  `var a = require('m'); a = a && a.__esModule ? a.default : a;`,
])('%s', (code) => {
  expect(trace(`${code} probe(a.b);`).must).toBe('m:b');
});

test.each([
  [`let b; ({ b } = require('m')); probe(b);`, 'm:b'],
  [`import('m').then(({ b }) => probe(b));`, 'm:b'],
  [`import * as a from 'npm:@s/m@1/file.js'; probe(a);`, '@s/m/file.js:'],
  [`const a = require.main.require('./m'); probe(a);`, 'unknown'],
  [`const a = bundle.require('m'); probe(a);`, 'unknown'],
  [`var a = b, b = a; probe(a);`, 'unknown'],
  [`for (var a in require('m')) probe(a);`, 'unknown'],
])('%s comes from %s', (code, origin) => {
  expect(trace(code).must).toBe(origin);
});

test.each([
  [`const a = node ? require('m') : window.m; probe(a);`, ['m:', 'global:window.m']],
  [`var a = a || require('m'); probe(a);`, ['global:a', 'm:']],
  [`var a = require('m'); a = make(); probe(a);`, ['m:', 'unknown']],
  [`var a = require('m'); a = a.next; probe(a);`, ['m:', 'unknown']],
  [`var a = require('m'); a += 1; probe(a);`, ['m:', 'unknown']],
  [`function f(a = require('m')) { probe(a); }`, ['unknown', 'm:']],
  [`probe(exports.a = require('m'));`, ['unknown', 'm:']],
])('%s has no one origin', (code, may) => {
  expect(trace(code)).toEqual({ must: 'unknown', may });
});
