const fs = require('node:fs');
const path = require('node:path');

const BIN = path.join(__dirname, '../dist/cli/main.js');

/** With `--include-generated`, we do the same files as the other tools. With no transforms, it is the survey. */
const ours = (...transforms) => [process.execPath, BIN, ...transforms, '.', '--include-generated'];

/** The native program itself, so that a peer does not pay for its Node wrapper. */
function nativeBinary(modules, scope, name) {
  const found = fs
    .readdirSync(path.join(modules, scope))
    .filter((folder) => folder.startsWith('cli-'))
    .sort()
    .map((folder) => path.join(modules, scope, folder, name))
    .find((file) => fs.existsSync(file));
  if (!found) throw new Error(`${scope} has no ${name} for this platform`);
  return found;
}

function biomeIn(modules, ...rules) {
  const only = rules.map((rule) => `--only=${rule}`);
  return [
    nativeBinary(modules, '@biomejs', 'biome'),
    'lint',
    ...only,
    '--write',
    '--unsafe',
    '--files-max-size=20000000',
    '.',
  ];
}

/** The other work that is timed, each beside Biome's nearest rules. */
function workloadsIn(modules) {
  const ladders = biomeIn(modules, 'style/useUnifiedTypeSignatures');
  const both = biomeIn(modules, 'complexity/noArguments', 'style/useSpreadOverApply');
  return [
    { name: '`overloads-to-variadic`', corpus: 'typescript', ours: ours('overloads-to-variadic'), biome: ladders },
    {
      name: '`arguments-to-rest,apply-to-spread`',
      corpus: 'javascript',
      ours: ours('arguments-to-rest,apply-to-spread'),
      biome: both,
    },
    { name: 'the survey', corpus: 'typescript', ours: ours() },
    { name: 'the survey', corpus: 'javascript', ours: ours() },
  ];
}

/** The tools that rewrite `.apply`. Each command rewrites the folder that it runs in. A slow one runs once. */
function toolsIn(modules) {
  const node = (script, ...args) => [process.execPath, path.join(modules, script), ...args];
  const astGrep = ['run', '--lang=js', '--pattern=$F.apply(null, $XS)', '--rewrite=$F(...$XS)', '--update-all', '.'];
  return [
    { name: 'variadic-codemods', command: ours('apply-to-spread') },
    { name: 'Biome', command: biomeIn(modules, 'style/useSpreadOverApply') },
    { name: 'ast-grep, one rule', command: [nativeBinary(modules, '@ast-grep', 'ast-grep'), ...astGrep] },
    {
      name: 'a plain jscodeshift transform',
      command: node('jscodeshift/bin/jscodeshift.js', '-t', path.join(__dirname, 'plain-transform.js'), '.'),
      slow: true,
    },
    {
      name: 'lebab',
      command: [process.execPath, path.join(__dirname, 'lebab.js'), path.join(modules, 'lebab')],
      slow: true,
    },
  ];
}

module.exports = { BIN, ours, toolsIn, workloadsIn };
