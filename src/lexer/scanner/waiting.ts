// Reading code is synchronous. On an async source it is run until it needs text that has not come, and is
// then undone and run again with more.
import { STARVED } from "../input/feed.js";
import type { Cursor } from "./cursor.js";

/** Runs `work`, which must leave the cursor as it found it when it throws. Gives `STARVED` if it needs more text. */
export function attempt<R>(cursor: Cursor, work: () => R): R | typeof STARVED {
  const { feed } = cursor;
  if (feed === undefined) return work();
  feed.isAwaited = true;
  try {
    return work();
  } catch (error) {
    if (feed.isStarved) return STARVED;
    throw error;
  } finally {
    feed.isAwaited = false;
  }
}

/** Runs `work`; if that runs out of text, puts back every field of the cursor, a subclass's too. */
export function undoable<R>(cursor: Cursor, work: () => R): R {
  if (cursor.feed === undefined) return work();
  cursor.locate();
  const before = { ...cursor };
  try {
    const result = work();
    cursor.checkFed();
    return result;
  } catch (error) {
    if (cursor.feed.isStarved) Object.assign(cursor, before);
    throw error;
  }
}

/** Repeats `step` while it gives true, and yields what `take` finds after each, even one that fails. */
export async function* inBatches<Batch>(
  cursor: Cursor,
  step: () => boolean,
  take: () => Batch | undefined,
): AsyncGenerator<Batch, undefined> {
  try {
    for (let outcome: boolean | typeof STARVED = true; outcome; ) {
      let failure: { error: unknown } | undefined;
      try {
        outcome = attempt(cursor, step);
      } catch (error) {
        failure = { error };
      }
      const batch = take();
      if (batch !== undefined) yield batch;
      if (failure) throw failure.error;
      if (outcome === STARVED) await cursor.awaitRefill();
    }
  } finally {
    await cursor.feed?.close();
  }
}
