// runecut/worker on Node's threads. The system tests run it in browsers.
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import * as here from "../../src/index.js";
import * as worker from "../../src/worker/index.js";
import { runModule } from "../package/support.js";
import { cellsOf, fieldsOf } from "./support.js";

const ORDERS = `id;name;price;paid;day\n${'1;"Zoë; 😀";1,5;true;2025-03-04\n2;;;;\n'.repeat(20_000)}`;

/** Every record, call and error of a reading, in their order. */
async function transcript(read, source, options = {}) {
  const events = [];
  const listeners = {
    onHeader: (names) => events.push({ names }),
    onWarning: (warning) => events.push({ warning: fieldsOf(warning) }),
    ...(options.onError && { onError: (error) => events.push({ bad: fieldsOf(error) }) }),
  };
  try {
    for await (const batch of read(source, { ...options, ...listeners })) {
      for (const record of Array.isArray(batch) ? batch : cellsOf(batch)) events.push(record);
    }
  } catch (error) {
    events.push({ thrown: fieldsOf(error) });
  }
  return events;
}

function endless() {
  const state = { chunks: 0, isReleased: false };
  function* chunks() {
    try {
      for (; ; state.chunks++) yield "a,b\n".repeat(20_000);
    } finally {
      state.isReleased = true;
    }
  }
  return { state, source: chunks() };
}

describe.each([
  ["streamRows", here.streamRows, worker.streamRows],
  ["streamObjects", here.streamObjects, worker.streamObjects],
  ["streamColumns", here.streamColumns, worker.streamColumns],
])("%s gives what it gives on this thread", (_, readHere, readInWorker) => {
  test.each([
    ["several pieces of a string", ORDERS, {}],
    ["types", new TextEncoder().encode(ORDERS.slice(0, 3000)), { types: "infer" }],
    ["gzip of two members in a Blob", new Blob([gzipSync("a,b\n1,2\n"), gzipSync("3,4\n")]), {}],
    ["a legacy code page", Buffer.from("name,town\nZo\xeb,K\xf6ln\n", "latin1"), {}],
    ["a filter and nulls", "a,b\n1,NA\n2,x\n30,y\n", { where: { a: { matches: /^\d$/ } }, nulls: ["NA"] }],
    [
      "selected columns, some missing",
      `a,b,c\n${'1,"x""y",NA\n2\n'.repeat(9000)}`,
      { select: ["c", "b"], nulls: ["NA"] },
    ],
    ["records of other widths", `a,b\n${"1,2,3\n".repeat(12_000)}${"1\n1,2\n".repeat(12_000)}`, { dialect: "csv" }],
    ["a pattern", "1 [x] a\n2 b\n".repeat(6000), { pattern: ["%{n} [%{tag}] %{text}", "%{n} %{text}"] }],
    ["odd names and text", '__proto__,2020,2019\n\ud800,"\0",\u2028\n', {}],
    ["repeated keys", "a=1 a=2 b=x\nc=3\n", { dialect: "logfmt" }],
    ["bad records", 'a,b\n1,"x"y\n2,"open\n3,z\n', { dialect: "csv", onError: true }],
    ["the records before an error", 'a,b\n1,x\n2,"open\n', { dialect: "csv" }],
    ["a wrong name", "a,b\n1,2\n", { select: ["c"] }],
    ["nothing", "", {}],
  ])("for %s", async (_, source, options) => {
    const expected = await transcript(readHere, source, options);
    expect(expected.length > 0).toBe(source !== "");
    expect(await transcript(readInWorker, source, options)).toEqual(expected);
  });
});

test("counts are those of this thread, however many values there are", async () => {
  const text = `n,odd\n${Array.from({ length: 20_000 }, (_, n) => `${n},${n % 2}\n`).join("")}`;
  expect(await worker.countRows(text, { where: { odd: "1" } })).toBe(
    await here.countRows(text, { where: { odd: "1" } }),
  );
  expect(await worker.countBy(text, ["n", "odd"])).toEqual(await here.countBy(text, ["n", "odd"]));
});

test("a Response gives its charset and its length", async () => {
  const headers = { "content-type": "text/csv; charset=koi8-r", "content-length": "4" };
  const progress = [];
  const batches = worker.streamObjects(new Response(Uint8Array.of(97, 10, 0xc4, 0xc1), { headers }), {
    onProgress: (step) => progress.push(step),
  });
  for await (const batch of batches) expect(batch).toEqual([{ a: "да" }]);
  expect(progress.at(-1)).toEqual({ read: 4, total: 4, rows: 1 });
});

test("the caller's bytes stay whole", async () => {
  const bytes = new TextEncoder().encode("a\nb\n");
  expect(await worker.countRows(bytes)).toBe(2);
  expect(bytes).toHaveLength(4);
});

test("no batch is large, even of short records under a wide header", async () => {
  const text = `${Array.from({ length: 500 }, (_, i) => `c${i}`)}\n${"1\n".repeat(1000)}`;
  const lengths = [];
  for await (const batch of worker.streamObjects(text, { dialect: "csv" })) lengths.push(batch.length);
  expect(lengths.reduce((sum, length) => sum + length)).toBe(1000);
  expect(Math.max(...lengths) * 500).toBeLessThan(20_000);
});

describe("an endless source", () => {
  test("is held back by a reader that pauses, and let go by one that leaves", async () => {
    const { state, source } = endless();
    for await (const _ of worker.streamRows(source)) {
      await setTimeout(500);
      break;
    }
    expect(state.chunks).toBeLessThan(4);
    expect(state.isReleased).toBe(true);
  });

  test("is let go at an abort, whose reason is thrown", async () => {
    const { state, source } = endless();
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort("enough") };
    await expect(worker.countRows(source, options)).rejects.toBe("enough");
    expect(state.isReleased).toBe(true);
  });

  test("is let go when a callback throws", async () => {
    const { state, source } = endless();
    const failure = new Error("mine");
    function onProgress() {
      throw failure;
    }
    await expect(worker.countRows(source, { onProgress })).rejects.toBe(failure);
    expect(state.isReleased).toBe(true);
  });
});

test("an abort ends the wait for a silent source", async () => {
  const reasons = [];
  const controller = new AbortController();
  const silent = new ReadableStream(
    { pull: () => controller.abort("enough"), cancel: (reason) => reasons.push(reason) },
    { highWaterMark: 0 },
  );
  await expect(worker.countRows(silent, { signal: controller.signal })).rejects.toBe("enough");
  expect(reasons).toEqual(["enough"]);
});

test("a source's own error is thrown after its whole records", async () => {
  const failure = new Error("cut off");
  function* source() {
    yield "a,b\n1,2\n3,";
    throw failure;
  }
  const batches = worker.streamObjects(source());
  expect((await batches.next()).value).toEqual([{ a: "1", b: "2" }]);
  await expect(batches.next()).rejects.toBe(failure);
});

test.each([
  ["process", { process: (field) => field }],
  ["header", { header: (name) => name }],
  ["guessEncoding", { guessEncoding: () => "koi8-r" }],
  ["schema", { schema: { "~standard": {} } }],
])("%s is refused at once, since it cannot cross threads", (name, options) => {
  expect(() => worker.streamObjects("a", options)).toThrow(TypeError);
  expect(() => worker.streamObjects("a", options)).toThrow(`${name} cannot cross threads`);
});

test("a wrong option or source is refused at once", () => {
  expect(() => worker.streamRows("a", { maxRows: -1 })).toThrow("maxRows must be");
  expect(() => worker.streamRows(5)).toThrow("source must be");
});

test("options may be a framework's proxies", async () => {
  const where = new Proxy({ a: new Proxy(["1"], {}) }, {});
  expect(await worker.countBy("a\n1\n2\n", "a", { where })).toEqual([{ values: ["1"], count: 1 }]);
});

test("a reading that is left unfinished lets the process end, and a warning reaches its console once", async () => {
  const source = `
    import { streamObjects } from "runecut/worker";
    const printed = [];
    console.warn = (_, text) => printed.push(text);
    await streamObjects('a,b\\n"1"x,"2"y\\n'.repeat(1e5), { dialect: "csv" }).next();
    console.log(JSON.stringify(printed));`;
  expect(await runModule(source)).toEqual([expect.stringContaining("text-after-quote")]);
});
