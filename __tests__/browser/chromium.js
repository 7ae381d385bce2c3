const fs = require('node:fs');
const path = require('node:path');
const { chromium } = require('playwright-core');

/** Takes CHROMIUM_PATH, or a browser on PATH, or else the one of `npx playwright-core install chromium`. */
exports.launchChromium = function () {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    names.map((name) => path.join(folder, name)),
  );
  return chromium.launch({ executablePath: process.env.CHROMIUM_PATH || onPath.find((file) => fs.existsSync(file)) });
};
