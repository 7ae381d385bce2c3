const async = require('async');

const fns = [enableSearch, updateSchema];
async.applyEach(fns, a, b, cb);
async.applyEachSeries(fns, ...args, cb);
async.applyEach(fns, cb);
async.applyEach(
  fns,
  [1, 2], // one argument
  cb,
);
async.applyEach(fns)(a, cb);
async.each(buckets, async.applyEach(fns), cb);
async.each(buckets, async.applyEach(globalTasks), cb);
exports.run = async.applyEach(loadTasks());
async.each(buckets, (value, then) => async.applyEach(fns, value, then), cb);
var nothing = async.applyEach(fns, a, cb);
