const async = require('async');
const once = require('async/internal/once');

async.each(paths, (path, next) => fs.exists(path, next), done);
const start = () => async.each(files, upload);
async.eachLimit(files, workers - 1, upload, done);
async.times(total / pageSize, fetchPage, done);
async.forever((next) => next(poll()), done);
const lookUp = async.memoize(dns.lookup);
async.parallel(async.reflectAll(tasks), done);
async.retry({ interval: (attempt) => 50 * attempt }, connect, done);
const load = async.retryable((key, options, next) => read(key, options, next));
load('a', () => {});
app.async.whilst(() => n < 5, step, done);
async.filter(files, (file, next) => next(file.size > 0), done);

const q = async.priorityQueue(work);
q.error((error) => q.kill());
q.push(jobs, 1);
console.log(q.started, q._tasks.head);
