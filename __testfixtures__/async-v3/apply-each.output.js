const async = require('async');

const fns = [enableSearch, updateSchema];
async.applyEach(fns, a, b)(cb);
async.applyEachSeries(fns, ...args)(cb);
async.applyEach(fns)(cb);
async.applyEach(
  fns,
  [1, 2])( // one argument
  cb,
);
async.applyEach(fns, a)(cb);
async.each(buckets, (bucket, next) => async.applyEach(fns, bucket)(next), cb);
async.each(buckets, (bucket, next) => async.applyEach(globalTasks, bucket)(next), cb);
exports.run = ((tasks) => function (...args) { return async.applyEach(tasks, ...args.slice(0, -1)).call(this, args[args.length - 1]); })(loadTasks());
async.each(buckets, (value, then) => async.applyEach(fns, value)(then), cb);
var nothing = async.applyEach(fns, a)(cb);
