// Files that never keep a reader or a writer waiting.
import { SystemError } from "../errors.js";
import { CHUNK_SIZE } from "../files.js";
import type { HostFile } from "../host.js";
import { fs, nativePath, systemCall } from "./system-call.js";

const HAS_PROC = process.platform === "linux";

/**
 * Node has no lseek(2). So the system's offset, which external commands share, is used until the first seek. From
 * then on each read and write names its position, until an external command needs the file.
 */
export class DiskFile implements HostFile {
  /** Set by a seek. */
  private position: number | null = null;
  /** Stands in for the system's offset where that cannot be read. */
  private transferred = 0;

  constructor(
    public fd: number,
    private readonly name: string,
    private readonly flags: number,
  ) {}

  read(size: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(size);
    return bytes.subarray(
      0,
      this.transfer("read", () => fs.readSync(this.fd, bytes, 0, size, this.position)),
    );
  }

  write(bytes: Uint8Array): number {
    return this.transfer("write", () => fs.writeSync(this.fd, bytes, 0, bytes.length, this.position));
  }

  async ready(): Promise<void> {}

  seek(offset: number, whence: "start" | "current" | "end"): number {
    const current = this.position ?? this.systemOffset();
    const target = offset + (whence === "start" ? 0 : whence === "current" ? current : fs.fstatSync(this.fd).size);
    if (target < 0) throw new SystemError(`seek ${this.name}`, "EINVAL");
    if (target !== current) this.position = target;
    return target;
  }

  isTerminal(): boolean {
    return false;
  }

  close(): void {
    systemCall(`close ${this.name}`, () => fs.closeSync(this.fd));
  }

  /** Brings the system's offset to where a seek went, by opening the file again and reading up to there. */
  settleOffset(): void {
    const { position } = this;
    if (position === null) return;
    const { O_RDWR, O_WRONLY, O_APPEND } = fs.constants;
    const flags = (this.flags & O_APPEND) | (this.flags & (O_RDWR | O_WRONLY) ? O_RDWR : 0);
    const path = HAS_PROC ? `/proc/self/fd/${this.fd}` : nativePath(this.name);
    const reopened = systemCall(`seek ${this.name}`, () => fs.openSync(path, flags));
    this.close();
    [this.fd, this.position, this.transferred] = [reopened, null, 0];
    while (this.transferred < position) {
      if (this.read(Math.min(CHUNK_SIZE, position - this.transferred)).length > 0) continue;
      this.position = position;
      throw new Error(`seek ${this.name}: an external command cannot be given a file at an offset past its end`);
    }
  }

  private transfer(operation: string, call: () => number): number {
    const count = systemCall(`${operation} ${this.name}`, call);
    if (this.position === null) this.transferred += count;
    else this.position += count;
    return count;
  }

  private systemOffset(): number {
    const information = `/proc/self/fdinfo/${this.fd}`;
    const [, offset] =
      (fs.existsSync(information) && /^pos:\s*(\d+)/.exec(fs.readFileSync(information, "latin1"))) || [];
    return offset === undefined ? this.transferred : Number(offset);
  }
}
