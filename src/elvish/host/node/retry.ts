// Node has no poll(2), and its streams read ahead, which would take input from an external command. So a pipe that
// is not ready is tried again: at once while it is busy, and ever more rarely while it is idle.

const EAGER_MS = 1;
const LONGEST_PAUSE_MS = 20;

const sleepers = new Set<() => void>();

/** The end of a process is the usual reason for a pipe to change. */
export function retryAllNow(): void {
  for (const wake of sleepers) wake();
}

export class Backoff {
  private idleSince: number | undefined;

  reset(): void {
    this.idleSince = undefined;
  }

  pause(): Promise<void> {
    this.idleSince ??= performance.now();
    const idle = performance.now() - this.idleSince;
    return new Promise((resolve) => {
      if (idle < EAGER_MS) return void setImmediate(resolve);
      const timer = setTimeout(wake, Math.min(idle / 8, LONGEST_PAUSE_MS));
      sleepers.add(wake);
      function wake(): void {
        clearTimeout(timer);
        sleepers.delete(wake);
        resolve();
      }
    });
  }
}
