import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../package/support.js";
import { BROWSERS, withBrowser } from "./support/browsers.js";
import { largeFile } from "./support/large-file.js";
import { openPlayground } from "./support/playground.js";
import { startServer } from "./support/processes.js";

let server = null;
beforeAll(async () => {
  server = await startServer(process.execPath, ["--import", "tsx", "examples/playground/serve.ts"], ROOT);
});
afterAll(() => server?.stop());

describe.each(BROWSERS)("in %s", (browser) => {
  const newPage = withBrowser(browser);
  const open = async () => openPlayground(await newPage(), server.url);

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

  test("markup in a name, a cell, a bar, a problem or a token shows as typed", async () => {
    const { page, text, texts, until, fill, choose, errors } = await open();
    const markup = "<img src=x onerror=alert(1)>";
    await choose(`${markup}.csv`, `a,${markup}\n1,${markup}\n2,"${markup}\n`);
    expect(await texts("td div")).toEqual(["1", markup]);
    expect(await text("thead")).toContain(markup);
    expect(await text("#problem-list")).toContain(markup);
    await page.click("th:last-child button");
    await until(/^Counted/);
    expect(await texts("#frequent-column, #bars .name")).toEqual([markup, markup]);
    await fill("#line", `'${markup}'`);
    expect(await texts("#tokens mark")).toEqual([`'${markup}'`]);
    expect(await texts("img")).toEqual([]);
    expect(errors).toEqual([]);
  });

  test("what was detected can be overridden", async () => {
    const { page, texts, untilCells, choose } = await open();
    await choose("latin.csv", Buffer.from("name;town\nZo\xeb;K\xf6ln\n", "latin1"));
    expect(await texts("#encoding option:checked")).toEqual(["Auto: windows-1252"]);
    expect(await texts("td div")).toEqual(["Zoë", "Köln"]);
    await page.select("#encoding", "windows-1251");
    await untilCells(["Zoл", "Kцln"]);
    await page.select("#delimiter", ",");
    await page.select("#header", "data");
    await untilCells(["name;town", "Zoл;Kцln"]);
    await page.type("#skip-lines", "1");
    await page.keyboard.press("Enter");
    await untilCells(["Zoл;Kцln"]);
  });

  test("it takes a dropped file, pasted text, and gzip of several members in a legacy code page", async () => {
    const { page, texts, untilCells, fill, choose } = await open();
    await page.$eval("#drop", (target) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["a\tb\n1\t2\n"], "dropped.tsv"));
      target.dispatchEvent(Object.assign(new Event("drop", { bubbles: true }), { dataTransfer }));
    });
    await untilCells(["1", "2"]);
    await fill("#text", "a|b\n3|4\n");
    await untilCells(["3", "4"]);
    const tokyo = Buffer.from("938c8b9e937382cc82a082bd82e8", "hex");
    const members = ["id;place\n1;", tokyo, "\n2;Rome\n"].map((part) => gzipSync(part));
    await choose("places.csv.gz", Buffer.concat(members));
    expect(await texts("#delimiter option:checked")).toEqual(["Auto: semicolon"]);
    expect(await texts("td div")).toEqual(["1", "東京都のあたり", "2", "Rome"]);
  });

  test("a pattern is previewed as it is typed", async () => {
    const { text, texts, until, untilCells, fill, choose } = await open();
    await choose("jobs.log", "<7> started => ok\n<8> stopped => late\nnoise\n");
    await fill("#pattern", "<%{id}> %{step} => %{state}");
    await untilCells(["7", "started", "ok", "8", "stopped", "late"]);
    expect(await texts("#problem-list strong")).toEqual(["Line 3, bad record:"]);
    await fill("#pattern", "<%{id");
    await until(/^Stopped/);
    expect(await text("#failure")).toContain("pattern");
  });

  test("a filter holds for the table, the bars of a clicked column and the download", async () => {
    const { page, text, texts, until, untilCells, fill, choose, download } = await open();
    await choose("sales.csv", "city,n\nOslo,1\nRome,20\nOslo,30\nRome,40\n");
    await page.select("#filter-column", "n");
    await page.select("#filter-test", "gte");
    await fill("#filter-value", "20");
    await untilCells(["Rome", "20", "Oslo", "30", "Rome", "40"]);
    await until(/^Read 3 matching records/);
    await page.click('th button[value="city"]');
    await until(/^Counted 2 distinct values/);
    expect(await texts("#bars span")).toEqual(["Rome", "2", "Oslo", "1"]);
    expect(await page.$$eval("#bars .bar", (bars) => bars.map(({ style }) => style.width))).toEqual(["100%", "50%"]);
    expect(await download("csv")).toEqual(["sales.csv", "city,n\nRome,20\nOslo,30\nRome,40\n"]);
    await fill("#filter-value", "many");
    await until(/^Stopped/);
    expect(await text("#failure")).toContain("write a number");
  });

  test("a file that is not text gets an error, and an empty one no records", async () => {
    const { page, text, choose } = await open();
    await choose("book.xlsx", Buffer.from("PK\x03\x04\x14\0\0\0\0\0\0\0"));
    expect(await text("#failure")).toMatch(/zip/);
    await choose("empty.csv", "");
    expect(await text("#status")).toBe("Read 0 records");
    expect(await page.$eval("#failure", ({ hidden }) => hidden)).toBe(true);
  });

  test("it downloads typed values where it shows types, and sends nothing", async () => {
    const { page, text, until, choose, download, requests } = await open();
    await choose("notes.tsv", "zip\tkg\tnote\n00501\t1.5\ta, b\n10001\t2\t=1+2\n");
    expect(await download("jsonl")).toEqual([
      "notes.jsonl",
      '{"zip":"00501","kg":1.5,"note":"a, b"}\n{"zip":"10001","kg":2,"note":"=1+2"}\n',
    ]);
    expect(await download("csv")).toEqual(["notes.csv", `zip,kg,note\n00501,1.5,"a, b"\n10001,2,'=1+2\n`]);
    expect(await text("#status")).toContain("before 1 cell");

    await choose("late.csv", `n\n${"1\n".repeat(1000)}none\n`);
    expect((await download("jsonl"))[1]).toBe('{"n":1}\n'.repeat(1000));
    expect(await text("#status")).toContain("left out 1 record with a cell of another type");
    await page.click("#types");
    await until(/^Read /);
    expect((await download("jsonl"))[1]).toBe(`${'{"n":"1"}\n'.repeat(1000)}{"n":"none"}\n`);
    expect(requests.filter((request) => !/^GET (http:\/\/127\.0\.0\.1:\d+\/[\w.-]*|data:.*)$/.test(request))).toEqual(
      [],
    );
  });

  test("the split view colours tokens in place, or points at the fault", async () => {
    const { page, text, texts, fill } = await open();
    await fill("#line", `a  "b c" d,e`);
    expect(await text("#tokens")).toBe(`a  "b c" d,e`);
    expect(await texts("#values li")).toEqual(['"a"', '"b c"', '"d,e"']);
    await page.select("#line-dialect", "default");
    expect(await texts("#tokens mark")).toEqual(["a", '"b c"', "d", "e"]);
    await fill("#line", 'ab "c');
    expect(await text("#line-error")).toMatch(/^ab "c\n {3}\^\n.*column 4/);
  });

  test("every control is reached by Tab, and works by Enter", async () => {
    const { page, until } = await open();
    for (const control of await page.$$("button, select, textarea, summary, input:not([hidden]), [tabindex]")) {
      await page.keyboard.press("Tab");
      expect(await control.evaluate((element) => element === document.activeElement)).toBe(true);
    }
    await page.focus("#sample-log");
    await page.keyboard.press("Enter");
    await until(/^Read 40 records/);
  });

  // Firefox's driver cannot change the colour scheme.
  test.runIf(browser === "Chromium")("it fits a phone, and follows the colour scheme", async () => {
    const { page } = await open();
    await page.setViewport({ width: 360, height: 740 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const redOfPage = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await redOfPage()).toBeGreaterThan(200);
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
    expect(await redOfPage()).toBeLessThan(50);
  });

  test("on 200 MB it shows progress, reads every record, and races three parsers that agree", async () => {
    const { page, text, texts, until, upload, errors } = await open();
    await page.$eval("#status", (status) => {
      window.statuses = [];
      new MutationObserver(() => statuses.push(status.textContent)).observe(status, { childList: true });
    });
    await upload(largeFile());
    await until(/^Read 2,000,000 records in .* MB\/s$/);
    expect(await page.evaluate("statuses")).toContainEqual(expect.stringMatching(/^Reading: .* MB\/s$/));
    expect(await text("#extent")).toContain("Showing the first 200 of 2,000,000 records and 4 columns");

    await page.click("#race");
    await until(/^Race finished/);
    expect(await texts("#lanes small")).toEqual(Array(3).fill("2,000,001 rows, 8,000,004 fields"));
    expect(await texts('#lanes .bar[style*="100%"]')).toHaveLength(1);
    expect(errors).toEqual([]);
  });

  test("Cancel stops the reading in mid-file", async () => {
    const { page, text, until, upload } = await open();
    // Pressed from inside the page at the first report, however slow the test's own process is.
    await page.$eval("#status", (status) => {
      const cancel = () => status.textContent.startsWith("Reading") && document.querySelector("#cancel").click();
      new MutationObserver(cancel).observe(status, { childList: true });
    });
    await upload(largeFile());
    await until(/^Cancelled at \d\d?%/);
    expect(await text("#extent")).not.toContain("2,000,000");
  });
});
