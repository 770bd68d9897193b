// How code waits without a promise for each command.
//
// An operation runs as a plain call, and returns `undefined` if it has finished. If it must wait, it returns a
// `Suspension`, to which each caller on the way out adds what it has left to do. So the JavaScript stack moves to
// the heap only when something waits, and the scheduler resumes it from there.

/** What an operation returns: `undefined` once it is done, or else the rest of it. */
export type Pending = Suspension | undefined;

export interface Continuation {
  readonly onSuccess: (() => Pending) | undefined;
  readonly onError: ((error: unknown) => Pending) | undefined;
}

/** Resumes the waiting fiber. Only the first call counts. */
export type Wake = () => void;

export class Suspension {
  /** Innermost first. */
  readonly continuations: Continuation[] = [];

  constructor(
    /** Arranges for `wake` to be called. Without it, the fiber only lets others have a turn. */
    readonly subscribe?: (wake: Wake) => void,
    readonly isInterruptible = true,
  ) {}

  /** `onError` sees the errors of what came before, and not those of `onSuccess`. */
  andThen(onSuccess: Continuation["onSuccess"], onError?: Continuation["onError"]): this {
    this.continuations.push({ onSuccess, onError });
    return this;
  }
}

/** Runs `next` once `pending` is done. */
export function after(pending: Pending, next: () => Pending): Pending {
  return pending ? pending.andThen(next) : next();
}

/** A `try`, `catch` and `else` that hold across waits. */
export function attempt(run: () => Pending, onError: (error: unknown) => Pending, onSuccess?: () => Pending): Pending {
  let pending: Pending;
  try {
    pending = run();
  } catch (error) {
    return onError(error);
  }
  return pending ? pending.andThen(onSuccess, onError) : onSuccess?.();
}

export function rethrow(error: unknown): never {
  throw error;
}

/** A `try` and `finally` that hold across waits. */
export function ensure(run: () => Pending, cleanUp: () => Pending): Pending {
  return attempt(run, (error) => after(cleanUp(), () => rethrow(error)), cleanUp);
}

/** Work written as a generator, which yields each operation that it starts. Slower than callbacks, but plainer. */
export type Task<Result = void> = Generator<Pending, Result, void>;

function advance(task: Task<unknown>, step: IteratorResult<Pending, unknown>): Pending {
  while (!step.done && step.value === undefined) step = task.next();
  if (step.done) return undefined;
  return step.value?.andThen(
    () => advance(task, task.next()),
    (error) => advance(task, task.throw(error)),
  );
}

export function perform(task: Task<unknown>): Pending {
  return advance(task, task.next());
}

/** Waits for a promise within a task. */
export function* awaited<Result>(promise: Result | PromiseLike<Result>, isInterruptible = true): Task<Result> {
  let outcome: (() => Result) | undefined;
  const settled = Promise.resolve(promise).then(
    (result) => (outcome = () => result),
    (error) => (outcome = () => rethrow(error)),
  );
  while (!outcome) yield new Suspension((wake) => void settled.then(wake), isInterruptible);
  return outcome();
}

/** Something that fibers wait for. One that wakes must check again whether it can go on. */
export class Condition {
  private waiting: Wake[] = [];

  wait(isInterruptible = true): Suspension {
    return new Suspension((wake) => this.waiting.push(wake), isInterruptible);
  }

  notify(): void {
    if (this.waiting.length === 0) return;
    const woken = this.waiting;
    this.waiting = [];
    for (const wake of woken) wake();
  }
}
