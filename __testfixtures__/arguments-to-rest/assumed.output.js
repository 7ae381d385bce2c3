const tools = require('./tools');

function finish(...args) {
  args[args.length - 1](null);
}

function nth(position) {
  return function (...args) {
    return args[position];
  };
}

function forward(...args) {
  return tools.apply(null, args);
}
