const tools = require('./tools');

function finish() {
  arguments[arguments.length - 1](null);
}

function nth(position) {
  return function () {
    return arguments[position];
  };
}

function forward() {
  return tools.apply(null, arguments);
}
