const async = require('async');

async.applyEach(fns, [a, b], cb);
async.applyEachSeries(fns, [...args], cb);
async.applyEach(fns, [], cb);
async.applyEach(
  fns, // the tasks
  [(first, second), /* one */
  [third]],
  (error) => async.applyEach(cleanUps, [error], done),
);
async.applyEach.call(this, fns, [a], cb);
async.applyEach(fns, [a, b], cb);
const forward = (value, then) => async.applyEach(fns, [value], then);
