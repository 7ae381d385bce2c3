// Makes docs/report.png from the example project. Run it after a build: node __tests__/browser/screenshot.js
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { launchChromium } = require('./chromium');

const PROJECT = path.join(__dirname, '../..');

async function main() {
  const args = ['overloads-to-variadic,async-v3,apply-to-spread', '.', '--dry', '--reporter=html'];
  const html = execFileSync(process.execPath, [path.join(PROJECT, 'dist/cli/main.js'), ...args], {
    cwd: path.join(PROJECT, 'examples/legacy-app'),
    encoding: 'utf8',
  });
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1180, height: 1800 } });
  await page.setContent(html);
  const { y, height } = await page.locator('#proven article').first().boundingBox();
  await page.screenshot({
    path: path.join(PROJECT, 'docs/report.png'),
    clip: { x: 0, y: 0, width: 1180, height: y + height + 8 },
  });
  await browser.close();
}

main();
