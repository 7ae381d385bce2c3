function pad(length, ...opts, data) {
  return [length, opts, data];
}

function range(...steps, from, to = from + 1) { // inclusive
  to += 1;
  return [steps, from, to];
}

const last = (...others, value) => value;

const log = {
  write(
    ...parts, // joined by spaces
    callback,
  ) {
    var callback = callback || String;
    return callback(parts.join(' '));
  },
};

function trailing(first, ...others,) {}

const [...xs, y] = list;
let [first, ...middle, , [...inner, deepest]] = list;
[...middle, first] = list;
const { ...others, id } = record;

for (const [...path, value] of rows) console.log(path, value);

function head([...[a, b], end]) { return [a, b, end]; }

use([...middle, first] = list);

function clash(...items, done = finish) {
  function finish() {}
  return [items, done];
}
