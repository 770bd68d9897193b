import { findCodecsBeside } from "../../../records/input/codecs.js";
import type { Host } from "../host.js";
import { createEnvironment } from "../sandbox.js";
import { nodeFiles } from "./file-system.js";
import { nodeProcesses } from "./processes.js";
import { openStandardPorts, type StandardPorts } from "./standard-ports.js";
import { nodeEnvironment, nodeSystem } from "./system.js";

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
  // For `use runecut`, which then reads gzip and code pages as the rest of the package does on Node.
  findCodecsBeside(import.meta.url);
  return {
    env: env ? createEnvironment(env) : nodeEnvironment,
    files: nodeFiles,
    processes: nodeProcesses,
    system: nodeSystem,
  };
}

let standard: StandardPorts | undefined;

/** The process's standard input, output and error, for the `ports` of an evaluation. */
export function standardPorts(): StandardPorts {
  standard ??= openStandardPorts();
  return standard;
}
