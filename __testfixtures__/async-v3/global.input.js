async.whilst(() => n < 5, step, cb);
