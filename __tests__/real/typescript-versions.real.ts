import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compile } from '../support/compile';
import { comparisonWithLongerLadder, FAMILIES, FAMILY_GLOBALS } from '../support/ladders';
import { transform } from '../support/transform';
import { install } from './support';

/** The last patch of each minor release that is tried. */
const VERSIONS = ['3.9.10', '4.0.8', '4.1.6', '4.2.4', '4.4.4', '4.5.5', '4.9.5', '5.4.5'];
const OPTIONS = { target: 'es2018', lib: ['es2018'], module: 'commonjs' };

const rewrite = (text) => transform('overloads-to-variadic', text, { path: 'api.ts', extend: true }).text;

test('the docs name the lowest TypeScript for each family', () => {
  const families = Object.keys(FAMILIES);
  const files = Object.assign(
    { 'globals.d.ts': FAMILY_GLOBALS },
    ...families.map((family, index) => comparisonWithLongerLadder(family, index, rewrite)),
  );
  const errors = VERSIONS.map((version) =>
    compile(files, OPTIONS, createRequire(path.join(install(`typescript@${version}`), '_'))('typescript')),
  );
  const lowestFor = (index) => {
    const lastFailure = errors.findLastIndex((list) => list.some((error) => error.includes(`-${index}.ts:`)));
    return VERSIONS[lastFailure + 1]?.replace(/\.\d+$/, '');
  };

  const page = fs.readFileSync(path.join(__dirname, '../../docs/transforms/overloads-to-variadic.md'), 'utf8');
  const documented = [...page.matchAll(/^\| ([a-z ]+) \|.* \| (\d\.\d) \|$/gm)].map(([, family, version]) => [
    family,
    version,
  ]);
  expect(Object.fromEntries(documented)).toEqual(
    Object.fromEntries(families.map((family, index) => [family, lowestFor(index)])),
  );
}, 900_000);
