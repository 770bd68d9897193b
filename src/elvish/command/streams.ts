// The command's own words. `process.stdout` would load Node's streams, and could fall behind what scripts write.
import { FiberGroup, promised } from "../fibers/scheduler.js";
import { standardPorts } from "../host/node/index.js";
import { encode } from "../values/bytes.js";

export const FAILURE_STATUS = 2;

function writeTo(port: 1 | 2, text: string): Promise<void> {
  function* write() {
    yield standardPorts()[port].write(encode(text));
  }
  return promised(new FiberGroup(), write());
}

export const print = (text: string): Promise<void> => writeTo(1, text);
export const printError = (text: string): Promise<void> => writeTo(2, text);
