import { Crew } from "../fibers/loops.js";
import { after, attempt, ensure, type Pending } from "../fibers/pending.js";
import type { Inputs } from "../io/inputs.js";
import { NULL_PORT } from "../io/port.js";
import { command, type Definition, type Definitions } from "../run/builtin.js";
import { asCallable, type Callable } from "../run/callable.js";
import { Exception, PipelineReason, toException } from "../run/exception.js";
import type { Frame } from "../run/frame.js";
import { throwIfFailed } from "../run/pipeline.js";
import {
  BREAK,
  CONTINUE,
  continuesLoop,
  FailReason,
  type FlowReason,
  isFlow,
  isReason,
  RETURN,
} from "../run/reasons.js";
import { INPUTS, options, rest } from "../run/signature.js";
import { asInstance, asNumber, asValue } from "../values/convert.js";
import { badValue } from "../values/errors.js";
import { Float, isInteger, type Num } from "../values/numbers.js";
import type { Value } from "../values/value.js";

export const asException = asInstance(Exception, "!!eval.Exception");

/** Visits the inputs as a loop does: it handles `continue`, and visits no more after `break`. */
export function loopOver(inputs: Inputs, body: (value: Value) => Pending): Pending {
  let goesOn = true;
  const onError = (error: unknown): Pending => {
    goesOn = continuesLoop(error);
    return undefined;
  };
  return inputs.visitAll((value) => {
    try {
      return goesOn ? body(value)?.andThen(undefined, onError) : undefined;
    } catch (error) {
      return onError(error);
    }
  });
}

function workerLimit(workers: Num): number {
  if (isInteger(workers) && workers > 0) return Number(workers);
  if (workers instanceof Float && workers.value === Infinity) return Infinity;
  throw badValue("peach &num-workers", "exact positive integer or +inf", String(workers));
}

function eachInParallel(frame: Frame, callee: Callable, inputs: Inputs, limit: number): Pending {
  const crew = new Crew(frame.job);
  const withoutInput = frame.withPort(0, NULL_PORT);
  const failures: Exception[] = [];
  let hasStopped = false;
  const start = (value: Value): Pending =>
    void crew.start(
      () => (hasStopped ? undefined : withoutInput.call(callee, [value])),
      (failure) => {
        if (!failure || isFlow(failure.error, CONTINUE)) return;
        hasStopped = true;
        if (!isFlow(failure.error, BREAK)) failures.push(toException(failure.error, frame.trace));
      },
    );
  const visit = (value: Value): Pending =>
    hasStopped ? undefined : after(crew.waitUntilFewerThan(limit), () => start(value));
  const all = ensure(
    () => inputs.visitAll(visit),
    () => crew.join(),
  );
  return after(all, () => {
    if (failures.length < 2 || frame.job.isInterrupted) return throwIfFailed(failures.slice(0, 1), frame.trace);
    throw new Error(`multiple errors: ${failures.map(({ reason }) => reason?.message).join("; ")}`);
  });
}

function runParallel(frame: Frame, callees: readonly Callable[]): Pending {
  const crew = new Crew(frame.job);
  const outcomes = callees.map(() => Exception.OK);
  for (const [i, callee] of callees.entries()) {
    crew.start(
      () => frame.call(callee),
      (failure) => {
        if (failure) outcomes[i] = toException(failure.error, frame.trace);
      },
    );
  }
  return after(crew.join(), () => throwIfFailed(outcomes, frame.trace));
}

function throwing(flow: FlowReason): Definition {
  return command([], (frame) => {
    throw frame.exception(flow);
  });
}

export const flow: Definitions = {
  each: command([asCallable, INPUTS], (frame, callee, inputs) =>
    loopOver(inputs, (value) => frame.call(callee, [value])),
  ),
  peach: command([asCallable, INPUTS, options({ numWorkers: [asNumber] })], (frame, callee, inputs, { numWorkers }) =>
    eachInParallel(frame, callee, inputs, numWorkers === undefined ? Infinity : workerLimit(numWorkers)),
  ),
  "run-parallel": command([rest(asCallable)], runParallel),
  fail: command([asValue], (frame, value) => {
    if (value instanceof Exception) return throwIfFailed([value], frame.trace);
    throw frame.exception(isReason(value) ? value : new FailReason(value));
  }),
  "multi-error": command([rest(asException)], (frame, exceptions) => {
    throw frame.exception(new PipelineReason(exceptions));
  }),
  return: throwing(RETURN),
  break: throwing(BREAK),
  continue: throwing(CONTINUE),
  defer: command([asCallable], (frame, callee) => {
    if (!frame.scope.parent) throw new Error("defer must be called from within a closure");
    const onError = (error: unknown): never => {
      throw toException(error, frame.trace);
    };
    frame.scope.defer((owner) => attempt(() => frame.withPorts(owner.ports).call(callee), onError));
    return undefined;
  }),
};
