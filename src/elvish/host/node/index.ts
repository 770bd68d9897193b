import { OpenFile } from "../../io/file.js";
import { FilePort, type Port, PrintingPort } from "../../io/port.js";
import type { Host } from "../host.js";
import { createEnvironment } from "../sandbox.js";
import { fileOfDescriptor, nodeFiles } from "./file-system.js";
import { nodeProcesses } from "./processes.js";
import { nodeEnvironment, nodeSystem } from "./system.js";
import { fs } from "./system-call.js";

export interface NodeHostOptions {
  /** An environment of the interpreter's own, which starts with these. By default it shares `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/**
 * The machine's real files, processes and environment. `cd` and `$unix:umask` change the whole process.
 *
 * @example
 * await createInterpreter({ host: nodeHost }).eval("ls | count");
 */
export function nodeHost({ env }: NodeHostOptions = {}): Host {
  return {
    env: env ? createEnvironment(env) : nodeEnvironment,
    files: nodeFiles,
    processes: nodeProcesses,
    system: nodeSystem,
  };
}

let standard: readonly [Port, Port, Port] | undefined;

function printingTo(fd: number, name: string): Port {
  // These block, as Node's own do, so that nothing is left unwritten at an exit.
  return new PrintingPort(new OpenFile(name, fileOfDescriptor(fd, name, fs.constants.O_WRONLY, false)));
}

/** The process's standard input, output and error, for the `ports` of an evaluation. */
export function standardPorts(): readonly [Port, Port, Port] {
  standard ??= [
    new FilePort(new OpenFile("/dev/stdin", fileOfDescriptor(0, "/dev/stdin", fs.constants.O_RDONLY))),
    printingTo(1, "/dev/stdout"),
    printingTo(2, "/dev/stderr"),
  ];
  return standard;
}
