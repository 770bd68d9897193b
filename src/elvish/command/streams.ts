// The process's ports. The command's own words go there too: `process.stdout` would load Node's streams.
import type { Task } from "../fibers/pending.js";
import { FiberGroup, promised } from "../fibers/scheduler.js";
import { openStandardPorts } from "../host/node/standard-ports.js";
import { encode } from "../values/bytes.js";

export const FAILURE_STATUS = 2;
/** What a shell reports for a program that SIGPIPE has killed. */
const BROKEN_PIPE_STATUS = 141;

export const PORTS = openStandardPorts(() => process.exit(BROKEN_PIPE_STATUS));

function* write(port: 1 | 2, text: string): Task {
  yield PORTS[port].write(encode(text));
}

export const print = (text: string): Promise<void> => promised(new FiberGroup(), write(1, text));
export const printError = (text: string): Promise<void> => promised(new FiberGroup(), write(2, text));
