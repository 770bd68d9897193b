import { type Bytes, decode } from "../values/bytes.js";

export function withoutLineEnding(line: string): string {
  return line.endsWith("\n") ? line.slice(0, line.endsWith("\r\n") ? -2 : -1) : line;
}

/** Cuts bytes into strings as they arrive. */
export class Splitter {
  /** The start of a piece whose end has not come. It is kept apart so that it is not searched again. */
  private unfinished: Bytes = "";
  private chunk: Bytes = "";
  private at = 0;

  /** Without a terminator, it cuts lines that end in LF or CR LF. */
  constructor(private readonly terminator?: string) {}

  /** Call it once `next` has no more. */
  push(chunk: Bytes): void {
    this.unfinished += this.chunk.slice(this.at);
    this.chunk = chunk;
    this.at = 0;
  }

  next(): string | undefined {
    const end = this.chunk.indexOf(this.terminator ?? "\n", this.at);
    if (end < 0) return undefined;
    const piece = this.unfinished + this.chunk.slice(this.at, end);
    this.unfinished = "";
    this.at = end + 1;
    return decode(this.terminator === undefined && piece.endsWith("\r") ? piece.slice(0, -1) : piece);
  }

  /** The last piece, if it had no terminator. */
  finish(): string | undefined {
    this.push("");
    const last = this.unfinished;
    this.unfinished = "";
    return last === "" ? undefined : decode(last);
  }
}
