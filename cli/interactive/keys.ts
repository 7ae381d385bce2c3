import { on } from 'node:events';
import { emitKeypressEvents, type Key } from 'node:readline';
import { Interrupted } from '../../lib/errors';

/** Single key presses, without Enter. Keys that are typed ahead are kept. */
export class Keys {
  private readonly presses: AsyncIterator<Key[]>;

  constructor() {
    emitKeypressEvents(process.stdin);
    process.stdin.setRawMode(true);
    this.presses = on(process.stdin, 'keypress', { close: ['end'] });
    process.stdin.resume();
  }

  async next(): Promise<string> {
    const press = await this.presses.next();
    const key = press.done ? undefined : (press.value[1]?.sequence ?? '');
    if (key === undefined || key === '\u0003' || key === '\u0004') throw new Interrupted();
    return key.toLowerCase();
  }

  close(): void {
    void this.presses.return?.();
    process.stdin.setRawMode(false);
    process.stdin.pause();
  }
}
