import fs from 'node:fs';
import path from 'node:path';
import { contentsOf, folderOf, read, reporting, spawn } from '../support/command';
import { linesTouched, treeOf } from '../support/trees';
import { install } from './support';

const codemods = () => install('react-codemod@5.4.4', 'types-react-codemod@3.5.3', 'jest-codemods@0.35.0');

const fixturesOf = (name) => () => {
  const all = contentsOf(path.join(codemods(), 'react-codemod/transforms/__testfixtures__'));
  return Object.entries(all).filter(([file]) => file.startsWith(name) && /\.input\.js$/.test(file));
};

const sourceOf = (spec, folder, pattern) => () => {
  const all = contentsOf(path.join(install(spec), spec.replace(/(?<=.)@.*/, ''), folder));
  return Object.entries(all).filter(([file]) => pattern.test(file));
};

const REACT_15 = sourceOf('react-select@1.0.0-rc.3', 'src', /\.js$/);
const REACT_16 = sourceOf('react-dates@12.7.1', 'src', /\.jsx$/);
const TYPED_REACT = sourceOf('@blueprintjs/core@3.10.0', 'src/components', /\.tsx$/);
const HOOKS = sourceOf('@blueprintjs/core@4.20.2', 'src', /(?:ontext|ooks|panel-stack2).*\.tsx$/);

const react = (name, ...real) => [
  [`react-codemod/transforms/${name}`, 'its fixtures', fixturesOf(name)],
  ...real.map((input) => [`react-codemod/transforms/${name}`, 'real code', input]),
];

const RUNS = [
  ...react('rename-unsafe-lifecycles', REACT_16),
  ...react('React-PropTypes-to-prop-types', REACT_15),
  ...react('class', REACT_15),
  ...react('manual-bind-to-arrow', REACT_16),
  ...react('update-react-imports', REACT_16),
  ...react('create-element-to-jsx'),
  ...react('error-boundaries'),
  ...react('findDOMNode'),
  ...react('sort-comp', REACT_16),
  ['types-react-codemod/transforms/deprecated-sfc', 'real code', TYPED_REACT],
  ['types-react-codemod/transforms/scoped-jsx', 'real code', TYPED_REACT],
  ['types-react-codemod/transforms/implicit-children', 'real code', HOOKS],
  ['jest-codemods/dist/transformers/tape', 'real code', sourceOf('pull-stream@3.6.14', 'test', /\.js$/)],
  [
    'jest-codemods/dist/transformers/chai-should',
    'real code',
    sourceOf('es6-shim@0.35.8', 'test', /^(?:json|map|math|number)\.js$/),
  ],
  ['jest-codemods/dist/transformers/jasmine-globals', 'real code', sourceOf('es5-shim@4.6.7', 'tests/spec', /\.js$/)],
];

const parses = (text, name) => {
  try {
    return Boolean(treeOf(text, name));
  } catch {
    return false;
  }
};

test.each(RUNS)('%s on %s gives the tree that jscodeshift gives, in no more lines', (subpath, _, input) => {
  const files = Object.fromEntries(input().map(([name, text]) => [name, Buffer.from(text, 'latin1')]));
  const [original, stock, ours] = [folderOf(files), folderOf(files), folderOf(files)];
  fs.symlinkSync(codemods(), path.join(ours, 'node_modules'));

  const parser = subpath.startsWith('types-') ? 'tsx' : 'babel';
  const args = [
    '-t',
    path.join(codemods(), `${subpath}.js`),
    `--parser=${parser}`,
    '--extensions=js,jsx,tsx',
    '--run-in-band',
    '.',
  ];
  const { stdout } = spawn(process.execPath, [require.resolve('jscodeshift/bin/jscodeshift.js'), ...args], stock);
  const { report } = reporting(ours, '-t', subpath, '.', '--include-generated');

  const lines = { stock: 0, ours: 0 };
  for (const { path: name, status } of report.files) {
    const [before, theirs, mine] = [original, stock, ours].map((folder) => read(folder, name));
    // jscodeshift's default parser refuses Flow types, which we read.
    if (stdout.includes(`${name} Transformation error`)) continue;
    // jscodeshift writes output that does not parse. We fail the file, and keep it.
    if (status === 'failed')
      expect([name, mine, parses(theirs, name) && theirs !== before]).toEqual([name, before, false]);
    if (status === 'failed' || (theirs === before && mine === before)) continue;
    const touched = { stock: linesTouched(before, theirs), ours: linesTouched(before, mine) };
    expect({
      name,
      isSameTree: treeOf(mine, name) === treeOf(theirs, name),
      extraLines: Math.max(0, touched.ours - touched.stock),
    }).toEqual({ name, isSameTree: true, extraLines: 0 });
    lines.stock += touched.stock;
    lines.ours += touched.ours;
  }
  expect(lines.ours).toBeGreaterThan(0);
  process.stdout.write(
    `${subpath}: ${report.summary.changed} files, ${lines.ours} lines (jscodeshift: ${lines.stock})\n`,
  );
});
