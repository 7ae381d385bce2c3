module.exports = {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts', '<rootDir>/examples/__tests__/*.test.js'],
  // Tests run the built files, as users and the spawned commands do. That also lets c8 add up their coverage.
  resolver: '<rootDir>/__tests__/support/resolve-to-build.js',
  testEnvironment: '<rootDir>/__tests__/support/environment.js',
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  modulePathIgnorePatterns: ['<rootDir>/(bench|examples/legacy-app|__testfixtures__)/'],
  // By default one core stays free, which is half of a small CI machine.
  maxWorkers: '100%',
  testTimeout: 180_000,
};
