import async, { whilst } from 'async';

async.whilst((next) => next(null, n < 5), step, cb);
async.until(
  function (next) {
    if (failed) return next(null, true); // give up
    return next(null, n >= 5);
  },
  step,
  cb,
);
async.doWhilst(step, (...args) => args.pop()(null, n < 5), cb);
async.doUntil(step, (...args) => args.pop()(null, ((page) => page.isLast)(...args)), cb);

function hasMore() {
  return n < 5;
}
async.whilst((next) => next(null, hasMore()), step, () => {});

whilst(check, step, (error) => report(error));
export const poll = (callback) => async.doWhilst(step, check, (error) => callback && callback(error));

class Reader {
  hasMore() {
    return !this.ended;
  }
  read(callback) {
    async.whilst(((test) => (next) => next(null, test()))(this.hasMore.bind(this)), step, callback || (() => {}));
  }
}
