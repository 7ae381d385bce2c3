var async = require('async');

async.auto({
  user: loadUser,
  posts: ['user', function (callback, results) {
    loadPosts(results.user, callback);
  }],
  page: ['posts', function (callback, results) {
    render(results, callback);
  }],
  mail: ['page', sendMail],
}, done);
async.filter(files, function (file, keep) {
  fs.exists(file, keep);
}, function (found) {
  console.log(found);
});
async.applyEach(fns, a, done);

async.some(files, fs.exists, done);
async.map({ a: 'a.txt' }, fs.stat, done);
async.series([async.retry(3, connect)], done);
async.waterfall([function (next) {
  if (!ready) next(new Error('not ready'));
  next(null, 1);
}, save], done);

var q = async.queue(work);
q.saturated = slowDown;
console.log(q.tasks.length);
