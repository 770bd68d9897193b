// A pipe lives in memory until an external command needs one of its ends. Then it moves into a pipe of the system.
import { attempt, Condition, type Pending } from "../fibers/pending.js";
import { hasCode, SystemError } from "../host/errors.js";
import type { HostFile, Processes } from "../host/host.js";
import type { Bytes } from "../values/bytes.js";
import { ElvishFile, OpenFile } from "./file.js";

const CAPACITY = 65_536;

type Side = "reader" | "writer";

export class Pipe {
  readonly reader: ElvishFile = new PipeEnd("|0", this, "reader");
  readonly writer: ElvishFile = new PipeEnd("|1", this, "writer");
  private buffered: Bytes = "";
  private readonly closed = { reader: false, writer: false };
  private system: Record<Side, OpenFile> | undefined;

  constructor(
    private readonly processes: Processes,
    /** The error for a write that nobody will read. */
    private readonly broken: () => Error = () => new SystemError("write |1", "EPIPE"),
  ) {}

  read(size: number, terminator?: string): Bytes | undefined {
    if (this.system) return this.system.reader.read(size, terminator);
    if (this.buffered === "") return this.closed.writer ? "" : undefined;
    const through = terminator === undefined ? 0 : this.buffered.indexOf(terminator) + 1;
    const bytes = this.buffered.slice(0, Math.min(size, through || size));
    this.buffered = this.buffered.slice(bytes.length);
    this.writer.changed.notify();
    return bytes;
  }

  write(bytes: Bytes): Pending {
    if (this.closed.reader) throw this.broken();
    if (this.system) return this.writeThrough(this.system.writer, bytes);
    const room = CAPACITY - this.buffered.length;
    this.buffered += bytes.slice(0, room);
    this.reader.changed.notify();
    if (bytes.length <= room) return undefined;
    return this.writer.changed.wait().andThen(() => this.writer.write(bytes.slice(room)));
  }

  close(side: Side): void {
    this.closed[side] = true;
    this.system?.[side].close();
    this.notifyBoth();
  }

  hostFile(side: Side): HostFile {
    this.system ??= this.moveToSystem();
    return this.system[side].hostFile();
  }

  private writeThrough(file: OpenFile, bytes: Bytes): Pending {
    return attempt(
      () => file.write(bytes),
      (error) => {
        throw hasCode(error, "EPIPE") ? this.broken() : error;
      },
    );
  }

  private moveToSystem(): Record<Side, OpenFile> {
    const ends = this.processes.pipe();
    const reader = new OpenFile(this.reader.name, ends.reader, this.reader.changed);
    const writer = new OpenFile(this.writer.name, ends.writer, this.writer.changed);
    if (writer.write(this.buffered)) {
      reader.close();
      writer.close();
      throw new Error(`the system's pipes hold fewer than the ${this.buffered.length} bytes already written`);
    }
    this.buffered = "";
    if (this.closed.reader) reader.close();
    if (this.closed.writer) writer.close();
    this.notifyBoth();
    return { reader, writer };
  }

  private notifyBoth(): void {
    this.reader.changed.notify();
    this.writer.changed.notify();
  }
}

class PipeEnd extends ElvishFile {
  constructor(
    name: string,
    private readonly pipe: Pipe,
    private readonly side: Side,
  ) {
    super(name, new Condition());
  }

  read(size: number, terminator?: string): Bytes | undefined {
    this.checkOpen("read");
    if (this.side !== "reader") throw new SystemError(`read ${this.name}`, "EBADF");
    return this.pipe.read(size, terminator);
  }

  write(bytes: Bytes): Pending {
    this.checkOpen("write");
    if (this.side !== "writer") throw new SystemError(`write ${this.name}`, "EBADF");
    return this.pipe.write(bytes);
  }

  hostFile(): HostFile {
    this.checkOpen("use");
    return this.pipe.hostFile(this.side);
  }

  isTerminal(): boolean {
    return false;
  }

  protected release(): void {
    this.pipe.close(this.side);
  }
}
