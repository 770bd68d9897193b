import type { Progress } from "runecut";
import type { Pace } from "./jobs.js";

const REPORT_EVERY_MS = 100;

/** Times one pass over a file, and reports on it at most ten times a second. */
export class Stopwatch {
  private readonly size: number;
  private readonly report: (pace: Pace) => void;
  private readonly started = performance.now();
  private lastReport = Number.NEGATIVE_INFINITY;
  private bytes = 0;

  constructor({ size }: Blob, report: (pace: Pace) => void) {
    this.size = size;
    this.report = report;
  }

  get pace(): Pace {
    const { size, bytes } = this;
    return { fraction: size === 0 ? 1 : bytes / size, bytes, milliseconds: performance.now() - this.started };
  }

  readonly onProgress = ({ read }: Pick<Progress, "read">): void => {
    this.bytes = read;
    if (performance.now() - this.lastReport < REPORT_EVERY_MS) return;
    this.lastReport = performance.now();
    this.report(this.pace);
  };
}
