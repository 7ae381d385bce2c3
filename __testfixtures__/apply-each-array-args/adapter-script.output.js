async.applyEach(fns, a, cb);
