const sliced = require('sliced');


function total(list) {
  var sum = 0;
  for (var i = 0; i < list.length; i++) sum += list[i];
  return sum;
}

exports.say = function (level, ...more) {
  return [level, more];
};

exports.add = function (...numbers) {
  return total(numbers);
};

exports.relay = function (...values) {
  return send(values);
};

exports.countdown = function (name, ...values) {
  return send(name, values);
};

exports.extra = function (name, ...values) {
  var self = this;
  return send(self, name, values);
};

exports.emit = function (name, ...values) {
  return send(name, values);
};

exports.imported = function (name, ...rest) {
  return send(name, sliced(rest, 1));
};

exports.app.factory('log', function ($window) {
  return [].slice.call(arguments, 1);
});
