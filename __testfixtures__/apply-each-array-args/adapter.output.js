'use strict';
const { applyEach, applyEachSeries } = require('./lib/apply-each.js');
const async = require('async');

applyEach(fns, [[1, 2]], cb);
async.each(buckets, ((tasks) => (bucket, next) => applyEachSeries(tasks, [bucket], next))([first, second]), cb);
