// fetch -> DecompressionStream -> RecordStream, in Chromium.
import { once } from "node:events";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { expect, inject, onTestFinished, test } from "vitest";
import { withBrowser } from "./support/browsers.js";
import { serveFolder } from "./support/site.js";

const newPage = withBrowser("Chromium");
const ROWS_PER_CHUNK = 1000;
/** About 1 GB: far more than the buffers between the server and the page hold. */
const MANY_CHUNKS = 50_000;

/** Opens a page whose `batches(signal)` streams a gzipped file that is made only as fast as it is fetched. */
async function openWithFile(chunks: number) {
  const file = { chunksMade: 0, closed: undefined };
  function* content() {
    yield "id,note\n";
    for (; file.chunksMade < chunks; file.chunksMade++) {
      const first = file.chunksMade * ROWS_PER_CHUNK;
      yield Array.from({ length: ROWS_PER_CHUNK }, (_, i) => `${first + i},"é,\n😀"\n`).join("");
    }
  }
  function send(response) {
    file.closed = once(response, "close");
    // An abort fails the pipeline, which the tests see as an early close.
    pipeline(content(), createGzip({ level: 0 }), response).catch(() => {});
  }
  const server = await serveFolder(inject("places").project, { routes: { "/file.csv.gz": send } });
  onTestFinished(server.stop);
  const { page } = await newPage();
  await page.goto(`${server.url}/plain.html`);
  await page.evaluate(() => {
    window.bytesPulled = 0;
    const meter = new TransformStream({
      transform(chunk, controller) {
        bytesPulled += chunk.length;
        controller.enqueue(chunk);
      },
    });
    window.batches = async (signal) =>
      (await fetch("/file.csv.gz", { cache: "no-store" })).body
        .pipeThrough(meter)
        .pipeThrough(new DecompressionStream("gzip"))
        .pipeThrough(new fixture.runecut.RecordStream("objects", { signal }))
        .getReader();
  });
  return { page, file };
}

test("every record arrives, in order", async () => {
  const { page } = await openWithFile(300);
  const rightRecords = await page.evaluate(async () => {
    const reader = await batches();
    let count = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      for (const { id, note } of next.value) {
        if (id !== `${count++}` || note !== "é,\n😀") throw new Error(`record ${count} is wrong`);
      }
    }
    return count;
  });
  expect(rightRecords).toBe(300 * ROWS_PER_CHUNK);
});

test("a reader that pauses holds the download back, and one that cancels ends it", async () => {
  const { page, file } = await openWithFile(MANY_CHUNKS);
  const pulledWhilePaused = await page.evaluate(async () => {
    window.reader = await batches();
    await reader.read();
    for (let before = -1; before !== bytesPulled; ) {
      before = bytesPulled;
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
    return bytesPulled;
  });
  expect(pulledWhilePaused).toBeLessThan(32e6);

  await page.evaluate(async (pulled) => {
    while (bytesPulled <= pulled) await reader.read();
    await reader.cancel();
  }, pulledWhilePaused);
  await file.closed;
  expect(file.chunksMade).toBeLessThan(MANY_CHUNKS);
});

test("an abort rejects the next read with its reason, and ends the download", async () => {
  const { page, file } = await openWithFile(MANY_CHUNKS);
  const reason = await page.evaluate(async () => {
    const controller = new AbortController();
    const reader = await batches(controller.signal);
    await reader.read();
    controller.abort("enough");
    return reader.read().catch((reason) => reason);
  });
  expect(reason).toBe("enough");
  await file.closed;
  expect(file.chunksMade).toBeLessThan(MANY_CHUNKS);
});
