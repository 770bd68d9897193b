// How long a page's main thread is kept from other work while it reads a file.

const LONG_TASK_MS = 50;
/** Each try is judged in this many stretches of the file. */
const STRETCHES = 20;
const MOST_TRIES = 10;

/**
 * Runs in the page. Gives the longest wait between two turns of a timer in each stretch, which no task can exceed.
 * Firefox has no observer of long tasks.
 */
async function readWithTimer(call: string, stretches: number) {
  const waits = Array(stretches).fill(0);
  let [stretch, turn, records] = [0, performance.now(), 0];
  function takeTurn() {
    waits[stretch] = Math.max(waits[stretch], performance.now() - turn);
    turn = performance.now();
  }
  function onProgress({ read, total }) {
    stretch = Math.min(stretches - 1, Math.floor((stretches * read) / total));
  }
  const file = app.chosenFile();
  let isOpenedHere = false;
  // Firefox gives a file in pieces too small for a long task, so the timer alone would miss a read on this thread.
  file.stream = () => {
    isOpenedHere = true;
    return Blob.prototype.stream.call(file);
  };
  const timer = setInterval(takeTurn, 4);
  for await (const batch of app.readers[call](file, { onProgress })) records += batch.length;
  takeTurn();
  clearInterval(timer);
  return { waits, records, isOpenedHere };
}

/**
 * Reads the chosen file with `app.readers[call]`, until each stretch of it has once been read with no long wait.
 * A long task comes back at the same place in every try, and a busy machine's delays do not.
 */
export async function measureReading(page, call: string, tries = MOST_TRIES) {
  let best = Array(STRETCHES).fill(Infinity);
  for (let tried = 1; ; tried++) {
    const { waits, ...outcome } = await page.evaluate(readWithTimer, call, STRETCHES);
    best = best.map((wait, stretch) => Math.min(wait, waits[stretch]));
    const longWaits = best.filter((wait) => wait > LONG_TASK_MS);
    if (longWaits.length === 0 || tried === tries) return { ...outcome, longWaits };
  }
}
