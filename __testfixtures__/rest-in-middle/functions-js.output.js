function pad(length, ...opts) {
  const data = opts.pop();
  return [length, opts, data];
}

function range(...steps) { // inclusive
  let [from, to = from + 1] = steps.splice(-2);
  to += 1;
  return [steps, from, to];
}

const last = (...others) => {
  const value = others.pop();
  return value;
};

const log = {
  write(
    ...parts // joined by spaces
  ) {
    var callback = parts.pop();
    var callback = callback || String;
    return callback(parts.join(' '));
  },
};

function trailing(first, ...others) {}

const [...xs] = list, y = xs.pop();
let [first, ...middle] = list, [, [...inner]] = middle.splice(-2), deepest = inner.pop();
[...middle] = list, first = middle.pop();
const { id, ...others } = record;

for (const [...path] of rows) {
  const value = path.pop();
  console.log(path, value);
}

function head([...values]) { const [a, b] = values.slice(0, -1); const end = values.pop(); return [a, b, end]; }

use([...middle, first] = list);

function clash(...items, done = finish) {
  function finish() {}
  return [items, done];
}
