const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Holds interrupts back, so that no write stops half way. The signal's reason is the one that came. */
export function deferInterrupts(): AbortSignal {
  const controller = new AbortController();
  for (const name of INTERRUPTS) process.on(name, () => controller.abort(name));
  return controller.signal;
}

export function resumeInterrupts(signal: AbortSignal | undefined): void {
  for (const name of INTERRUPTS) process.removeAllListeners(name);
  if (!signal?.aborted) return;
  process.stderr.write('interrupted: each file is whole, either old or new.\n');
  process.kill(process.pid, signal.reason);
}
