import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { countRows, parseRows, RecordStream, streamBatches, streamObjects, streamRows } from "../../src/index.js";
import { collect, collectRows, inPieces } from "../support/chunks.js";

const csv = { dialect: "csv" };
const TEXT = 'a,b\n"é\n",2\n';
const ROWS = [
  ["a", "b"],
  ["é\n", "2"],
];
const bytes = () => new TextEncoder().encode(TEXT);

function* throughOneBuffer(input) {
  const buffer = new Uint8Array(3);
  for (const piece of inPieces(input, 3)) {
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

test.each(
  Object.entries({
    string: () => TEXT,
    bytes,
    ArrayBuffer: () => bytes().buffer,
    Blob: () => new Blob([TEXT]),
    Response: () => new Response(TEXT),
    ReadableStream: () => new Blob([TEXT]).stream(),
    "stream of strings": () => new Blob([TEXT]).stream().pipeThrough(new TextDecoderStream()),
    "Node stream": () => Readable.from(inPieces(Buffer.from(TEXT), 2)),
    "array with empty chunks": () => ["", TEXT, new Uint8Array(0)],
    "source that refills one buffer": () => throughOneBuffer(bytes()),
  }),
)("reads a %s", async (_, source) => {
  expect(await collectRows(source(), csv)).toEqual(ROWS);
  expect(await collect(streamObjects(source()))).toEqual([{ a: "é\n", b: "2" }]);
  expect(await countRows(source())).toBe(2);
});

test("refuses what is no source, mixed chunks and a failed response", async () => {
  expect(() => streamRows(42)).toThrow(/source must be/);
  await expect(countRows(["a", bytes()])).rejects.toThrow(/only strings or only bytes/);
  await expect(countRows(new Response("gone", { status: 404 }))).rejects.toThrow(/404/);
});

/** Sources that give `chunks` and then wait for ever. */
const stalling = {
  "web stream"(chunks, watch) {
    const pull = (controller) =>
      watch.pulled < chunks.length ? controller.enqueue(chunks[watch.pulled++]) : new Promise(() => {});
    return new ReadableStream({ pull, cancel: () => watch.release() }, { highWaterMark: 0 });
  },
  "Node stream"(chunks, watch) {
    const read = () => watch.pulled < chunks.length && stream.push(chunks[watch.pulled++]);
    const stream = new Readable({
      objectMode: true,
      highWaterMark: 1,
      read,
      destroy: (error, done) => done(watch.release() ?? error),
    });
    return stream;
  },
  "async iterable"(chunks, watch) {
    const next = () =>
      watch.pulled < chunks.length ? Promise.resolve({ value: chunks[watch.pulled++] }) : new Promise(() => {});
    return { [Symbol.asyncIterator]: () => ({ next, return: () => watch.release() }) };
  },
};

describe.each(Object.entries(stalling))("a %s", (_, make) => {
  function open(chunks, options = {}) {
    const watch = { pulled: 0, releases: 0, release: () => void watch.releases++ };
    return { watch, batches: streamRows(make(chunks, watch), { ...csv, ...options }) };
  }
  const many = Array(100).fill(Buffer.from("a,b\n"));

  test("is pulled only as it is read, and let go on an early exit", async () => {
    const { watch, batches } = open(many);
    for await (const batch of batches) {
      expect(batch).toEqual([["a", "b"]]);
      break;
    }
    expect(watch.pulled).toBeLessThan(4);
    expect(watch.releases).toBe(1);
  });

  test("is let go by an exit before the first batch, and at maxRows", async () => {
    const unread = open(many);
    await unread.batches.return();
    const limited = open(many, { maxRows: 2 });
    expect((await collect(limited.batches)).length).toBe(2);
    expect([unread.watch.releases, limited.watch.releases]).toEqual([1, 1]);
  });

  test("gives the rows before an error, and is let go", async () => {
    const { watch, batches } = open(['a\nb"\nc\n'], { strict: true });
    expect((await batches.next()).value).toEqual([["a"]]);
    await expect(batches.next()).rejects.toMatchObject({ line: 2 });
    expect(watch.releases).toBe(1);
  });

  test.each(["before", "while waiting", "between batches"])("is let go on an abort %s", async (when) => {
    const controller = new AbortController();
    const { watch, batches } = open(["a\n"], { signal: controller.signal });
    if (when !== "before") await batches.next();
    const waiting = when === "while waiting" && batches.next();
    controller.abort(new Error("enough"));
    await expect(waiting || batches.next()).rejects.toThrow("enough");
    expect(watch.releases).toBe(1);
  });
});

test("a source's own failure comes through", async () => {
  async function* failing() {
    yield "a\n";
    throw new Error("disk");
  }
  await expect(collectRows(failing(), csv)).rejects.toThrow("disk");
});

test("a batch stays good after later ones", async () => {
  const batches = [];
  for await (const batch of streamBatches(throughOneBuffer(bytes()), csv)) batches.push(batch);
  parseRows("x,y\nz,w");
  expect(batches.map((batch) => batch.field(0, 0))).toEqual(["a", "é\n"]);
  expect([batches[0].field(0, 2), batches[0].field(1, 0), batches[0].field(0, -1), batches[0].fieldCount(1)]).toEqual([
    null,
    null,
    null,
    0,
  ]);
});

test("progress rises to the input's size", async () => {
  const text = "a,b\n".repeat(50_000);
  const reports = [];
  await countRows(new Blob([text]), { ...csv, onProgress: (progress) => reports.push(progress) });
  expect(reports.length).toBeGreaterThan(2);
  expect(reports.map(({ read }) => read)).toEqual(reports.map(({ read }) => read).toSorted((a, b) => a - b));
  expect(reports.at(-1)).toEqual({ read: text.length, total: text.length, rows: 50_000 });
});

test("a RecordStream is a TransformStream of batches", async () => {
  const stream = new RecordStream("rows");
  expect(stream).toBeInstanceOf(TransformStream);
  expect(await collect(new Blob([TEXT]).stream().pipeThrough(stream))).toEqual(ROWS);
  await expect(collect(new Blob(['"']).stream().pipeThrough(new RecordStream("objects", csv)))).rejects.toThrow(
    /unclosed/,
  );
});

test("a RecordStream gives every record before a bad one, however slowly it is read", async () => {
  const blob = new Blob([`${"1,good row\n".repeat(50_000)}2,"open`]);
  let count = 0;
  const read = async () => {
    for await (const rows of blob.stream().pipeThrough(new RecordStream("rows"))) {
      count += rows.length;
      await new Promise(setImmediate);
    }
  };
  await expect(read()).rejects.toThrow(/unclosed quote at line 50001/);
  expect(count).toBe(50_000);
});

test("maxRows ends a RecordStream without failing pipeline(), and cancels a piped source", async () => {
  const { pipeline } = await import("node:stream/promises");
  const options = { dialect: "csv", maxRows: 2 };
  const lines = Array.from({ length: 100 }, (_, i) => `${i}\n`);
  expect(await pipeline(Readable.from(lines), new RecordStream("rows", options), collect)).toEqual([["0"], ["1"]]);

  let cancel: (reason: unknown) => void;
  const cancelled = new Promise((resolve) => {
    cancel = resolve;
  });
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue("x\n"), cancel });
  expect(await collect(endless.pipeThrough(new RecordStream("rows", options)))).toEqual([["x"], ["x"]]);
  expect(await cancelled).toBeInstanceOf(TypeError);
});
