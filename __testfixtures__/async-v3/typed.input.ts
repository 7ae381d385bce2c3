import * as async from 'async'

export function run(fns: Function[], jobs: async.AsyncQueue<string>, more: () => boolean, done?: () => void) {
  let n = 0
  async.applyEach(fns, n, done)
  async.whilst((): boolean => n < 5, step, done)
  async.doWhilst(step, more, finish)
  jobs.drain = () => {}
}
