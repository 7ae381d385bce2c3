import fs from 'node:fs';
import path from 'node:path';
import { checkScan } from '../support/ladder-scan';
import { install } from './support';

const PACKAGES = [
  'effect@3.10.0',
  'rxjs@7.8.1',
  'mobx@6.13.0',
  'immer@10.1.1',
  '@tanstack/query-core@5.59.0',
  'fp-ts@2.16.9',
  '@types/node@20.16.0',
  '@types/lodash@4.17.7',
  'typeorm@0.3.20',
];
const FOLDERS = [
  'effect/src',
  'rxjs/src',
  'mobx/src',
  'immer/src',
  '@tanstack/query-core/src',
  'fp-ts/lib',
  '@types/node',
  '@types/lodash',
  'typeorm',
];

test('the scan hides no finding in real TypeScript, and passes few files to the parser', () => {
  const root = install(...PACKAGES);
  const files = FOLDERS.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(root, folder, name)),
  ).filter((file) => file.endsWith('.ts'));
  const results = files.map((file) => checkScan(file, fs.readFileSync(file, 'utf8'), 3));
  expect(results.flatMap(({ hidden }) => hidden)).toEqual([]);
  expect(results.filter(({ found }) => found > 0).length).toBeGreaterThan(20);
  expect(results.filter(({ isParsed }) => isParsed).length).toBeLessThan(50);
}, 900_000);
