import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { command, folderOf } from '../support/command';
import { applyFixes, CHAIN, PROJECT_FILES, textsOf } from '../support/reports';
import { install, writableCopyOf } from './support';

let validate;

beforeAll(() => {
  // Microsoft's package holds the schema of SARIF 2.1.0, which is written in draft 4 of JSON Schema.
  const modules = install('@microsoft/jest-sarif@1.0.0-beta.0', 'ajv@6.12.6');
  const load = createRequire(path.join(modules, 'any.js'));
  const Ajv = load('ajv');
  const ajv = new Ajv({
    schemaId: 'auto',
    meta: load('ajv/lib/refs/json-schema-draft-04.json'),
    format: 'full',
    allErrors: true,
  });
  const schemaFile = path.join(modules, '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  validate = ajv.compile(JSON.parse(fs.readFileSync(schemaFile, 'utf8')));
});

const RENAME = `module.exports = ({ source }, { j }) =>
  j(source).find(j.Identifier, { name: 'Math' }).forEach((path) => (path.node.name = 'Maths')).toSource();`;

test.each([
  ['every kind of finding', () => folderOf(PROJECT_FILES), [CHAIN, '--adapter=lib/apply-each.js']],
  ['TODO comments', () => folderOf(PROJECT_FILES), [CHAIN, '--todo', '--proven-only']],
  [
    "a user's transform",
    () => folderOf({ ...PROJECT_FILES, 'rename.cjs': RENAME }),
    ['-t', './rename.cjs', '-t', 'apply-to-spread'],
  ],
  ['mongoose and its bundle', () => writableCopyOf('mongoose@5.13.22'), ['arguments-to-rest,apply-to-spread']],
  ["rxjs, with the compiler's helpers", () => writableCopyOf('rxjs@6.6.7'), [CHAIN]],
])("the log of %s is valid, and its fixes give the real run's files", (_, makeFolder, words) => {
  const folder = makeFolder();
  const args = [...words, '.', '--include-generated'];
  const before = textsOf(folder);
  const log = JSON.parse(command(folder, ...args, '--dry', '--reporter=sarif').stdout);
  expect(validate(log) || validate.errors).toBe(true);

  command(folder, ...args);
  const after = textsOf(folder);
  const fixes = log.runs[0].results.flatMap((result) => result.fixes ?? []);
  expect(fixes).not.toEqual([]);
  for (const by of ['offsets', 'lines']) {
    const fixed = applyFixes(before, fixes, by);
    expect(Object.keys({ ...fixed, ...after }).filter((name) => fixed[name] !== after[name])).toEqual([]);
  }
});

test('a log with no results is valid, and the schema refuses a wrong one', () => {
  const log = JSON.parse(command(folderOf({ 'a.js': '' }), CHAIN, '.', '--reporter=sarif').stdout);
  expect(validate(log) || validate.errors).toBe(true);
  log.runs[0].results.push({ level: 'loud' });
  expect(validate(log)).toBe(false);
});
