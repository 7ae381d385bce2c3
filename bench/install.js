const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const JAVASCRIPT = `lodash@4.17.21 underscore@1.13.6 async@2.6.4 bluebird@3.7.2 q@1.5.1 moment@2.29.4 jquery@3.7.1
  backbone@1.4.1 express@4.18.2 rxjs@6.6.7 ramda@0.27.2 angular@1.8.3 mongoose@5.13.22 sinon@7.5.0 fast-check@1.16.2`;
const TYPESCRIPT = `effect@3.10.0 rxjs@7.8.1 mobx@6.13.0 immer@10.1.1 @tanstack/query-core@5.59.0 fp-ts@2.16.9
  @types/node@20.16.0 @types/lodash@4.17.7 typeorm@0.3.20`;
const TYPESCRIPT_FOLDERS = `effect/src rxjs/src mobx/src immer/src @tanstack/query-core/src fp-ts/lib
  @types/node @types/lodash typeorm`;
const PEERS = '@biomejs/biome@2.6.11 @ast-grep/cli@0.51.3 lebab@3.2.9 jscodeshift@17.4.1';

/** Installs packages by name into a folder of their own, and gives its node_modules. */
function install(name, packages) {
  const folder = path.join(__dirname, '.work', name);
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  const args = ['install', '--silent', '--ignore-scripts', '--legacy-peer-deps', ...packages.split(/\s+/)];
  execFileSync('npm', args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return path.join(folder, 'node_modules');
}

/** Files as { relative path: bytes }. No path has `node_modules` in it, which most of the tools would skip. */
function filesIn(root, folders, pattern) {
  const names = folders.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(folder, name)),
  );
  const files = names.filter((name) => pattern.test(name) && fs.lstatSync(path.join(root, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name.replaceAll('node_modules', 'nested'), fs.readFileSync(path.join(root, name))]),
  );
}

function installCorpora() {
  return {
    javascript: filesIn(install('corpus', JAVASCRIPT), ['.'], /(?<!\.min)\.js$/),
    typescript: filesIn(install('corpus-ts', TYPESCRIPT), TYPESCRIPT_FOLDERS.split(/\s+/), /\.ts$/),
  };
}

module.exports = { installCorpora, installPeers: () => install('peers', PEERS) };
