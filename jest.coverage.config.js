const quick = require('./jest.config');

// c8 adds up V8's coverage of every process and thread. For that they must all run the same files: the built ones.
module.exports = { ...quick, resolver: '<rootDir>/__tests__/support/resolve-to-build.js' };
