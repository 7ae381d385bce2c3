import { command, contentsOf, folderOf, LEFT, NEW, OLD } from '../support/command';
import { transform, verdicts } from '../support/transform';

const IGNORE = 'variadic-codemods-ignore';
const COPY = 'return [].slice.call(arguments);';

test.each([
  `// ${IGNORE}\n${OLD}`,
  `${OLD} // ${IGNORE}`,
  `/* ${IGNORE} */ ${OLD}`,
  `// ${IGNORE}: it is hot\r\n// @ts-ignore\r\n${OLD}`,
  `// ${IGNORE}\n${LEFT}`,
  `// ${IGNORE}\nx = \`\n\${${OLD.slice(0, -1)}}\`;`,
  `x = <a>\n  {/* ${IGNORE} */}\n  {${OLD.slice(0, -1)}}\n</a>;`,
  `${OLD}\n\n/* ${IGNORE}-file */`,
  `// eslint-disable-next-line no-console, prefer-spread -- for IE\n${OLD}`,
  `${OLD} /* eslint-disable-line prefer-spread */`,
  `// ${IGNORE}\nfunction f() {\n  ${COPY}\n}`,
  `function f() {\n  // eslint-disable-next-line prefer-rest-params\n  ${COPY}\n}`,
  `function f() {\n  g(arguments.length);\n  ${COPY} // eslint-disable-line prefer-rest-params\n}`,
])('%j is left, and gets no TODO', (source) => {
  const result = transform('arguments-to-rest,apply-to-spread', source, { todo: true });
  expect([result.text, verdicts(result)]).toEqual([source, ['left ignored']]);
});

test.each([
  `a(); // ${IGNORE}\n`,
  `// ${IGNORE}\na();\n`,
  `// see ${IGNORE} in the docs\n`,
  `x = \`\n// ${IGNORE}-file\n\`;\n`,
  '/* eslint-disable prefer-spread */\n',
  '// eslint-disable-next-line prefer-rest-params, unicorn/prefer-spread\n',
  '// eslint-disable-next-line no-console -- not prefer-spread\n',
  '// eslint-disable-next-line prefer-spread\n\n',
])('%j does not cover the site after it', (before) => {
  expect(transform('apply-to-spread', before + OLD).text).toBe(before + NEW);
});

test('with the comments in place, --check passes', () => {
  const files = {
    'line.js': `${OLD} // ${IGNORE}`,
    'broken.js': `// ${IGNORE}-file\n${OLD} )`,
    'page.vue': `<!-- ${IGNORE}-file -->\n<script>${OLD}</script>`,
  };
  const folder = folderOf(files);
  expect(command(folder, 'apply-to-spread', '.', '--check')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('2 left'),
  });
  expect(contentsOf(folder)).toEqual(files);
});

test('a TODO that an earlier release wrote is known, whatever its words', () => {
  const source = `// TODO(variadic-codemods) apply-to-spread/lost-receiver: The words of that release.\n${LEFT};`;
  const [{ reason }] = transform('apply-to-spread', source).findings;
  const stored = source.replace('lost-receiver', reason);
  expect(transform('apply-to-spread', stored, { todo: true }).text).toBe(stored);
});
