import fs from 'node:fs';
import path from 'node:path';
import { COMMON_REASONS } from '../lib/findings';
import { loadCodemod, transformIds } from '../runner/registry';
import { command, PROJECT, read } from './support/command';
import { fixtures } from './support/fixtures';

describe.each(transformIds)('%s', (id) => {
  const { reasons, assumptions } = loadCodemod(id);
  const ids = [...Object.keys(reasons), ...Object.keys(assumptions)];

  test('its page explains every reason and assumption, and the README links to it', () => {
    const page = read(PROJECT, `docs/transforms/${id}.md`);
    expect(ids.filter((each) => !page.includes(`\`${each}\``))).toEqual([]);
    expect(read(PROJECT, 'README.md')).toContain(`(docs/transforms/${id}.md)`);
  });

  test('its fixtures show every reason and assumption', () => {
    const words = fixtures
      .filter((fixture) => fixture.id === id)
      .flatMap(({ findingsFile }) => fs.readFileSync(findingsFile, 'utf8').split(/\s/));
    expect(ids.filter((each) => !words.includes(each))).toEqual([]);
  });
});

test('the registry lists every transform on disk', () => {
  const entries = fs.readdirSync(path.join(PROJECT, 'transforms')).filter((name) => name.endsWith('.ts'));
  expect(entries.sort()).toEqual(transformIds.map((id) => `${id}.ts`).sort());
});

test("the command's page has every flag and common reason", () => {
  const page = read(PROJECT, 'docs/command.md');
  const flags = command(PROJECT, '--help').stdout.match(/--[a-z-]+/g);
  expect([...flags, ...Object.keys(COMMON_REASONS)].filter((each) => !page.includes(each))).toEqual([]);
});

test("the README's before and after are what its command prints", () => {
  const readme = read(PROJECT, 'README.md');
  const [, args] = /node dist\/cli\/main\.js (.+ --dry)$/m.exec(readme);
  const printed = command(PROJECT, ...args.split(' ')).stdout.replace(/^([-+ ]) */gm, '$1');
  const shown = /```diff\n([^]*?)```/
    .exec(readme)[1]
    .replace(/^([-+ ]) */gm, '$1')
    .match(/^[-+].*/gm);
  expect(shown.filter((line) => !printed.includes(`${line}\n`))).toEqual([]);
});

test('links between pages lead somewhere', () => {
  const pages = [
    'README.md',
    ...fs.readdirSync(path.join(PROJECT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
  ];
  const targets = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...read(PROJECT, page).matchAll(/\]\((?!http)([\w./-]+)(?:#[\w-]+)?\)/g)].map(([, link]) =>
        path.join(path.dirname(page), link),
      ),
    );
  expect(targets.filter((target) => !fs.existsSync(path.join(PROJECT, target)))).toEqual([]);
});
