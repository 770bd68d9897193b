import { attempt, type Pending } from "../../fibers/pending.js";
import { OpenFile } from "../../io/file.js";
import { FilePort, type Port, PrintingPort } from "../../io/port.js";
import type { Bytes } from "../../values/bytes.js";
import { hasCode } from "../errors.js";
import { fileOfDescriptor } from "./file-system.js";
import { fs } from "./system-call.js";

export type StandardPorts = readonly [input: Port, output: Port, error: Port];

class StandardOutput extends OpenFile {
  constructor(
    fd: number,
    name: string,
    private readonly onBrokenPipe?: () => void,
  ) {
    // Without a twin, writes block as Node's own do, so that nothing is left unwritten at an exit.
    super(name, fileOfDescriptor(fd, name, fs.constants.O_WRONLY, false));
  }

  override write(bytes: Bytes): Pending {
    return attempt(
      () => super.write(bytes),
      (error) => {
        if (hasCode(error, "EPIPE")) this.onBrokenPipe?.();
        throw error;
      },
    );
  }
}

export function openStandardPorts(onBrokenPipe?: () => void): StandardPorts {
  return [
    new FilePort(new OpenFile("/dev/stdin", fileOfDescriptor(0, "/dev/stdin", fs.constants.O_RDONLY))),
    new PrintingPort(new StandardOutput(1, "/dev/stdout", onBrokenPipe)),
    new PrintingPort(new StandardOutput(2, "/dev/stderr", onBrokenPipe)),
  ];
}
