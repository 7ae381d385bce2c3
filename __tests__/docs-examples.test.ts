import path from 'node:path';
import { migrate } from '../index';
import { COMMON_REASONS } from '../lib/findings';
import { loadCodemod, transformIds } from '../runner/registry';
import { command, folderOf, PROJECT, read } from './support/command';

/**
 * The example for an id is the first code block under its heading. JSON after the block's language sets the scene:
 * `path`, `options`, other `files`, and on the command's page the `transform`.
 */
function exampleFor(page, id) {
  const section = page.split(/^(?=#+ )/m).find((each) => each.split('\n')[0].includes(`\`${id}\``)) ?? '';
  const [, language, scene, code] = /^```(\w+) *(.*)\n([^]*?)^```/m.exec(section) ?? [];
  if (!code) throw new Error(`there is no heading for \`${id}\` with an example under it`);
  return { path: `example.${language}`, code, ...JSON.parse(scene || '{}') };
}

async function reasonsFound({ transform, path: name, code, options = {}, files = {} }) {
  const texts = Object.entries(files).map(([file, text]) => [
    file,
    typeof text === 'string' ? text : JSON.stringify(text),
  ]);
  // An empty package.json keeps whatever lies above the temporary folder out of the project's facts.
  const folder = folderOf({ 'package.json': '{}', ...Object.fromEntries(texts), [name]: code });
  const inFolder = (key, file) => options[key] && { [key]: path.join(folder, file) };
  const placed = { ...options, ...inFolder('adapter', options.adapter), ...inFolder('typecheck', 'tsconfig.json') };
  const report = await migrate(transform, path.join(folder, name), { ...placed, dry: true });
  return report.files.flatMap(({ message, findings }) => message ?? findings.map(({ reason }) => reason));
}

describe.each(transformIds)('%s', (transform) => {
  const { reasons, assumptions } = loadCodemod(transform);

  test.each([...Object.keys(reasons), ...Object.keys(assumptions)])(
    'the example of %s gives that finding',
    async (id) => {
      const example = exampleFor(read(PROJECT, `docs/transforms/${transform}.md`), id);
      expect(await reasonsFound({ transform, ...example })).toContain(id);
    },
  );
});

// Only an answer on a terminal gives `declined`. The tests of --interactive show it.
test.each(Object.keys(COMMON_REASONS).filter((id) => id !== 'declined'))(
  'the example of %s gives that finding',
  async (id) => {
    expect(await reasonsFound(exampleFor(read(PROJECT, 'docs/command.md'), id))).toContain(id);
  },
);

test('the text report on the page is what the command prints', () => {
  const [, args, shown] = /^```console\n\$ variadic-codemods (.*)\n([^]*?)^```/m.exec(read(PROJECT, 'docs/reports.md'));
  expect(command(path.join(PROJECT, 'examples/legacy-app'), ...args.split(' ')).stderr).toBe(shown);
});
