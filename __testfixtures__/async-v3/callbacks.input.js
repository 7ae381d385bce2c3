const async = require('async');

async.each(files, (file, next) => next(false), done);
async.each(files, (file, next) => next(file.size > MAX && new Error('too large')), done);
async.retry(3, (next) => next(busy ? 'busy' : false), done);
async.eachSeries(files, upload);
async.mapLimit(files, files.length, read, done);
async.auto(steps, options.concurrency, done);
async.eachSeries(files, (file, next) => async.setImmediate(next), done);

exports.publish = function (callback) {
  async.series([build, upload], callback);
  if (!callback) console.warn('errors will not be reported');
};

async function check() {
  await async.each(files, (file, next) => next(false));
}
