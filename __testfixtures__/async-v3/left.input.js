const async = require('async');
const neo = require('neo-async');
const { doDuring } = require('async');

async.applyEach(fns, a, b)(cb);
async.series([async.applyEach(fns)], cb);
async.whilst((next) => next(null, n < 5), step, cb);
async.doUntil(step, async (page) => page.isLast, cb);

async.applyEach(fns, ...all);
async.applyEach(fns, a, 1);
tasks.push(async.applyEach(fns, a, b));
async.whilst(options.test, step, cb);
async.doWhilst(step, (page) => hasNext(page), cb);
async.until((result) => result === 'end', step, cb);
neo.whilst(() => n < 5, step, cb);
doDuring(step, check, cb);
promisify(doDuring);

const q = async.queue(work);
q.drain(cb);
q.drain();
const previous = q.drain;
Object.assign(q, { drain: cb });
exports.watch = (queue) => {
  queue.drain = cb;
};
