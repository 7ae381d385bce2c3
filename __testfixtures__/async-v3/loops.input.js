import async, { during } from 'async';

async.whilst(() => n < 5, step, cb);
async.until(
  function () {
    if (failed) return true; // give up
    return n >= 5;
  },
  step,
  cb,
);
async.doWhilst(step, () => n < 5, cb);
async.doUntil(step, (page) => page.isLast, cb);

function hasMore() {
  return n < 5;
}
async.whilst(hasMore, step);

during(check, step, (error) => report(error));
export const poll = (callback) => async.doDuring(step, check, callback);

class Reader {
  hasMore() {
    return !this.ended;
  }
  read(callback) {
    async.whilst(this.hasMore.bind(this), step, callback);
  }
}
