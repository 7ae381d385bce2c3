import fs from 'node:fs';
import path from 'node:path';
import { migrate } from '../index';
import { folderOf, read, spawn } from './support/command';
import { transform, verdicts } from './support/transform';

const ID = 'apply-each-array-args';
const withAdapter = (code, options) => transform(ID, code, { adapter: 'each.js', ...options });
const REQUIRE = `const { applyEach } = require('./each.js');`;

test.each([
  `define(['async'], function (lib) { lib.applyEach(fns, 1, cb); });`,
  `define(['other', 'async/applyEach'], function (other, applyEach) { applyEach(fns, 1, cb); });`,
  `var _each = _interopRequireDefault(require('async/applyEach')); (0, _each.default)(fns, 1, cb);`,
  `const { default: run } = await import('async/applyEach.js'); run(fns, 1, cb);`,
  `import { default as lib } from 'async/dist/async.mjs'; lib?.applyEach(fns, 1, cb);`,
  `window.async.applyEach(fns, 1, cb);`,
  `applyEachSeries(fns, 1, cb);`,
])('follows %s', (code) => {
  const { text, findings } = transform(ID, code);
  expect(text).toBe(code.replace(' 1,', ' [1],'));
  expect(findings).toHaveLength(1);
});

test.each([
  `function applyEach() {} applyEach(fns, 1, cb);`,
  `import async from './async'; async.applyEach(fns, 1, cb);`,
  `import async from 'async'; { const async = other; async.applyEach(fns, 1, cb); }`,
  `this.applyEach(fns, 1, cb); tools.async.applyEach(fns, 1, cb);`,
])('not ours: %s', (code) => {
  expect(transform(ID, code)).toMatchObject({ findings: [], notices: [] });
});

describe('--adapter', () => {
  test.each([
    [
      'an import that is still used stays',
      `var async = require('async');\nasync.applyEach(fns, cb);\nasync.each();\n`,
      `var async = require('async');\nvar { applyEach } = require('./each.js');\napplyEach(fns, [], cb);\nasync.each();\n`,
    ],
    [
      'an alias goes, and then the import under it',
      `// Licence\nconst a = require('async');\nconst { applyEach: run } = a;\n\nrun(fns, cb);\n`,
      `// Licence\n${REQUIRE}\n\napplyEach(fns, [], cb);\n`,
    ],
    [
      'a call that is left keeps the old name',
      `import { applyEach } from "async"\r\napplyEach(fns, cb)\r\napplyEach(...all)\r\n`,
      `import { applyEach } from "async"\r\nimport { applyEach as applyEachWithArray } from "./each.js"\r\napplyEachWithArray(fns, [], cb)\r\napplyEach(...all)\r\n`,
    ],
    [
      'an import from an earlier run is reused',
      `${REQUIRE}\nconst async = require('async');\napplyEach(fns, [1], cb);\nasync.applyEach(fns, [1], cb);\n`,
      `${REQUIRE}\napplyEach(fns, [1], cb);\napplyEach(fns, [[1]], cb);\n`,
    ],
    [
      'the import goes below a shebang and a directive, and above a doc comment',
      `#!/usr/bin/env node\n'use strict';\n/** Runs. */\nfunction f() { require('async').applyEach(fns, cb); }\n`,
      `#!/usr/bin/env node\n'use strict';\n${REQUIRE}\n/** Runs. */\nfunction f() { applyEach(fns, [], cb); }\n`,
    ],
    [
      'the import comes before a declaration that makes the call',
      `var a = require('async'), started = a.applyEach(fns, cb);\n`,
      `${REQUIRE}\nvar started = applyEach(fns, [], cb);\n`,
    ],
    [
      'the import does not run on into a bracket',
      `(() => {\n  go()\n  require('async').applyEach(fns, cb)\n})()\n`,
      `${REQUIRE}\n(() => {\n  go()\n  applyEach(fns, [], cb)\n})()\n`,
    ],
    [
      'a property that keeps a name out of a rest element stays',
      `const { applyEach: run, ...others } = require('async');\nrun(fns, cb);\n`,
      `const { applyEach: run, ...others } = require('async');\n${REQUIRE}\napplyEach(fns, [], cb);\n`,
    ],
  ])('%s', (_, code, expected) => {
    expect(withAdapter(code)).toMatchObject({ text: expected, notices: [] });
    expect(withAdapter(expected)).toMatchObject({ text: expected, companions: [] });
  });

  test.each([
    ['src/a.ts', '', 'lib/each.ts', '../lib/each.js'],
    ['src/a.ts', './b', 'lib/each.ts', '../lib/each'],
    ['src/a.ts', './b.ts', 'src/each.ts', './each.ts'],
    ['a.ts', './b', 'each.mts', './each.mjs'],
    ['a.mjs', './b', '.tools/each.cjs', './.tools/each.cjs'],
  ])('%s, which imports "%s", names %s as %s', (file, sibling, adapter, specifier) => {
    const code = `import async from 'async';\nimport '${sibling || 'other'}';\nasync.applyEach(fns, cb);`;
    expect(withAdapter(code, { path: file, adapter }).text).toContain(`import { applyEach } from '${specifier}';`);
  });

  test.each([
    [`require('async').applyEach(fns, cb);`, { adapter: 'each.ts' }],
    [`require('async').applyEach(fns, cb);`, { path: '' }],
    [`define(function (require) { require('async').applyEach(fns, cb); });`, {}],
    [`async.applyEach(fns, cb); if (typeof module === 'object') module.exports = 1;`, {}],
  ])('%s cannot import it with %j', (code, options) => {
    expect(verdicts(withAdapter(code, options))).toEqual(['left cannot-import']);
  });

  test('--proven-only adds no import for a rewrite that it turns down', () => {
    const code = 'module.exports = () => async.applyEach(fns, cb);';
    expect(withAdapter(code, { provenOnly: true })).toMatchObject({ text: code, companions: [] });
  });

  test.each([ID, 'async-v3'])('%s never rewrites the adapter', (id) => {
    const own = `const async = require('async');\nexports.applyEach = (fns, args, cb) => async.applyEach(fns, ...args, cb);`;
    expect(transform(id, own, { path: 'each.js', adapter: './each.js' }).text).toBe(own);
  });

  test.each([
    ['commonjs', 'a.mjs'],
    ['module', 'a.js'],
  ])('a run writes a .js adapter that loads in a package of type %s, once', async (type, file) => {
    const program = `import async from 'async';\nasync.applyEach([(x, k) => k(null, x)], [1], (_, all) => console.log(JSON.stringify(all)));\n`;
    const folder = folderOf({ 'package.json': JSON.stringify({ type }), [`src/${file}`]: program });
    const adapter = path.join(folder, 'src/lib/each.js');
    const run = (options) => migrate(ID, path.join(folder, 'src'), { adapter, force: true, ...options });
    expect(JSON.stringify(await run({ dry: true }))).toContain('each.js');
    expect(fs.existsSync(path.join(folder, 'src/lib'))).toBe(false);

    expect(JSON.stringify(await run())).not.toContain('No published async');
    expect(spawn(process.execPath, [`src/${file}`], folder).stdout).toBe('[[1]]\n');

    fs.writeFileSync(path.join(folder, 'src/lib/each.js'), '// mine\n');
    fs.writeFileSync(path.join(folder, 'src', file), program);
    await run();
    expect(read(folder, `src/${file}`)).toContain('./lib/each.js');
    expect(read(folder, 'src/lib/each.js')).toBe('// mine\n');
  });
});
