// Node has no pipe(2), and what it calls a pipe is a socket, which `/dev/stdin` cannot open. So pipes are FIFOs,
// made several at a time, opened, and removed at once.
import type { HostFile } from "../host.js";
import { openTwin, StreamFile } from "./stream-file.js";
import { fs } from "./system-call.js";

type Ends = { reader: HostFile; writer: HostFile };

const PIPES_AT_A_TIME = 16;
// Scripts may change these.
const { PATH: firstPath = "", TMPDIR: firstTemporary } = process.env;

const spare: Ends[] = [];

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;

export class FifoEnd extends StreamFile {
  constructor(
    fd: number,
    twin: number,
    private readonly isReader: boolean,
  ) {
    super(fd, isReader ? "|0" : "|1", twin);
  }

  /**
   * Unlike a pipe, a FIFO makes a command that opens `/dev/stdin` or `/dev/stdout` wait if the other end has been
   * closed. Opening that end for a moment lets the command go on.
   */
  releaseOpeners(): void {
    const other = this.isClosed ? undefined : openTwin(this.fd, this.isReader ? O_WRONLY : O_RDONLY);
    if (other !== undefined) fs.closeSync(other);
  }
}

/** In this order no call waits for the other end. */
function openEnds(path: string): Ends {
  const readerTwin = fs.openSync(path, O_RDONLY | O_NONBLOCK);
  const writer = new FifoEnd(fs.openSync(path, O_WRONLY), fs.openSync(path, O_WRONLY | O_NONBLOCK), false);
  return { reader: new FifoEnd(fs.openSync(path, O_RDONLY), readerTwin, true), writer };
}

function makePipes(): void {
  const directory = fs.mkdtempSync(
    `${firstTemporary && fs.existsSync(firstTemporary) ? firstTemporary : "/tmp"}/runecut-pipes-`,
  );
  try {
    fs.chmodSync(directory, 0o700);
    const paths = Array.from({ length: PIPES_AT_A_TIME }, (_, i) => `${directory}/${i}`);
    const { execFileSync } = process.getBuiltinModule("node:child_process");
    execFileSync("mkfifo", ["-m", "600", "--", ...paths], {
      env: { PATH: `/usr/bin:/bin:${firstPath}` },
      stdio: "pipe",
    });
    for (const path of paths) spare.push(openEnds(path));
  } finally {
    fs.rmSync(directory, { recursive: true });
  }
}

export function openPipe(): Ends {
  if (spare.length === 0) makePipes();
  return spare.pop() as Ends;
}
