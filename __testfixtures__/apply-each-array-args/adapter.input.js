'use strict';
const { applyEach } = require('async');
const async = require('async');

applyEach(fns, [1, 2], cb);
async.each(buckets, async.applyEachSeries([first, second]), cb);
