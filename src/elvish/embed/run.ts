// One top-level evaluation: its ports, its signal, and its outcome.
import type { Task } from "../fibers/pending.js";
import { type Failure, promised } from "../fibers/scheduler.js";
import { NULL_PORT, type Port, PrintingPort } from "../io/port.js";
import { toException } from "../run/exception.js";
import type { Frame, Ports } from "../run/frame.js";
import { Job } from "../run/job.js";
import type { Runtime } from "../run/runtime.js";
import { toText } from "../values/repr.js";
import { ExitError, type Output, ScriptError } from "./errors.js";
import { type Input, InputFeed } from "./input.js";
import { Collector } from "./ports.js";

export interface RunOptions {
  /** What port 0 gives. By default nothing. */
  readonly input?: Input;
  /** Stops the code, even in a tight loop, with the exception `interrupted`. */
  readonly signal?: AbortSignal;
  /** By number. Where port 1 or 2 is left out, the result has what was written to it. */
  readonly ports?: readonly (Port | undefined)[];
  /** Whether `signal` leaves external commands running: on a terminal, they get Ctrl-C themselves. */
  readonly sparesProcesses?: boolean;
}

function withIndicator(port: Port | undefined, runtime: Runtime): Port | undefined {
  if (!(port instanceof PrintingPort)) return port;
  return new PrintingPort(port.file, toText(runtime.variables["value-out-indicator"].get()));
}

export async function runTopLevel(
  runtime: Runtime,
  work: (frame: Frame) => Task,
  options: RunOptions,
): Promise<Output> {
  const { input, signal, sparesProcesses } = options;
  let inputFailure: Failure;
  const onInputError = (error: unknown): void => {
    inputFailure = { error };
    job.stop();
  };
  const feed = input === undefined ? undefined : new InputFeed(input, runtime.host.processes, onInputError);
  const [out, errors] = [new Collector(), new Collector()];
  const [first, second, third, ...more] = Array.from(options.ports ?? [], (port) => withIndicator(port, runtime));
  const ports: Ports = [feed?.port ?? first ?? NULL_PORT, second ?? out, third ?? errors, ...more];
  const job = new Job(runtime, ports);
  const abort = (): void => (sparesProcesses ? job.interrupt() : job.stop());
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  runtime.jobs.add(job);

  const failure: Failure = await promised(job, work(job.topFrame())).then(
    () => undefined,
    (error) => ({ error }),
  );

  runtime.jobs.delete(job);
  signal?.removeEventListener("abort", abort);
  feed?.close();
  const written = { values: out.values, output: out.output, errorOutput: errors.output };
  if (inputFailure) throw inputFailure.error;
  if (job.exitStatus !== undefined) throw new ExitError(job.exitStatus, written);
  if (failure) throw new ScriptError(toException(failure.error, undefined), written, signal?.reason);
  return written;
}
