const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** Imports point one way, so each layer refuses the layers above it. */
function layer(files, above, paths = []) {
  const patterns = [{ regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message: 'Imports point one way.' }];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns, paths }] } };
}
const inputOutput = ['node:fs', 'node:fs/promises', 'node:child_process'];

module.exports = defineConfig(
  { ignores: ['dist', '__testfixtures__', 'examples', 'bench/.work'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [typescript.configs.strict] },
  {
    files: ['**/*.ts'],
    ignores: ['__tests__/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
  layer(['lib/**'], ['transforms', 'runner', 'cli', 'index'], inputOutput),
  layer(['transforms/**'], ['runner', 'cli', 'index'], inputOutput),
  layer(['runner/**'], ['cli', 'index']),
);
