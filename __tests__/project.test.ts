import fs from 'node:fs';
import path from 'node:path';
import { ProjectReader } from '../lib/project/reader';
import { folderOf } from './support/command';

const asText = (content) =>
  typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content);
const projectOf = (files) =>
  folderOf(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, asText(content)])));
const factsOf = (files, file = 'src/deep/a.ts') => new ProjectReader().factsFor(path.join(projectOf(files), file));

const LIBRARY = { name: 'a', version: '1.0.0' };

test.each([
  [{ 'package.json': LIBRARY }, true, undefined],
  [{ 'package.json': `\uFEFF${JSON.stringify({ ...LIBRARY, type: 'module' })}` }, true, 'module'],
  [{ 'package.json': Buffer.from(`\uFEFF${JSON.stringify(LIBRARY)}`, 'utf16le') }, true, undefined],
  [{ 'package.json': { ...LIBRARY, private: true, type: 'commonjs' } }, false, 'commonjs'],
  [{ 'package.json': { name: 'a' } }, false, undefined],
  [{ 'package.json': LIBRARY, 'src/package.json': { type: 'module' } }, true, 'module'],
  [{ 'package.json': { ...LIBRARY, type: 'module' }, 'src/package.json': { private: true } }, false, undefined],
  [{ 'package.json': { private: true }, 'src/package.json': LIBRARY }, true, undefined],
  [{ 'package.json': '{ "name": "a", "version": "1.0.0", ' }, true, undefined],
  [{ 'package.json': 'null', 'tsconfig.json': '[', '.eslintrc/a': '', browserslist: 'what?' }, false, undefined],
])('package %j', (files, isPublished, packageType) => {
  const facts = factsOf(files);
  expect([facts.isPublished, facts.packageType, facts.es5Setting]).toEqual([isPublished, packageType, undefined]);
});

test('a workspace has its own ranges, and the versions that the root installed', () => {
  const files = {
    'package.json': { dependencies: { async: '^3.0.0' }, devDependencies: { '@types/async': '^3.2.0' } },
    'node_modules/async/package.json': { version: '3.2.6' },
    'node_modules/@types/async/package.json': { version: '3.2.26' },
    'src/package.json': { dependencies: { async: '^1.5.0' } },
    'src/node_modules/async/package.json': { version: '1.5.2' },
  };
  expect(factsOf(files).dependencies).toEqual({
    async: { range: '^1.5.0', installed: '1.5.2' },
    '@types/async': { range: '^3.2.0', installed: '3.2.26' },
  });
});

test('an installed package does not take the settings of the project around it', () => {
  const files = {
    'package.json': { type: 'module', engines: { node: '>=0.10' }, dependencies: { async: '^3.0.0' } },
    'tsconfig.json': { compilerOptions: { target: 'es5' } },
    'node_modules/async/package.json': { version: '3.2.6' },
  };
  expect({ ...factsOf(files, 'node_modules/b/a.ts') }).toEqual({
    isPublished: false,
    spreadsOnlyArrays: false,
    dependencies: { async: { installed: '3.2.6' } },
  });
});

describe('tsconfig.json', () => {
  const ES5 = { compilerOptions: { target: 'ES5' } };
  const withCompiler = (range) => ({ 'package.json': { devDependencies: { typescript: range } } });

  test.each([
    [true, '// old\n{ "compilerOptions": { /* "target": "es2020", */ "target": "es5", }, }', {}],
    [false, { compilerOptions: { target: 'es5', downlevelIteration: true } }, {}],
    [false, ES5, { 'src/tsconfig.json': { compilerOptions: { target: 'es2015' } } }],
    [true, { extends: './config/a' }, { 'config/a.json': { extends: '../b.json' }, 'b.json': ES5 }],
    [false, { extends: ['./a', './b'] }, { 'a.json': ES5, 'b.json': { compilerOptions: { target: 'esnext' } } }],
    [true, { extends: '@org/base' }, { 'node_modules/@org/base/tsconfig.json': ES5 }],
    [
      true,
      { extends: 'base/old' },
      { 'node_modules/base/package.json': { exports: { './old': './5.json' } }, 'node_modules/base/5.json': ES5 },
    ],
    [true, { ...ES5, extends: ['./tsconfig.json', 'missing', '', 'fs'] }, {}],
    [true, { files: [], references: [{ path: './app.json' }] }, { 'app.json': ES5 }],
    [true, {}, withCompiler('^4.9.0')],
    [false, {}, withCompiler('~6.0.0')],
    [false, { compilerOptions: { module: 'NodeNext' } }, withCompiler('^5.0.0')],
    [false, { extends: 'missing' }, withCompiler('^5.0.0')],
  ])('spreads only arrays: %s for %j', (expected, config, others) => {
    expect(factsOf({ 'tsconfig.json': config, ...others }).spreadsOnlyArrays).toBe(expected);
  });

  test.each([true, false])('it holds for JavaScript only under checkJs: %s', (checkJs) => {
    const files = { 'tsconfig.json': { compilerOptions: { target: 'es5', checkJs } } };
    expect(factsOf(files, 'a.js').spreadsOnlyArrays).toBe(checkJs);
  });
});

describe('the setting that shows ES5', () => {
  const manifest = (fields) => ({ 'package.json': fields });

  test.each([
    [manifest({ engines: { node: '>= 0.10.0' } }), /^engines\.node is ">= 0\.10\.0" in .*package\.json$/],
    [manifest({ engines: { node: '>=8 || ^4.5' } }), /^engines\.node/],
    [manifest({ browserslist: ['> 1%', 'last 2 versions', 'not ie <= 8'] }), /^browserslist includes ie 11/],
    [manifest({ browserslist: { production: ['safari >= 9'], development: ['last 1 chrome version'] } }), /safari 9/],
    [{ '.browserslistrc': '# ours\r\ndefaults\r\nIE 11\r\n' }, /ie 11 in .*\.browserslistrc$/],
    [manifest({ eslintConfig: { parserOptions: { ecmaVersion: 5 } } }), /ecmaVersion is 5 in .*package\.json$/],
    [{ '.eslintrc.yml': 'parserOptions:\n  ecmaVersion: 3', 'src/.eslintrc': { rules: {} } }, /ecmaVersion is 3/],
    [{ 'eslint.config.mjs': "export default [{ files: ['a/*'], languageOptions: { ecmaVersion: 5 } }]; /**/" }, /is 5/],
  ])('is in %j', (files, expected) => expect(factsOf(files).es5Setting).toMatch(expected));

  test.each([
    manifest({ engines: { node: '^10.5.0 || >=14.0' } }),
    manifest({ engines: { node: '*' } }),
    { ...manifest({ engines: { node: '>=4' } }), 'src/package.json': { engines: { node: '>=18' } } },
    manifest({ browserslist: 'defaults, not ie 11' }),
    manifest({ browserslist: 'last 2 versions, not dead' }),
    { browserslist: '[production]\nchrome 100\n[legacy]\nie 11' },
    { '.eslintrc.js': '// ecmaVersion: 5\nmodule.exports = { parserOptions: { ecmaVersion: 2015 } };' },
    { '.eslintrc.json': { parserOptions: { ecmaVersion: 5 } }, 'src/.eslintrc.yaml': 'env:\n  es6: true' },
  ])('is not in %j', (files) => expect(factsOf(files).es5Setting).toBeUndefined());

  test("is found without running the project's code", () => {
    const script = "require('fs').writeFileSync(__filename + '.ran', ''); module.exports = [];";
    const folder = projectOf({
      '.browserslistrc': 'extends browserslist-config-a\nie 11',
      'node_modules/browserslist-config-a/index.js': script,
      'eslint.config.js': script,
    });
    expect(new ProjectReader().factsFor(path.join(folder, 'a.js')).es5Setting).toMatch(/ie 11/);
    expect(fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ran'))).toEqual([]);
  });
});
