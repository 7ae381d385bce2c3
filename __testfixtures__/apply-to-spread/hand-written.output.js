const path = require('path');

function forward(fn, ...args) {
  fn(...args);
  fn(1, args);
  fn?.(...args);
  fn(0, ...args);
  fn();
  return fn(...args)(...arguments);
}

class Logger extends Base {
  #write() {}

  log(level, parts) {
    this.#write(...parts);
    this.sinks[level].write(...parts);
    this.parent?.log(level, parts);
    return super.log(...arguments);
  }
}

function builtIns(rows, extra) {
  const all = [];
  all.push(...(extra || []));
  all.unshift(...Object.keys(rows));
  console.log(...['rows:'].concat(rows));
  path.join(...all);
  return Math.max(...[].concat(...rows));
}

/** @param {string[]} names */
function documented(names, handler) {
  const parts = /(\w+)=(\w+)/.exec(names[0]);
  if (parts) handler(...parts);
  return handler(...names);
}

const format = { pair: (a, b) => `${a}=${b}` };
format.pair('key', 1);
