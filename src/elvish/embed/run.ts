// One top-level evaluation: its ports, its signal, and its outcome.
import type { Task } from "../fibers/pending.js";
import { type Failure, promised } from "../fibers/scheduler.js";
import { NULL_PORT, type Port, type Ports, PrintingPort } from "../io/port.js";
import { toException } from "../run/exception.js";
import { Frame } from "../run/frame.js";
import { Job, type Stopping } from "../run/job.js";
import type { Runtime } from "../run/runtime.js";
import { Scope, ScopeLayout } from "../run/scope.js";
import { toText } from "../values/repr.js";
import { ExitError, type Output, ScriptError } from "./errors.js";
import { type Input, InputFeed } from "./input.js";
import { Collector } from "./ports.js";

export interface RunOptions extends Stopping {
  /** What port 0 gives. By default nothing. */
  readonly input?: Input;
  /** By number. Where port 1 or 2 is left out, the result has what was written to it. */
  readonly ports?: readonly (Port | undefined)[];
}

const HOST_LAYOUT = new ScopeLayout({ name: "[host]", code: "", isFile: false });

function withIndicator(port: Port | undefined, runtime: Runtime): Port | undefined {
  if (!(port instanceof PrintingPort)) return port;
  return new PrintingPort(port.file, toText(runtime.variables["value-out-indicator"].get()));
}

export async function runTopLevel(
  runtime: Runtime,
  work: (frame: Frame) => Task,
  options: RunOptions,
): Promise<Output> {
  const { input, signal } = options;
  let inputFailure: Failure;
  const onInputError = (error: unknown): void => {
    inputFailure = { error };
    job.stop();
  };
  const feed = input === undefined ? undefined : new InputFeed(input, runtime.host.processes, onInputError);
  const [out, errors] = [new Collector(), new Collector()];
  const [first, second, third, ...more] = Array.from(options.ports ?? [], (port) => withIndicator(port, runtime));
  const ports: Ports = [feed?.port ?? first ?? NULL_PORT, second ?? out, third ?? errors, ...more];
  const job = new Job(runtime, ports, options);
  const frame = new Frame(job, new Scope(HOST_LAYOUT, undefined, []), ports, undefined);

  const failure: Failure = await promised(job, work(frame)).then(
    () => undefined,
    (error) => ({ error }),
  );

  job.release();
  feed?.close();
  const written = { values: out.values, output: out.output, errorOutput: errors.output };
  if (inputFailure) throw inputFailure.error;
  if (job.exitStatus !== undefined) throw new ExitError(job.exitStatus, written);
  if (failure) throw new ScriptError(toException(failure.error, undefined), written, signal?.reason);
  return written;
}
