const async = require('async');

const fns = [enableSearch, updateSchema];
async.each(buckets, (bucket, next) => async.applyEach(fns, [bucket], next), cb);
async.eachLimit(entries, 2, ((tasks) => (item, next) => async.applyEachSeries(tasks, [item], next))(loadTasks()), cb);
async.each(buckets, (bucket, next) => async.applyEach(globalTasks, [bucket], next), cb);

const runAll = (...args) => async.applyEach(fns, [...args.slice(0, -1)], args[args.length - 1]);
runAll(1, 2, cb);

exports.run = ((tasks) => function (...args) { return async.applyEach.call(this, tasks, [...args.slice(0, -1)], args[args.length - 1]); })(this.hooks);
