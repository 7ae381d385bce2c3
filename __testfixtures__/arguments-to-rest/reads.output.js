
export function sum(...args) {
  let total = 0;
  for (let i = 0; i < args.length; i++) total += args[i];
  return total;
}

export function log(level, ...parts) {
  // Everything after the level is printed.
  console[level](parts.join(' '));
}

export function debounce(fn, wait) {
  return function (...args) {
    var self = this;
    setTimeout(function () { fn.apply(self, args); }, wait);
  };
}

export function assign(target, ...rest) {
  for (var i = 0; i < rest.length; i++) Object.assign(target, rest[i]);
  return target;
}

export function find(
  list,
  test, // called with each item
  ...rest
) {
  return list.find(test, rest.length > 0 ? rest[0] : list);
}

export function withLast(...args) {
  const values = args.slice();
  const callback = values.pop();
  return callback(values, args.length, args.join(', '));
}

export function retry(...args) {
  return () => args.slice().shift();
}
