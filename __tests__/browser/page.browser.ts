import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { command, folderOf, LEFT, OLD, reporting } from '../support/command';
import { CHAIN, MARKUP, PROJECT_FILES } from '../support/reports';
import { launchChromium } from './chromium';

const ARGS = [CHAIN, '.', '--adapter=lib/apply-each.js', '--include-generated', '--dry'];
const project = folderOf(PROJECT_FILES);
const pageOf = (folder) => {
  const html = command(folder, ...ARGS, '--reporter=html').stdout;
  return pathToFileURL(path.join(folderOf({ 'report.html': html }), 'report.html')).href;
};

let browser, page, projectUrl, report, problems;

async function open(url, options = {}) {
  page = await browser.newPage(options);
  page.on('console', (message) => problems.push(`console: ${message.text()}`));
  page.on('pageerror', (error) => problems.push(`error: ${error.message}`));
  page.on('dialog', (dialog) => (problems.push('dialog'), dialog.dismiss()));
  page.on('request', (request) => request.url() !== url && problems.push(`request: ${request.url()}`));
  await page.goto(url);
}

const shownPaths = () => page.locator('article:visible').evaluateAll((cards) => cards.map((card) => card.dataset.path));
const status = () => page.getByRole('status').textContent();
const focusedPlace = () => page.locator('article:focus h4').textContent();

beforeAll(async () => {
  browser = await launchChromium();
  projectUrl = pageOf(project);
  ({ report } = reporting(project, ...ARGS));
});
afterAll(() => browser?.close());
beforeEach(() => void (problems = []));
afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

test('the chart has the totals of the report, and its bars are to scale', async () => {
  await open(projectUrl);
  const findings = report.files.flatMap((file) => file.findings).filter((each) => each.transform === 'apply-to-spread');
  const total = (outcome) => findings.filter((each) => each.outcome === outcome).length;
  const row = page.getByRole('row', { name: /^apply-to-spread/ });
  const [, proven, assumed, left, fine] = (await row.getByRole('cell').allTextContents()).map(Number);
  expect([proven, assumed, left + fine]).toEqual(['proven', 'assumed', 'left'].map(total));
  const width = async (category) => (await row.locator(`i.${category}`).boundingBox()).width;
  expect((await width('proven')) / (await width('left'))).toBeCloseTo(proven / left, 1);
});

test('the filters work, alone and together', async () => {
  await open(projectUrl);
  const sites = report.summary.proven + report.summary.assumed + report.summary.left;
  expect(await status()).toBe(`${sites} of ${sites} sites`);

  await page.getByLabel('Path').fill('SRC/CHAINED');
  expect(await shownPaths()).toEqual(['src/chained.js', 'src/chained.js']);
  await page.getByLabel('Transform', { exact: true }).selectOption('arguments-to-rest');
  expect([await shownPaths(), await status()]).toEqual([['src/chained.js'], `1 of ${sites} sites`]);
  await page.getByLabel('Transform', { exact: true }).selectOption('overloads-to-variadic');
  expect(await page.getByText('Nothing matches').isVisible()).toBe(true);
  await page.getByLabel('Path').fill('');
  expect(await shownPaths()).toEqual(['types/store.d.ts']);

  await page.getByLabel('Transform', { exact: true }).selectOption('apply-to-spread');
  for (const name of ['proven', 'left to do', 'left, but fine']) await page.getByRole('checkbox', { name }).uncheck();
  expect(await shownPaths()).toEqual(['src/assumed.js']);
  expect(await page.locator('h2:visible').allTextContents()).toEqual(['Changes to review']);
});

test('markup in source and in file names stays text', async () => {
  await open(projectUrl);
  expect([await page.locator('img').count(), await page.locator('script').count()]).toEqual([0, 1]);
  await page.getByLabel('Path').fill('markup');
  expect(await page.locator('article:visible .added').first().innerText()).toBe(`Math.max('${MARKUP}');`);
  await page.getByLabel('Path').fill('<img');
  expect(await page.locator('article:visible h4').first().innerText()).toContain(`"'><img src=x onerror=alert(1)>`);
});

test('it is usable by keyboard', async () => {
  await open(projectUrl);
  await page.keyboard.press('/');
  await page.keyboard.type('proven.js');
  await page.keyboard.press('Enter');
  expect(await focusedPlace()).toBe('src/proven.js:1:1');
  await page.keyboard.press('j');
  expect(await focusedPlace()).toBe('src/proven.js:2:1');
  await page.keyboard.press('k');
  expect(await focusedPlace()).toBe('src/proven.js:1:1');

  // Back over the heading of the group, to the button that collapses all groups.
  for (const key of ['Shift+Tab', 'Shift+Tab', 'Enter']) await page.keyboard.press(key);
  expect(await shownPaths()).toEqual([]);
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  expect(await shownPaths()).toHaveLength(2);
});

test('it follows the light or dark setting, and fits a phone', async () => {
  await open(projectUrl, { viewport: { width: 375, height: 700 } });
  const brightness = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    return Number((await page.evaluate('getComputedStyle(document.body).backgroundColor')).match(/\d+/)[0]);
  };
  expect(await brightness('light')).toBeGreaterThan(200);
  expect(await brightness('dark')).toBeLessThan(50);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(375);
});

test('of 4,000 findings in minified lines it lays out a few, and all can be reached', async () => {
  await open(pageOf(folderOf({ 'a.js': OLD.repeat(2000), 'b.js': `${LEFT};`.repeat(1999), 'last.js': LEFT })));
  expect([(await shownPaths()).length, await status()]).toEqual([10, '4,000 of 4,000 sites']);
  await page.getByRole('button', { name: 'Show 100 more' }).first().click();
  expect(await shownPaths()).toHaveLength(110);
  expect(await focusedPlace()).toBe(`a.js:1:${5 * OLD.length + 1}`);
  await page.getByLabel('Path').fill('last');
  expect(await shownPaths()).toEqual(['last.js']);
});

test('without JavaScript it shows every finding', async () => {
  await open(pageOf(folderOf({ 'a.js': `${OLD}\n`.repeat(8) })), { javaScriptEnabled: false });
  expect(await page.locator('article:visible').count()).toBe(8);
});

test('a run with no findings says so', async () => {
  await open(pageOf(folderOf({ 'a.js': '' })));
  expect(await page.getByText('found nothing to change').isVisible()).toBe(true);
});
