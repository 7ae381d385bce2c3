const sliced = require('sliced');

function toArray(list, from) {
  return Array.prototype.slice.call(list, from || 0);
}

function total(list) {
  var sum = 0;
  for (var i = 0; i < list.length; i++) sum += list[i];
  return sum;
}

exports.say = function (level /*, more */) {
  return [level, toArray(arguments, 1)];
};

exports.add = function (/* numbers */) {
  return total(arguments);
};

exports.relay = function () {
  var values;
  values = 1 <= arguments.length ? [].slice.call(arguments, 0) : [];
  return send(values);
};

exports.countdown = function (name) {
  var values = [], len = arguments.length - 1;
  while (len-- > 0) values[len] = arguments[len + 1];
  return send(name, values);
};

exports.extra = function (name) {
  for (var self = this, values = [], i = 1; i < arguments.length; i++) values[i - 1] = arguments[i];
  return send(self, name, values);
};

exports.emit = function (name) {
  var values = new Array(arguments.length - 1);
  if (arguments.length > 1) {
    for (var i = 1; i < arguments.length; i++) {
      values[i - 1] = arguments[i];
    }
  }
  return send(name, values);
};

exports.imported = function (name) {
  return send(name, sliced(arguments, 2));
};

exports.app.factory('log', function ($window) {
  return [].slice.call(arguments, 1);
});
