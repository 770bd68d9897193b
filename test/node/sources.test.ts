import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, createReadStream, openSync, truncateSync, writeSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { streamArrow } from "../../src/arrow/index.js";
import { countRows, streamBatches, streamColumns, streamObjects, streamRows } from "../../src/index.js";
import { convertFile, countFileRows, streamFileRows } from "../../src/node/index.js";
import { workshop } from "../cli/support.js";
import { collect, collectRows } from "../support/chunks.js";

const { write, folder } = workshop();

async function serve(handler): Promise<string> {
  const server = createServer(handler).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

test.each([
  ["a bad row", { strict: true }, 400],
  ["maxRows", { maxRows: 1 }, 200],
])("a server can answer a request whose reading stops at %s", async (_, options, status) => {
  const url = await serve(async (incoming, response) => {
    response.statusCode = await countRows(incoming, options).then(
      () => 200,
      () => 400,
    );
    response.end("answer");
  });
  const upload = request(url, { method: "POST" }).end(`a,b\n1\n${"1,2\n".repeat(4_000_000)}`);
  const [[response]] = await Promise.all([once(upload, "response"), once(upload, "finish")]);
  expect([response.statusCode, await text(response)]).toEqual([status, "answer"]);
});

describe("a Response", () => {
  const typed = (bytes, charset) =>
    new Response(bytes, { headers: { "content-type": `text/csv; charset=${charset}` } });

  test("is refused once its body is used", async () => {
    const response = new Response("a,b");
    await response.text();
    await expect(countRows(response)).rejects.toThrow(/already read/);
  });

  test.each([
    ['"windows-1251"', [0xdf], {}, "Я"],
    ["windows-1251", [0xdf], { encoding: "latin1" }, "ß"],
    ["utf-16le", [0x2f, 0x04], {}, "Я"],
    ["ISO-8859-1", [0xc3, 0xa9], {}, "é"],
    ["utf-8", [0xe9], {}, "é"],
    ["nonsense", [0xc3, 0xa9], {}, "é"],
  ])("with the charset %s reads %j under %j as %s", async (charset, bytes, options, expected) => {
    expect(await collectRows(typed(Uint8Array.from(bytes), charset), options)).toEqual([[expected]]);
  });

  test("has its length as the total, unless it has a Content-Encoding", async () => {
    const body = "a,b\n".repeat(1000);
    const url = await serve(({ url }, response) => {
      if (url === "/packed") response.setHeader("content-encoding", "gzip");
      response.end(url === "/packed" ? gzipSync(body) : body);
    });
    const totals = [];
    for (const path of ["plain", "packed"])
      await countRows(await fetch(url + path), { onProgress: ({ total }) => totals.push(total) });
    expect([...new Set(totals)]).toEqual([body.length, undefined]);
  });
});

test.each([streamRows, streamObjects, streamColumns, streamBatches, streamArrow].map((read) => [read.name, read]))(
  "%s throws the error of a stream that failed before it was read",
  async (_, read) => {
    const stream = createReadStream(join(folder, "missing.csv"));
    const batches = read(stream);
    await new Promise((resolve) => stream.on("close", resolve));
    await expect(batches.next()).rejects.toMatchObject({ code: "ENOENT" });
  },
);

test.each([1, 2])("a file that shrinks under %i threads is an error, and gives no cut record", async (threads) => {
  const path = write("shrinking.csv", `id,n\n${"12345,6789\n".repeat(2_000_000)}`);
  const chunks = convertFile(path, { to: "csv", threads });
  let last = (await chunks.next()).value;
  truncateSync(path, 15_000_003);
  const readOn = async () => {
    for await (last of chunks);
  };
  await expect(readOn()).rejects.toMatchObject({ code: "file-shrank" });
  expect(Buffer.from(last).toString()).toMatch(/12345,6789\n$/);
});

describe.skipIf(process.platform === "win32")("a named pipe", () => {
  function namedPipe(name: string): string {
    execFileSync("mkfifo", [join(folder, name)]);
    return join(folder, name);
  }

  test("is waited for until it has a writer", async () => {
    const path = namedPipe("late");
    const rows = collect(streamFileRows(path));
    await setTimeout(50);
    write("late", gzipSync("a,b\n"));
    expect(await rows).toEqual([["a", "b"]]);
  });

  test("that stays silent holds up neither an abort nor maxRows", async () => {
    const path = namedPipe("silent");
    await expect(countFileRows(path, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    const counting = countFileRows(path, { maxRows: 2 });
    const fd = openSync(path, "w");
    onTestFinished(() => closeSync(fd));
    writeSync(fd, "a,b\n1,2\n3,4\n");
    expect(await counting).toBe(2);
  });
});
