import { join } from "node:path";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { expectedOn } from "../package/main-job.js";
import { withBrowser } from "./support/browsers.js";
import { installed, run, startServer } from "./support/processes.js";
import { serveFolder } from "./support/site.js";

const { project } = inject("places");
const newPage = withBrowser("Chromium");

async function open(server, path: string) {
  onTestFinished(server.stop);
  const opened = await newPage();
  await opened.page.goto(server.url + path);
  return opened;
}

describe("without a bundler", () => {
  test("a module script runs the SIMD engine", async () => {
    const { page, errors } = await open(await serveFolder(project), "/plain.html");
    expect(await page.evaluate("fixture.mainJob()")).toEqual(expectedOn("simd"));
    expect(errors).toEqual([]);
  });

  test("a Web Worker runs the SIMD engine", async () => {
    const { page } = await open(await serveFolder(project), "/plain.html");
    const result = await page.evaluate(
      () =>
        new Promise((resolve, reject) => {
          const worker = new Worker("plain-worker.js", { type: "module" });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
        }),
    );
    expect(result).toEqual(expectedOn("simd"));
  });
});

describe("under a Content-Security-Policy", () => {
  test.each([
    ["that forbids eval and WebAssembly, JS takes over", "'self'", undefined, "js", ["wasm-eval"]],
    ['like that, useEngine("js") causes no report', "'self'", "js", "js", []],
    ["that allows only WebAssembly, SIMD runs", "'self' 'wasm-unsafe-eval'", undefined, "simd", []],
  ])("%s", async (_, sources, choice, engine, violations) => {
    const headers = { "content-security-policy": `default-src 'self'; script-src ${sources}` };
    const { page } = await open(await serveFolder(project, { headers }), "/plain.html");
    const outcome = await page.evaluate(async (choice) => {
      // What a debugger evaluates is exempt from parts of the policy, but a later task is not.
      await new Promise((resolve) => setTimeout(resolve));
      if (choice) fixture.runecut.useEngine(choice);
      const result = await fixture.mainJob();
      // Reports come in order, so once that of this inline script is here, all are.
      document.head.append(Object.assign(document.createElement("script"), { textContent: "0" }));
      while (!fixture.violations.includes("inline")) await new Promise((resolve) => setTimeout(resolve, 10));
      return { result, violations: [...new Set(fixture.violations)] };
    }, choice);
    expect(outcome).toEqual({ result: expectedOn(engine), violations: [...violations, "inline"] });
  });

  test("that forbids WebAssembly, runecut/worker runs on JS, and follows the page's useEngine", async () => {
    const headers = { "content-security-policy": "default-src 'self'" };
    const { page } = await open(await serveFolder(project, { headers }), "/plain.html");
    expect(await page.evaluate(() => fixture.worker.countRows("a\nb\n"))).toBe(2);
    await page.evaluate(() => fixture.runecut.useEngine("simd"));
    await expect(page.evaluate(() => fixture.worker.countRows("a\nb\n"))).rejects.toThrow("SIMD cannot run here");
  });
});

describe("with Vite and no configuration, a page and its own worker run the SIMD engine and share a table", () => {
  const vite = installed("vite/bin/vite.js");

  async function expectBothWork(server): Promise<void> {
    const { page, errors } = await open(server, "/index.html");
    // The dev server reloads the page if it has to bundle its dependencies again.
    await expect
      .poll(() => page.evaluate("window.results"))
      .toEqual([expectedOn("simd"), { ...expectedOn("simd"), sent: 1.5 }]);
    expect(errors).toEqual([]);
  }

  test("from the dev server", async () => {
    await expectBothWork(await startServer(process.execPath, [vite, "--host", "127.0.0.1", "--port", "0"], project));
  });

  test("from a build", async () => {
    await run(process.execPath, [vite, "build", "--outDir", "built"], project);
    await expectBothWork(await serveFolder(join(project, "built")));
  });
});
