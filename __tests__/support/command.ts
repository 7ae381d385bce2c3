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

/** What a CI service sets changes what programs print: with `CI=true`, jscodeshift writes colours into a pipe. */
function environmentOutsideCi() {
  const isOfCi = (name) => /^(CI|FORCE_COLOR|NO_COLOR|GITHUB_\w+)$/.test(name);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOfCi(name)));
}

const CRASH_SIGNALS = ['SIGABRT', 'SIGBUS', 'SIGILL', 'SIGSEGV', 'SIGTRAP'];

export function spawn(program, args, cwd, options = {}) {
  // jscodeshift would add to a cache in the home folder for each temporary folder that it runs in.
  const env = { ...environmentOutsideCi(), BABEL_DISABLE_CACHE: '1', ...options.env };
  const result = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28, ...options, env });
  // A test that reads only stdout would show a crash as missing output, and lose its cause.
  if (CRASH_SIGNALS.includes(result.signal)) throw new Error(`${args.join(' ')}: ${result.signal}\n${result.stderr}`);
  return result;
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

/** Runs the built command with --json, and adds the parsed `report`. */
export function reporting(cwd, ...args) {
  const result = command(cwd, ...args, '--json');
  return { ...result, report: JSON.parse(result.stdout) };
}

/** Runs the built command after a script that sets up a fault. Worker threads load that script too. */
export function commandAfter(script, cwd, ...args) {
  const preload = path.join(folderOf({ 'preload.js': script }), 'preload.js');
  return spawn(process.execPath, ['--require', preload, BIN, ...args], cwd);
}

export function git(cwd, args, input = undefined) {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'core.autocrlf=false'];
  const { status, stderr } = spawn('git', [...identity, ...args], cwd, { input });
  if (status !== 0) throw new Error(stderr);
}

/** Applies the diff of a dry run with git, byte for byte. */
export function applyDryRun(cwd, ...args) {
  git(cwd, ['apply'], spawn(process.execPath, [BIN, ...args, '--dry'], cwd, { encoding: 'buffer' }).stdout);
}

/** Every file under a folder, as { relative path: bytes read as Latin-1 }. */
export function contentsOf(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => !/^\.git(\/|$)/.test(name));
  const files = names.filter((name) => fs.lstatSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, read(folder, name, 'latin1')]));
}

/** A site that apply-to-spread rewrites, what it becomes, and a site that it leaves. */
export const OLD = 'Math.max.apply(null, [1, 2]);';
export const NEW = 'Math.max(1, 2);';
export const LEFT = 'o.m.apply(null, xs)';
