// Gathers reports into messages that the caller's thread can take in a few milliseconds, and sends them as it does.
import type { Report } from "../protocol.js";

/** A report's weight is the work of taking it, counted in cells. */
export const MESSAGE_WEIGHT = 16_384;
/** A caller that has fallen behind takes all of these in one task. */
const MOST_UNTAKEN = 3;

interface Message {
  readonly reports: Report[];
  weight: number;
}

type Post = (reports: readonly Report[], transfer: ArrayBuffer[]) => void;

export class Outbox {
  private readonly post: Post;
  private readonly unsent: Message[] = [];
  private untaken = 0;
  /** Set while room is awaited. */
  private wake: (() => void) | undefined;

  constructor(post: Post) {
    this.post = post;
  }

  add(report: Report, weight: number): void {
    const last = this.unsent.at(-1);
    if (last && last.weight + weight <= MESSAGE_WEIGHT) {
      last.reports.push(report);
      last.weight += weight;
    } else {
      this.unsent.push({ reports: [report], weight });
    }
  }

  /** Keeps the last message, which may still have room. */
  sendFull(): Promise<void> {
    return this.sendAllBut(1);
  }

  sendAll(): Promise<void> {
    return this.sendAllBut(0);
  }

  /** The caller has taken a message. */
  makeRoom(): void {
    this.untaken--;
    this.wake?.();
  }

  private async sendAllBut(kept: number): Promise<void> {
    for (const { reports } of this.unsent.splice(0, this.unsent.length - kept)) {
      if (this.untaken === MOST_UNTAKEN) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
      this.untaken++;
      const buffers = reports.flatMap((report) => (report.kind === "table" ? report.table.buffers : []));
      this.post(reports, buffers);
    }
  }
}
