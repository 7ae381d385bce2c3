/** A run that ends sooner than this shows no bar. */
const QUIET_MS = 400;
const REDRAW_MS = 80;
const WIDTH = 24;
const CLEAR_LINE = '\r\u001B[K';

/** A progress bar on stderr, if that is a terminal. */
export class Progress {
  private nextDraw = Date.now() + QUIET_MS;
  private isShown = false;

  update(done: number, total: number): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb' || Date.now() < this.nextDraw) return;
    const bar = '#'.repeat(Math.floor((WIDTH * done) / total)).padEnd(WIDTH, '-');
    process.stderr.write(`${CLEAR_LINE}[${bar}] ${done}/${total} files`);
    this.nextDraw = Date.now() + REDRAW_MS;
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
