const fs = require('node:fs');
const path = require('node:path');

const OURS = [process.execPath, path.join(__dirname, '../dist/cli/main.js'), 'apply-to-spread', '.'];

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

/** Each command rewrites the folder that it runs in. A slow one runs once. */
function toolsIn(modules) {
  const node = (script, ...args) => [process.execPath, path.join(modules, script), ...args];
  const biome = ['lint', '--only=style/useSpreadOverApply', '--write', '--unsafe', '--files-max-size=20000000', '.'];
  const astGrep = ['run', '--lang=js', '--pattern=$F.apply(null, $XS)', '--rewrite=$F(...$XS)', '--update-all', '.'];
  return [
    { name: 'variadic-codemods', command: OURS },
    { name: 'Biome', command: [nativeBinary(modules, '@biomejs', 'biome'), ...biome] },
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

module.exports = { OURS, toolsIn };
