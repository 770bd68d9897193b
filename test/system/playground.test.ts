import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { ROOT } from "../package/support.js";
import { withChromium } from "./support/chromium.js";
import { startServer } from "./support/processes.js";

const newPage = withChromium();
let server = null;
beforeAll(async () => {
  server = await startServer(process.execPath, ["--import", "tsx", "examples/playground/serve.ts"], ROOT);
});
afterAll(() => server?.stop());

async function open(options = {}) {
  const { page, errors } = await newPage(options);
  const requests: string[] = [];
  page.context().on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await page.goto(server.url);
  const text = (selector: string) => page.locator(selector).textContent();
  const texts = (selector: string) => page.locator(selector).allTextContents();
  const until = (status: RegExp) => expect.poll(() => text("#status")).toMatch(status);
  const press = (name: string) => page.getByRole("button", { name }).click();
  async function choose(name: string, content: string | Buffer): Promise<void> {
    await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
    await expect.poll(() => text("#name")).toContain(name);
    await until(/^(Read |Stopped)/);
  }
  async function download(button: string): Promise<[name: string, content: string]> {
    const [file] = await Promise.all([page.waitForEvent("download"), press(button)]);
    return [file.suggestedFilename(), readFileSync(await file.path(), "utf8")];
  }
  await until(/^Read /);
  return { page, errors, requests, text, texts, until, press, choose, download };
}

test("it opens on a sample, with its format, types and problems", async () => {
  const { text, texts, errors } = await open();
  expect(await texts("#settings option:checked")).toEqual([
    "Auto: csv",
    "Auto: semicolon",
    'Auto: "',
    "Auto: utf-8",
    "Auto",
  ]);
  expect(await texts("th small")).toEqual(["number", "date", "string", "string", "number", "number", "boolean"]);
  expect(await texts("#problem-list strong")).toEqual(["Line 1, warning:", "Line 6, bad record:"]);
  expect(await text("#engine")).toBe("WebAssembly SIMD");
  expect(errors).toEqual([]);
});

test("markup in a name, a cell, a problem or a token shows as typed", async () => {
  const { page, text, texts, choose, errors } = await open();
  const markup = "<img src=x onerror=alert(1)>";
  await choose(`${markup}.csv`, `a,${markup}\n1,${markup}\n2,"${markup}\n`);
  expect(await texts("td div")).toEqual(["1", markup]);
  expect(await text("thead")).toContain(markup);
  expect(await text("#problem-list")).toContain(markup);
  await page.fill("#line", `'${markup}'`);
  expect(await texts("#tokens mark")).toEqual([`'${markup}'`]);
  expect(await page.locator("img").count()).toBe(0);
  expect(errors).toEqual([]);
});

test("what was detected can be overridden", async () => {
  const { page, texts, choose } = await open();
  await choose("latin.csv", Buffer.from("name;town\nZo\xeb;K\xf6ln\n", "latin1"));
  expect(await texts("#encoding option:checked")).toEqual(["Auto: windows-1252"]);
  expect(await texts("td div")).toEqual(["Zoë", "Köln"]);
  await page.selectOption("#encoding", "windows-1251");
  await expect.poll(() => texts("td div")).toEqual(["Zoл", "Kцln"]);
  await page.selectOption("#delimiter", ",");
  await page.selectOption("#header", "data");
  await expect.poll(() => texts("td div")).toEqual(["name;town", "Zoл;Kцln"]);
  await page.fill("#skip-lines", "1");
  await page.press("#skip-lines", "Enter");
  await expect.poll(() => texts("td div")).toEqual(["Zoл;Kцln"]);
});

test("it takes a dropped file, pasted text and a gzipped log", async () => {
  const { page, texts, choose } = await open();
  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File(["a\tb\n1\t2\n"], "dropped.tsv"));
    return dropped;
  });
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await expect.poll(() => texts("td div")).toEqual(["1", "2"]);
  await page.fill("#text", "a|b\n3|4\n");
  await expect.poll(() => texts("td div")).toEqual(["3", "4"]);
  await choose("access.log.gz", gzipSync('192.0.2.1 - - [04/Mar/2025:09:15:00 +0000] "GET / HTTP/1.1" 200 5\n'));
  expect(await texts("#dialect option:checked")).toEqual(["Auto: clf"]);
  expect(await texts("td div")).toContain("GET / HTTP/1.1");
});

test("a file that is not text gets an error, and an empty one no records", async () => {
  const { page, text, choose } = await open();
  await choose("book.xlsx", Buffer.from("PK\x03\x04\x14\0\0\0\0\0\0\0"));
  expect(await text("#failure")).toMatch(/zip/);
  await choose("empty.csv", "");
  expect(await text("#status")).toBe("Read 0 records");
  expect(await page.isVisible("#failure")).toBe(false);
});

test("it downloads JSON Lines and CSV, and sends nothing", async () => {
  const { text, choose, download, requests } = await open();
  await choose("notes.tsv", "zip\tnote\n00501\ta, b\n10001\t=1+2\textra\n");
  expect(await download("Download JSON Lines")).toEqual([
    "notes.jsonl",
    '{"zip":"00501","note":"a, b"}\n{"zip":"10001","note":"=1+2","column3":"extra"}\n',
  ]);
  expect(await download("Download CSV")).toEqual(["notes.csv", `zip,note,column3\n00501,"a, b",\n10001,'=1+2,extra\n`]);
  expect(await text("#status")).toContain("before 1 cell");
  expect(requests.filter((request) => !/^GET http:\/\/127\.0\.0\.1:\d+\/[\w.-]*$/.test(request))).toEqual([]);
});

test("the split view colours tokens in place, or points at the fault", async () => {
  const { page, text, texts } = await open();
  await page.fill("#line", `a  "b c" d,e`);
  expect(await text("#tokens")).toBe(`a  "b c" d,e`);
  expect(await texts("#values li")).toEqual(['"a"', '"b c"', '"d,e"']);
  await page.selectOption("#line-dialect", "default");
  expect(await texts("#tokens mark")).toEqual(["a", '"b c"', "d", "e"]);
  await page.fill("#line", 'ab "c');
  expect(await text("#line-error")).toMatch(/^ab "c\n {3}\^\n.*column 4/);
});

test("every control is reached by Tab, and works by Enter", async () => {
  const { page, until } = await open();
  const controls = await page.locator("button, select, textarea, summary, input:visible, [tabindex]").all();
  for (const control of controls) {
    await page.keyboard.press("Tab");
    expect(await control.evaluate((element) => element === document.activeElement)).toBe(true);
  }
  await page.press("#sample-log", "Enter");
  await until(/^Read 40 records/);
});

test("it fits a phone, and follows the colour scheme", async () => {
  const { page } = await open({ viewport: { width: 360, height: 740 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const redOfPage = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await redOfPage()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await redOfPage()).toBeLessThan(50);
});

describe("with a file of 200 MB", () => {
  const path = join(inject("places").scratch, "large.csv");
  beforeAll(() => {
    const megabyte = `1234,"Köln, ""Süd""",2025-03-04,${"x".repeat(65)}\n`.repeat(10_000);
    writeFileSync(path, "id,place,date,note\n");
    for (let i = 0; i < 200; i++) appendFileSync(path, megabyte);
  });

  test("it shows progress, reads every record, and races three parsers that agree", async () => {
    const { page, text, texts, until, press, errors } = await open();
    await page.evaluate(() => {
      const status = document.querySelector("#status");
      window.statuses = [];
      new MutationObserver(() => statuses.push(status.textContent)).observe(status, { childList: true });
    });
    await page.setInputFiles("#file", path);
    await until(/^Read 2,000,000 records in .* MB\/s$/);
    expect(await page.evaluate("statuses")).toContainEqual(expect.stringMatching(/^Reading: .* MB\/s$/));
    expect(await text("#extent")).toBe("Showing the first 200 of 2,000,000 records and 4 columns");

    await press("Start the race");
    await until(/^Race finished/);
    expect(await texts("#lanes small")).toEqual(Array(3).fill("2,000,001 rows, 8,000,004 fields"));
    expect(await page.locator('.bar[style*="100%"]').count()).toBe(1);
    expect(errors).toEqual([]);
  });

  test("Cancel stops the worker in mid-file", async () => {
    const { page, text, until } = await open();
    // Pressed from inside the page at the first report, however slow the test's own process is.
    await page.evaluate(() => {
      const status = document.querySelector("#status");
      const cancel = () => status.textContent.startsWith("Reading") && document.querySelector("#cancel").click();
      new MutationObserver(cancel).observe(status, { childList: true });
    });
    await page.setInputFiles("#file", path);
    await until(/^Cancelled at \d\d?%/);
    await expect.poll(() => page.workers().length).toBe(0);
    expect(await text("#extent")).not.toContain("2,000,000");
  });
});
