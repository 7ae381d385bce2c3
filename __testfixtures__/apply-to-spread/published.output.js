exports.top = function (values) {
  return Math.max.apply(Math, values);
};

exports.bottom = function (values) {
  if (!Array.isArray(values)) throw new TypeError('values must be an array');
  return Math.min(...values);
};
