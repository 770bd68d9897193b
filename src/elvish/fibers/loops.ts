import { after, Condition, type Pending } from "./pending.js";
import { type Failure, type FiberGroup, pace, spawn } from "./scheduler.js";

function resumeAt(pending: Pending, count: number, visit: (i: number) => Pending, from: number): Pending {
  return after(pending, () => forEachIndex(count, visit, from));
}

/** Visits each number below `count` in turn, waiting where a visit does. */
export function forEachIndex(count: number, visit: (i: number) => Pending, from = 0): Pending {
  for (let i = from; i < count; i++) {
    const pending = visit(i);
    if (pending) return resumeAt(pending, count, visit, i + 1);
  }
  return undefined;
}

/** Visits the items in turn, however many they are. */
export function forEach<Item>(items: Iterable<Item>, visit: (item: Item) => Pending): Pending {
  if (Array.isArray(items)) return forEachIndex(items.length, (i) => visit(items[i]) ?? pace());
  const iterator = items[Symbol.iterator]();
  return (function proceed(): Pending {
    for (let next = iterator.next(); !next.done; next = iterator.next()) {
      const pending = visit(next.value) ?? pace();
      if (pending) return pending.andThen(proceed);
    }
    return undefined;
  })();
}

/** Fibers that run side by side, and that their starter waits for. */
export class Crew {
  private running = 0;
  private readonly memberEnded = new Condition();

  constructor(private readonly group: FiberGroup) {}

  start(run: () => Pending, onEnd: (failure: Failure) => void): void {
    this.running++;
    spawn(this.group, run, (failure) => {
      this.running--;
      onEnd(failure);
      this.memberEnded.notify();
    });
  }

  /** An interrupt does not end the wait: it reaches the members, who then end. */
  waitUntilFewerThan(limit: number): Pending {
    if (this.running < limit) return undefined;
    return this.memberEnded.wait(false).andThen(() => this.waitUntilFewerThan(limit));
  }

  join(): Pending {
    return this.waitUntilFewerThan(1);
  }
}
