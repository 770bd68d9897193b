// Runs fibers in turn on the one JavaScript thread, and lets the event loop in between.
import { type Continuation, type Pending, perform, Suspension, type Task, type Wake } from "./pending.js";

/** Few enough that the JavaScript stack holds this many nested Elvish calls. */
const STEPS_PER_TURN = 128;
/** How long fibers may keep timers, I/O and abort signals waiting. */
const SLICE_MS = 10;

export const interruption = (): Error => new Error("interrupted");

/** Fibers that are interrupted together. */
export class FiberGroup {
  isInterrupted = false;
  readonly waiting = new Set<Wake>();

  interrupt(): void {
    this.isInterrupted = true;
    for (const wake of this.waiting) wake();
  }
}

/** Boxed, since any value can be thrown. */
export type Failure = { readonly error: unknown } | undefined;

let ready: Fiber[] = [];
let isScheduled = false;
let sliceStart = 0;
let stepsLeft = STEPS_PER_TURN;

// The clock can be set back. `performance.now` cannot, but Node takes milliseconds to load it.
const isSliceOver = (): boolean => Math.abs(Date.now() - sliceStart) > SLICE_MS;

class Fiber {
  private failure: Failure;

  constructor(
    private readonly group: FiberGroup,
    /** The call stack, innermost last. */
    private readonly stack: Continuation[],
    private readonly onEnd: (failure: Failure) => void,
  ) {}

  run(): void {
    stepsLeft = STEPS_PER_TURN;
    for (let next = this.stack.pop(); next; next = this.stack.pop()) {
      const pending = this.resume(next);
      if (pending && this.suspend(pending)) return;
    }
    this.onEnd(this.failure);
  }

  /** Takes over what is left to do, and says whether the fiber's turn has ended. */
  private suspend({ continuations, subscribe, isInterruptible }: Suspension): boolean {
    for (let i = continuations.length - 1; i >= 0; i--) this.stack.push(continuations[i]);
    stepsLeft = STEPS_PER_TURN;
    if (isInterruptible && this.group.isInterrupted) {
      this.failure = { error: interruption() };
      return false;
    }
    if (subscribe) this.park(subscribe, isInterruptible);
    else if (isSliceOver()) makeReady(this);
    else return false;
    return true;
  }

  private resume({ onSuccess, onError }: Continuation): Pending {
    const { failure } = this;
    if (failure && !onError) return undefined;
    this.failure = undefined;
    try {
      return failure ? onError?.(failure.error) : onSuccess?.();
    } catch (error) {
      this.failure = { error };
      return undefined;
    }
  }

  private park(subscribe: (wake: Wake) => void, isInterruptible: boolean): void {
    const { group } = this;
    let isParked = true;
    const wake = (): void => {
      if (!isParked) return;
      isParked = false;
      group.waiting.delete(wake);
      if (isInterruptible && group.isInterrupted) this.failure = { error: interruption() };
      makeReady(this);
    };
    if (isInterruptible) group.waiting.add(wake);
    subscribe(wake);
  }
}

/** Browsers delay a nested `setTimeout`, but not a message. */
function afterEvents(callback: () => void): void {
  if (typeof setImmediate === "function") return void setImmediate(callback);
  if (typeof MessageChannel !== "function") return void setTimeout(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}

function startSlice(): void {
  sliceStart = Date.now();
  runReadyFibers();
}

function runReadyFibers(): void {
  while (ready.length > 0 && !isSliceOver()) {
    const round = ready;
    ready = [];
    for (const fiber of round) fiber.run();
  }
  isScheduled = ready.length > 0;
  if (isScheduled) afterEvents(startSlice);
}

function makeReady(fiber: Fiber): void {
  ready.push(fiber);
  if (isScheduled) return;
  isScheduled = true;
  queueMicrotask(runReadyFibers);
}

/** Starts `run` in a new fiber, after those that are ready. `onEnd` must not throw. */
export function spawn(group: FiberGroup, run: () => Pending, onEnd: (failure: Failure) => void): void {
  makeReady(new Fiber(group, [{ onSuccess: run, onError: undefined }], onEnd));
}

/** Runs a task in a new fiber, for code that is not in one. */
export function promised<Result>(group: FiberGroup, task: Task<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    function* run(): Task {
      resolve(yield* task);
    }
    spawn(
      group,
      () => perform(run()),
      (failure) => failure && reject(failure.error),
    );
  });
}

/**
 * Each call and each round of a loop must pass here. Now and then it suspends, which empties the JavaScript stack
 * however deep the Elvish one is, and lets other fibers and interrupts in.
 */
export function pace(): Pending {
  return --stepsLeft < 0 ? new Suspension() : undefined;
}
