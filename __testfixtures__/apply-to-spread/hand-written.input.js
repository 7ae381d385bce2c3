const path = require('path');

function forward(fn, ...args) {
  fn.apply(null, args);
  fn.apply(undefined, [1, args]);
  fn?.apply(void 0, args);
  fn['apply'](null, [0].concat(args));
  fn.apply(null, null);
  return fn.apply(null, args).apply(null, arguments);
}

class Logger extends Base {
  #write() {}

  log(level, parts) {
    this.#write.apply(this, parts);
    this.sinks[level].write.apply(this.sinks[level], parts);
    this.parent?.log.apply(this.parent, [level, parts]);
    return super.log.apply(this, arguments);
  }
}

function builtIns(rows, extra) {
  const all = [];
  Array.prototype.push.apply(all, extra || []);
  [].unshift.apply(all, Object.keys(rows));
  console.log.apply(console, ['rows:'].concat(rows));
  path.join.apply(null, all);
  return Math.max.apply(null, [].concat.apply([], rows));
}

/** @param {string[]} names */
function documented(names, handler) {
  const parts = /(\w+)=(\w+)/.exec(names[0]);
  if (parts) handler.apply(null, parts);
  return handler.apply(null, names);
}

const format = { pair: (a, b) => `${a}=${b}` };
format.pair.apply(null, ['key', 1]);
