// Files and folders that must not outlive the command, however it ends.
import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const paths: string[] = [];

function removeAll(): void {
  for (const path of paths) rmSync(path, { force: true, recursive: true });
}

/** While this holds, a signal takes effect only when the thread is free. */
export function catchesSignals(): boolean {
  return paths.length > 0;
}

export function removeOnExit(path: string): void {
  if (paths.push(path) > 1) return;
  process.once("exit", removeAll);
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      removeAll();
      // With the handler gone, this ends the process in the way that its parent expects.
      process.kill(process.pid, signal);
    });
  }
}
