module.exports = {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts', '<rootDir>/examples/__tests__/*.test.js'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  modulePathIgnorePatterns: ['<rootDir>/(bench|examples/legacy-app|__testfixtures__)/'],
  testTimeout: 180_000,
};
