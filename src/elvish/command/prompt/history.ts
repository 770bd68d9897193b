// The history file: a header line, and then a line of JSON for each command and each directory.
//
// A record is added by one write to a file that is open for appending, so the records of two shells never mix and
// nothing is ever rewritten. Each write starts with a newline, which ends whatever a killed shell left unfinished.
import { basename, dirname } from "node:path";
import { fs } from "../../host/node/system-call.js";

const FORMAT = "runecut-elvish history";
const VERSION = 1;
const HEADER_SIZE = 256;

export type HistoryRecord = { readonly command: string } | { readonly directory: string };

function parseLine(line: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(line));
  } catch {
    return {};
  }
}

function checkHeader(fd: number): void {
  const start = Buffer.alloc(HEADER_SIZE);
  const [line] = start.toString("utf8", 0, fs.readSync(fd, start, 0, HEADER_SIZE, 0)).split("\n");
  const { format, version } = parseLine(line);
  if (format !== FORMAT) throw new Error("it is not a history file of runecut-elvish");
  if (version !== VERSION) throw new Error(`its format has version ${version}, and this release knows only ${VERSION}`);
}

export class History {
  /** Oldest first. */
  readonly commands: string[] = [];
  readonly directories: string[] = [];
  private fd: number | undefined;

  /** `onError` is told when the file cannot be used. From then on, history lasts only as long as the shell. */
  constructor(
    path: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.guarded(() => this.load(path));
  }

  add(record: HistoryRecord): void {
    this.remember(record);
    const { fd } = this;
    if (fd !== undefined) this.guarded(() => fs.writeSync(fd, `\n${JSON.stringify({ ...record, time: new Date() })}`));
  }

  private load(path: string): void {
    if (basename(path) === "db.bolt") throw new Error("that is the name of Elvish's own database");
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const fd = fs.openSync(path, "a+", 0o600);
    this.fd = fd;
    if (!fs.fstatSync(fd).isFile()) throw new Error("it is not a regular file");
    // If two shells both write this, the second is skipped as a line that is no record.
    if (fs.fstatSync(fd).size === 0) fs.writeSync(fd, `${JSON.stringify({ format: FORMAT, version: VERSION })}\n`);
    checkHeader(fd);
    fs.fchmodSync(fd, 0o600);
    for (const line of fs.readFileSync(path, "utf8").split("\n")) this.remember(parseLine(line));
  }

  private remember({ command, directory }: Record<string, unknown>): void {
    if (typeof command === "string") this.commands.push(command);
    if (typeof directory === "string") this.directories.push(directory);
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (this.fd !== undefined) fs.closeSync(this.fd);
      this.fd = undefined;
      this.onError(error);
    }
  }
}
