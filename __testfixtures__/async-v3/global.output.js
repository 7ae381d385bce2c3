async.whilst((next) => next(null, n < 5), step, cb);
