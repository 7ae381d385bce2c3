import path from 'node:path';
import { BIN, command, folderOf, LEFT, OLD, reporting, spawn } from '../support/command';
import { applyFixes, CHAIN, HOSTILE_NAME, MARKUP, PROJECT_FILES, textsOf } from '../support/reports';

const ARGS = [CHAIN, '.', '--adapter=lib/apply-each.js', '--cpus=1'];
const folder = folderOf(PROJECT_FILES);
let real;

beforeAll(() => {
  const written = folderOf(PROJECT_FILES);
  const { report } = reporting(written, ...ARGS);
  const findings = report.files.flatMap((file) => file.findings.map((finding) => ({ ...finding, path: file.path })));
  real = { report, files: textsOf(written), toShow: findings.filter((finding) => finding.path !== 'src/fine.js') };
});

describe('sarif', () => {
  let run;
  const resultsIn = (name) =>
    run.results.filter(
      ({ locations }) => decodeURIComponent(locations[0].physicalLocation.artifactLocation.uri) === name,
    );
  const fixesOf = (results) => results.flatMap(({ fixes = [] }) => fixes);

  beforeAll(() => {
    [run] = JSON.parse(command(folder, ...ARGS, '--dry', '--reporter=sarif').stdout).runs;
  });

  test('has the findings of the JSON report, but for those that are fine as written', () => {
    const places = run.results
      .filter(({ ruleId }) => ruleId !== 'clean-up')
      .map(({ locations: [{ physicalLocation }], properties }) => {
        const { artifactLocation, region } = physicalLocation;
        return [decodeURIComponent(artifactLocation.uri), region.startLine, region.startColumn, properties.outcome];
      });
    expect(places).toEqual(real.toShow.map(({ path, line, column, outcome }) => [path, line, column, outcome]));
  });

  test('has a rule for each reason, with its advice', () => {
    const { rules } = run.tool.driver;
    expect(run.results.map(({ ruleIndex }) => rules[ruleIndex].id)).toEqual(run.results.map(({ ruleId }) => ruleId));
    const [left] = resultsIn('src/left.js');
    expect([left.level, left.ruleId, left.fixes]).toEqual(['note', 'apply-to-spread/detached-method', undefined]);
    expect(left.message.text).toContain(rules[left.ruleIndex].help.text);
    expect(rules[resultsIn('src/assumed.js')[0].ruleIndex].shortDescription.text).toContain('assumes that');
  });

  test.each(['offsets', 'lines'])("its fixes, applied by %s, give the real run's files", (by) => {
    expect(applyFixes(PROJECT_FILES, fixesOf(run.results), by)).toEqual(real.files);
  });

  test('a fix is whole, so that it can be applied without the others', () => {
    const eachAlone = (name) => fixesOf(resultsIn(name)).map((fix) => applyFixes(PROJECT_FILES, [fix])[name]);
    expect(eachAlone('src/proven.js')).toEqual([
      'Math.max(1, 2);\nMath.min.apply(null, [3, 4]);\n',
      'Math.max.apply(null, [1, 2]);\nMath.min(3, 4);\n',
    ]);
    // A spread needs its rest parameter, and each call needs the import of the adapter.
    for (const name of ['src/chained.js', 'src/publish.js']) {
      expect(resultsIn(name)).toHaveLength(2);
      expect(eachAlone(name)).toEqual([real.files[name]]);
    }
  });

  test('quoted code is no placeholder and no link', () => {
    expect(resultsIn('src/markup.js')[1].message.text).toContain('{{0}} \\[a\\](b)');
  });

  test('a file that failed is a notification', () => {
    const [{ executionSuccessful, toolExecutionNotifications }] = run.invocations;
    expect(executionSuccessful).toBe(false);
    const errors = toolExecutionNotifications.filter(({ level }) => level === 'error');
    expect(errors.map(({ message }) => message.text)).toEqual([expect.stringContaining('src/broken.js')]);
  });
});

describe('github', () => {
  let result;

  beforeAll(() => {
    const env = { GITHUB_WORKSPACE: path.dirname(folder) };
    result = spawn(process.execPath, [BIN, ...ARGS, '--check', '--reporter=github'], folder, { env });
  });

  test('each line is one annotation, with a path from the top of the checkout', () => {
    const annotations = result.stdout
      .trimEnd()
      .split(/[\r\n]/)
      .map((line) => {
        const [, level, list] = /^::(error|warning|notice) ([^:]+)::./.exec(line);
        const pairs = list.split(',').map((pair) => /^(\w+)=(.*)$/.exec(pair));
        return { level, ...Object.fromEntries(pairs.map(([, name, value]) => [name, decodeURIComponent(value)])) };
      });
    const inCheckout = (name) => `${path.basename(folder)}/${name.replace('\u001B', '\\u001b')}`;
    expect(annotations.filter(({ level }) => level === 'error')).toMatchObject([{ file: inCheckout('src/broken.js') }]);
    expect(annotations.filter(({ line, title }) => line && title !== 'clean-up')).toMatchObject(
      real.toShow.map(({ path: name, line, outcome }) => ({
        level: outcome === 'left' ? 'notice' : 'warning',
        file: inCheckout(name),
        line: String(line),
      })),
    );
  });

  test('an annotation shows the new code', () => {
    expect(result.stdout).toContain('::This can be rewritten as `Math.max(1, 2)`.');
    expect(result.stdout).toContain('%250A');
  });

  test('a file name starts no command on stderr either', () => {
    expect(result.stderr).toContain('set-output');
    expect(result.stderr).not.toMatch(/^\s*::|##\[/m);
    expect(result.stderr).not.toContain('\u001B');
  });

  test('--check names the files that would change, and writes nothing', () => {
    const named = result.stderr.match(/(?<=^would change: ).*/gm);
    const changed = real.report.files.filter(({ status }) => status === 'changed').map((file) => file.path);
    expect(named).toHaveLength(changed.length);
    expect(named).toEqual(expect.arrayContaining(changed.filter((name) => name !== HOSTILE_NAME)));
    expect(textsOf(folder)).toEqual(PROJECT_FILES);
  });
});

describe('html', () => {
  const MINIFIED = `${'a();'.repeat(20_000)}${OLD}${'a();'.repeat(20_000)}${LEFT};${'a();'.repeat(20_000)}`;
  let page;

  beforeAll(() => {
    const files = { ...PROJECT_FILES, 'long.js': MINIFIED };
    page = command(folderOf(files), ...ARGS, '--dry', '--include-generated', '--reporter=html').stdout;
  });

  test('marks the changed words, and has assumed changes first and left sites last', () => {
    expect(page).toContain('emitter.emit<del>.apply</del>(<del>emitter, </del>details);');
    expect(page).toContain('emitter.emit(<ins>...</ins>details);');
    expect(page.match(/(?<=<section id=")[\w-]+/g)).toEqual(['assumed', 'proven', 'clean-up', 'left', 'fine']);
  });

  test("a rewrite's diff includes the declaration that it removes", () => {
    const cards = page.match(/<article data-path="src\/copy\.js".*?<\/article>/g);
    expect(cards).toEqual([expect.stringMatching(/class="removed" data-line="2"/)]);
  });

  test('where overloads become one, only the most alike of them has marks', () => {
    const [card] = page.match(/<article data-path="types\/store\.d\.ts".*?<\/article>/);
    const removed = card.match(/<div class="removed".*?<\/div>/g);
    expect([removed.length, removed.filter((row) => row.includes('<del>')).length]).toEqual([3, 1]);
  });

  test('source text and file names stay text', () => {
    expect(page).not.toContain(MARKUP);
    expect(page).not.toContain('<img');
    expect(page).toContain('&lt;/script&gt;&lt;img src=x');
  });

  test('shows only the surroundings of a site in a minified line', () => {
    expect(page).toContain('a();Math.max<del>');
    expect(page.length).toBeLessThan(MINIFIED.length / 4);
  });
});

test('the text report says what each outcome means', () => {
  const { stderr } = command(folder, 'apply-to-spread', 'src/proven.js', 'src/assumed.js', 'src/left.js', '--dry');
  expect(stderr).toMatch(/^proven: would be rewritten[^]*^assumed: [^]*It assumes that[^]*^left: [^]*src\/left.js:1:/m);
  expect(stderr).not.toContain('Rewritten.');
});
