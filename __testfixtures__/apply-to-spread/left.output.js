const async = require('async');

function receivers(fn, list) {
  fn.apply(this, list);
  handlers.click.apply(null, list);
  next().run.apply(next(), list);
  eval.apply(null, list);
  fn.apply(null, list, extra());
  with (fn) run.apply(null, list);
}

function whoAmI() {
  'use strict';
  return this;
}
whoAmI.apply(null, []);

async.apply(null, [1]);
Reflect.apply(whoAmI, undefined, []);

function lists(fn, text, optional = null) {
  fn.apply(null, optional);
  fn.apply(null, text.match(/\d/g));
  fn.apply(null, new Set(text));
  fn.apply(null, { length: 2 });
}
