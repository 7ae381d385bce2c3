import * as async from 'async'

export function run(fns: Function[], jobs: async.AsyncQueue<string>, more: () => boolean, done?: () => void) {
  let n = 0
  ;(async.applyEach(fns, n) as unknown as (callback: unknown) => void)(done || (() => {}))
  async.whilst((next): void => next(null, n < 5), step, done || (() => {}))
  async.doWhilst(step, (...args: any[]) => args.pop()(null, (more as (...results: any[]) => any)(...args)), finish)
  jobs.drain(() => {})
}
