var async = require('async');

async.auto({
  user: loadUser,
  posts: ['user', function (results, callback) {
    loadPosts(results.user, callback);
  }],
  page: ['posts', function (results, callback) {
    render(results, callback);
  }],
  mail: ['page', sendMail],
}, done);
async.filter(files, function (file, keep) {
  fs.exists(file, (answer) => keep(null, answer));
}, function (_error, found) {
  console.log(found);
});
async.applyEach(fns, a)(((callback) => (error) => callback && callback(error))(done));

async.some(files, fs.exists, done);
async.map({ a: 'a.txt' }, fs.stat, done);
async.series([async.retry(3, connect)], done);
async.waterfall([function (next) {
  if (!ready) next(new Error('not ready'));
  next(null, 1);
}, save], done);

var q = async.queue(work);
q.saturated = slowDown;
console.log(q.length());
