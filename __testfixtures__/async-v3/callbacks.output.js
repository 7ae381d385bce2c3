const async = require('async');

async.each(files, (file, next) => next(null), done);
async.each(files, (file, next) => next((file.size > MAX && new Error('too large')) || null), done);
async.retry(3, (next) => next(busy ? 'busy' : null), done);
async.eachSeries(files, upload, () => {});
async.mapLimit(files, files.length || 1, read, done);
async.auto(steps, Number(options.concurrency), done);
async.eachSeries(files, (file, next) => setImmediate(next), done);

exports.publish = function (callback) {
  async.series([build, upload], callback || (() => {}));
  if (!callback) console.warn('errors will not be reported');
};

async function check() {
  await async.each(files, (file, next) => next(null));
}
