const slice = Array.prototype.slice;

export function sum() {
  let total = 0;
  for (let i = 0; i < arguments.length; i++) total += arguments[i];
  return total;
}

export function log(level /* , ...parts */) {
  // Everything after the level is printed.
  const parts = slice.call(arguments, 1);
  console[level](parts.join(' '));
}

export function debounce(fn, wait) {
  return function () {
    var self = this, args = arguments;
    setTimeout(function () { fn.apply(self, args); }, wait);
  };
}

export function assign(target) {
  for (var i = 1; i < arguments.length; i++) Object.assign(target, arguments[i]);
  return target;
}

export function find(
  list,
  test, // called with each item
) {
  return list.find(test, arguments.length > 2 ? arguments[2] : list);
}

export function withLast() {
  const values = Array.from(arguments);
  const callback = values.pop();
  return callback(values, arguments.length, [].join.call(arguments, ', '));
}

export function retry() {
  return () => [...arguments].shift();
}
