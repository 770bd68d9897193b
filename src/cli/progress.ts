const QUIET_START_MS = 1000;
const REDRAW_MS = 100;
const WIDEST_BAR = 30;

function megabytes(bytes: number): string {
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
}

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${`${Math.floor(seconds % 60)}`.padStart(2, "0")}`;
}

/** A line on the terminal at standard error, which shows only once a run has taken a while. */
export class ProgressBar {
  private readonly total: number | undefined;
  private readonly start = Date.now();
  private nextDraw = this.start + QUIET_START_MS;
  private shown = 0;

  /** `total` is unset where an input is a pipe. */
  constructor(total: number | undefined) {
    this.total = total;
  }

  update(read: number, rows: number): void {
    const now = Date.now();
    if (now < this.nextDraw) return;
    this.nextDraw = now + REDRAW_MS;
    const seconds = (now - this.start) / 1000;
    const room = (process.stderr.columns || 80) - 1;
    let line = `${megabytes(read)}  ${rows.toLocaleString("en-US")} records  ${megabytes(read / seconds)}/s`;
    if (this.total && read > 0) {
      const share = Math.min(1, read / this.total);
      line = `${`${Math.floor(share * 100)}`.padStart(3)}%  ${line}  ${clock(seconds / share - seconds)} left`;
      const width = Math.min(WIDEST_BAR, room - 60);
      if (width > 0) line = `${"█".repeat(Math.round(share * width)).padEnd(width, "░")} ${line}`;
    }
    line = line.slice(0, room);
    process.stderr.write(`\r${line.padEnd(Math.min(this.shown, room))}`);
    this.shown = line.length;
  }

  clear(): void {
    if (this.shown > 0) process.stderr.write(`\r${" ".repeat(this.shown)}\r`);
    this.shown = 0;
  }
}
