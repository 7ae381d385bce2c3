import async from 'async';

async.applyEach(fns, [x], cb);
async.applyEach(fns, a, 'text');
async.applyEach(fns, ...argsAndCallback);
async.applyEach.apply(null, all);
async.applyEach(fns, a, b)(cb);
async.series([async.applyEach(fns, a, b)], cb);
