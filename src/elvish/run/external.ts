import { Crew } from "../fibers/loops.js";
import { awaited, type Pending, perform, type Task } from "../fibers/pending.js";
import { type Failure, interruption } from "../fibers/scheduler.js";
import { isDirectory } from "../host/files.js";
import type { HostFile, HostProcess, ProcessEnd } from "../host/host.js";
import { findProgram } from "../host/places.js";
import { OpenFile } from "../io/file.js";
import { forEachChunk } from "../io/inputs.js";
import { LinkOutput, ReaderGone } from "../io/link.js";
import { CLOSED_PORT, NULL_PORT, Port } from "../io/port.js";
import { hash } from "../values/operations.js";
import { repr, toText } from "../values/repr.js";
import type { Value } from "../values/value.js";
import { Callable, type Options } from "./callable.js";
import type { Frame } from "./frame.js";
import { changeDirectory, deprecate } from "./process-state.js";
import { ExternalReason } from "./reasons.js";

const SIGPIPE = 13;
const IMPLICIT_CD_DEPRECATED_IN = 21;

export const isPath = (name: string): boolean => name === ".." || name.includes("/");

/** Gives a process a pipe for each output that has no file, such as a capture, and copies what comes through. */
class Relays {
  private readonly writers = new Map<Port, HostFile>();
  private readonly copiers: Crew;
  private failure: Failure;

  constructor(private readonly frame: Frame) {
    this.copiers = new Crew(frame.job);
  }

  fileFor(port: Port | undefined): HostFile | undefined {
    if (!port || port === NULL_PORT || port === CLOSED_PORT) return undefined;
    return port.file?.hostFile() ?? this.writers.get(port) ?? this.open(port);
  }

  /** The process has its own copies by now, and a pipe ends only when all are closed. */
  closeWriters(): void {
    for (const writer of this.writers.values()) writer.close();
  }

  *finish(): Task {
    yield this.copiers.join();
    if (this.failure) throw this.failure.error;
  }

  private open(port: Port): HostFile {
    const { reader, writer } = this.frame.host.processes.pipe();
    const source = new OpenFile("|0", reader);
    this.writers.set(port, writer);
    this.copiers.start(
      () => perform(forEachChunk(new Port(source), (bytes) => port.write(bytes))),
      (failure) => {
        source.close();
        this.failure ??= failure;
      },
    );
    return writer;
  }
}

/** Runs a program on the frame's ports, to its end. */
export function* runProgram(
  frame: Frame,
  name: string,
  args: readonly Value[],
): Task<{ pid: number; end: ProcessEnd }> {
  const { host, job } = frame;
  if (job.isInterrupted) throw interruption();
  const request = { path: findProgram(host, name), args: args.map(toText), env: host.env };
  frame.runtime.log?.write(`starting ${request.path}`);
  const relays = new Relays(frame);
  let process: HostProcess;
  try {
    const files = Array.from(frame.ports, (port) => relays.fileFor(port));
    process = yield* awaited(host.processes.start({ ...request, files, isBackground: job.isBackground }), false);
  } finally {
    relays.closeWriters();
  }
  job.adopt(process);
  const end = yield* awaited(process.ended, false);
  yield* relays.finish();
  return { pid: process.pid, end };
}

export class External extends Callable {
  constructor(readonly name: string) {
    super();
  }

  call(frame: Frame, args: readonly Value[], options: Options): Pending {
    if (options.size > 0) throw new Error("external commands don't accept elvish options");
    const isImplicitCd = isPath(this.name) && isDirectory(frame.host.files, this.name);
    return perform(isImplicitCd ? this.enter(frame, args) : this.run(frame, args));
  }

  override equals(other: unknown): boolean {
    return other instanceof External && other.name === this.name;
  }

  override hashCode(): number {
    return hash(this.name);
  }

  override repr(): string {
    return `<external ${repr(this.name)}>`;
  }

  private *enter(frame: Frame, args: readonly Value[]): Task {
    if (args.length > 0) throw new Error("implicit cd accepts no arguments");
    if (frame.runtime.settings.deprecationLevel >= IMPLICIT_CD_DEPRECATED_IN) {
      yield deprecate(frame, "implicit cd is deprecated; use cd or location mode instead", frame.trace?.site);
    }
    yield* changeDirectory(frame, this.name);
  }

  private *run(frame: Frame, args: readonly Value[]): Task {
    const { pid, end } = yield* runProgram(frame, this.name, args);
    if ("status" in end && end.status === 0) return;
    if ("signal" in end && end.signal === SIGPIPE && frame.ports[1] instanceof LinkOutput) throw new ReaderGone();
    throw frame.exception(new ExternalReason(this.name, pid, end));
  }
}
