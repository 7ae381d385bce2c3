import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { folderOf, spawn } from '../support/command';

// It is outside the project, so that a real package never resolves one of the project's own dependencies.
const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'variadic-codemods-tests');

/**
 * Installs packages together, as in `install('rxjs@6.6.7', 'tslib@2.6.2')`, and gives their node_modules folder.
 * The folder is kept for later runs, so do not write to it. No install script runs.
 */
export function install(...packages) {
  const key = createHash('sha256').update(packages.toSorted().join(' ')).digest('hex').slice(0, 12);
  const folder = path.join(CACHE, `${packages[0].replace(/[^\w.@-]/g, '_')}-${key}`);
  if (!fs.existsSync(folder)) installInto(folder, packages);
  return path.join(folder, 'node_modules');
}

/** The folder gets its name only when it is complete, so an interrupted install is never taken for a finished one. */
function installInto(folder, packages) {
  fs.mkdirSync(CACHE, { recursive: true });
  const partial = fs.mkdtempSync(path.join(CACHE, 'partial-'));
  try {
    fs.writeFileSync(path.join(partial, 'package.json'), '{ "private": true }');
    const flags = ['--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', '--loglevel=error'];
    const { status, stderr, error } = spawn('npm', ['install', ...flags, ...packages], partial);
    if (status !== 0) throw new Error(`cannot install ${packages.join(' ')}: ${error ?? stderr}`);
    // Another test may have installed the same packages in the meantime.
    if (!fs.existsSync(folder)) fs.renameSync(partial, folder);
  } finally {
    fs.rmSync(partial, { recursive: true, force: true });
  }
}

/**
 * Gives a copy of the first package that a test may change, in a temporary folder that is removed after the tests.
 * Its dependencies and the other packages are in `../node_modules`, where its own name leads back to the copy.
 */
export function writableCopyOf(...packages) {
  const name = packages[0].replace(/(?<=.)@.*/, '');
  const root = folderOf();
  fs.cpSync(install(...packages), path.join(root, 'node_modules'), { recursive: true, verbatimSymlinks: true });
  const [installed, copy] = [path.join(root, 'node_modules', name), path.join(root, path.basename(name))];
  fs.renameSync(installed, copy);
  fs.symlinkSync(copy, installed, 'junction');
  return copy;
}
