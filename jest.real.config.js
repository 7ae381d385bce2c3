const quick = require('./jest.config');

// These tests install real packages, so they need the network the first time, and take minutes.
module.exports = { ...quick, testMatch: ['<rootDir>/__tests__/real/*.real.ts'], maxWorkers: 1, testTimeout: 900_000 };
