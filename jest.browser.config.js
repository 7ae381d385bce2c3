const quick = require('./jest.config');

// These tests need Chromium, which `npm test` must do without.
module.exports = { ...quick, testMatch: ['<rootDir>/__tests__/browser/*.browser.ts'] };
