// runecut/worker in applications, with no set-up.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { APPS } from "./support/apps.js";
import { BROWSERS, withBrowser } from "./support/browsers.js";
import { LARGE_RECORDS, largeFile } from "./support/large-file.js";
import { measureReading } from "./support/long-tasks.js";

const browsers = BROWSERS.map((name) => [name, withBrowser(name)]);

/** Keeps an application's server for a group of tests, and gives the function that opens it. */
function withApp(name: string) {
  let server = null;
  beforeAll(async () => {
    server = await APPS[name]();
  });
  afterAll(() => server?.stop());

  return async function open(newPage) {
    const { page, errors } = await newPage();
    await page.goto(`${server.url}/index.html`);
    await (await page.waitForSelector("input")).uploadFile(largeFile());
    return { page, errors };
  };
}

/** Runs in the page. */
async function readBadRecord() {
  const { runecut, worker } = app;
  const batches = worker.streamColumns(new File(['id,note\n1,é\n2,"open\n'], "notes.csv"), { dialect: "csv" });
  const { value: table } = await batches.next();
  const error = await batches.next().catch((error) => error);
  return [
    ...table.column("id").values,
    table.column("note").get(0),
    error instanceof runecut.ParseError,
    error.code,
    error.line,
    error.raw,
  ];
}

describe.each(Object.keys(APPS))("with %s", (name) => {
  const open = withApp(name);

  test.each(browsers)("%s gets a table and a ParseError from the worker", async (_, newPage) => {
    const { page, errors } = await open(newPage);
    expect(await page.evaluate(readBadRecord)).toEqual([1, "é", true, "unclosed-quote", 3, '2,"open']);
    expect(errors).toEqual([]);
  });

  // These differ from the others only in how the script is found.
  if (name === "Vite 7's dev server" || name === "another origin") return;
  const calls = name === "no bundler" ? ["streamRows", "streamColumns"] : ["streamObjects"];

  describe.each(browsers)("%s", (_, newPage) => {
    test.each(calls)("has no long task while %s reads 200 MB", async (call) => {
      const { page } = await open(newPage);
      const records = LARGE_RECORDS + Number(call === "streamRows");
      expect(await measureReading(page, call)).toEqual({ records, isOpenedHere: false, longWaits: [] });
    });
  });
});

describe.each(browsers)("in %s", (_, newPage) => {
  const open = withApp("no bundler");

  test("a read on the main thread would fail that check", async () => {
    const { page } = await open(newPage);
    expect((await measureReading(page, "fileOnMainThread", 1)).isOpenedHere).toBe(true);
    expect((await measureReading(page, "bytesOnMainThread", 1)).longWaits).not.toEqual([]);
  });

  test("a File is handed over unread, and an abort ends its worker", async () => {
    const { page } = await open(newPage);
    const outcome = await page.evaluate(async () => {
      const calls = [];
      for (const [{ prototype }, name] of [
        [Blob, "stream"],
        [Blob, "slice"],
        [Blob, "arrayBuffer"],
        [Worker, "terminate"],
      ]) {
        const original = prototype[name];
        prototype[name] = function (...args) {
          calls.push(name);
          return original.apply(this, args);
        };
      }
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort("enough") };
      return [await app.worker.countRows(app.chosenFile(), options).catch((reason) => reason), calls];
    });
    expect(outcome).toEqual(["enough", ["terminate"]]);
  });

  test("a Response is read, and a script that is missing is named", async () => {
    const { page } = await open(newPage);
    const [counts, message] = await page.evaluate(async () => {
      const counts = await app.worker.countBy(new Response("a\nx\ny\ny\n"), "a");
      window.Worker = new Proxy(Worker, { construct: (Own, [, options]) => new Own("/absent.js", options) });
      return [counts, await app.worker.countRows("a").catch((error) => error.message)];
    });
    expect(counts[0]).toEqual({ values: ["y"], count: 2 });
    expect(message).toMatch(/did not load from .*runecut-worker\.js; copy /);
  });
});
