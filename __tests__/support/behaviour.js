// Plain JavaScript, because the benchmark scores other tools with it too.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

/** Reads `__tests__/cases/<name>.txt`: blocks that start with `=== rewrite: title` or `=== same: title`. */
function readCases(name) {
  const [, ...blocks] = fs.readFileSync(path.join(__dirname, '../cases', `${name}.txt`), 'utf8').split(/^=== /m);
  return blocks.map((block) => {
    const [, kind, title, code] = /^(\w+): (.*)\n([^]*)$/.exec(block);
    return { kind, title, code };
  });
}

const SHOW = `function show(...args) { return { self: this?.tag ?? 'none', args }; }`;

/** Runs a script and lists what it passed to `out`, then what it threw. `show` returns its `this` tag and arguments. */
function observe(code, globals = {}) {
  const seen = [];
  const out = (value) => seen.push(JSON.stringify(value, (_, part) => (part === undefined ? '<undefined>' : part)));
  const context = vm.createContext({ out, ...globals });
  vm.runInContext(`'use strict'; ${SHOW}`, context);
  try {
    vm.runInContext(code, context, { timeout: 10_000 });
  } catch (error) {
    seen.push(`threw ${error.name}`);
  }
  return seen;
}

module.exports = { readCases, observe };
