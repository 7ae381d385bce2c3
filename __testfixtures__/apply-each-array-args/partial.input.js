const async = require('async');

const fns = [enableSearch, updateSchema];
async.each(buckets, async.applyEach(fns), cb);
async.eachLimit(entries, 2, async.applyEachSeries(loadTasks()), cb);
async.each(buckets, async.applyEach(globalTasks), cb);

const runAll = async.applyEach(fns);
runAll(1, 2, cb);

exports.run = async.applyEach(this.hooks);
