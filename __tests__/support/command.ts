import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const PROJECT = path.join(__dirname, '../..');
export const BIN = path.join(PROJECT, 'dist/cli/main.js');

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A temporary folder that holds { relative path: text or bytes }. */
export function folderOf(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'variadic-test-')));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export function read(folder, name, encoding = 'utf8') {
  return fs.readFileSync(path.join(folder, name), encoding);
}

export function spawn(program, args, cwd, options = {}) {
  return spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}

/** Runs the built command. Gives { status, stdout, stderr }. */
export function command(cwd, ...args) {
  return spawn(process.execPath, [BIN, ...args], cwd);
}

/** Runs the real jscodeshift binary with a transform file of this project. */
export function jscodeshift(cwd, transformFile, ...args) {
  const bin = require.resolve('jscodeshift/bin/jscodeshift.js');
  return spawn(process.execPath, [bin, '-t', path.join(PROJECT, transformFile), ...args], cwd);
}
