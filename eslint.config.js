const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** Imports point one way, so each layer refuses the layers above it. */
function layer(files, above, paths = [], more = []) {
  const patterns = [{ regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message: 'Imports point one way.' }, ...more];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns, paths }] } };
}
const inputOutput = ['node:fs', 'node:fs/promises', 'node:child_process'];

const transformIds = readdirSync(join(__dirname, 'transforms')).flatMap((name) => /^(.+)\.ts$/.exec(name)?.[1] ?? []);

/** A transform also refuses every other transform. What two of them need belongs in lib/. */
function transformLayer(id) {
  const others = transformIds.filter((other) => other !== id).join('|');
  const independence = {
    regex: `^(\\.\\.?/)+(transforms/)?(${others})(\\.[jt]s)?(/|$)`,
    message: 'No transform imports another.',
  };
  return layer([`transforms/${id}.ts`, `transforms/${id}/**`], ['runner', 'cli', 'index'], inputOutput, [independence]);
}

module.exports = defineConfig(
  { ignores: ['dist', '__testfixtures__', 'examples', 'bench/.work', 'coverage'] },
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
  layer(['lib/project/**'], ['transforms', 'runner', 'cli', 'index']),
  ...transformIds.map(transformLayer),
  layer(['runner/**'], ['cli', 'index']),
);
