import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

const PATIENCE_MS = 240_000;

function findChromium(): string {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error("Chromium is not on the PATH; install it, or set CHROMIUM to its path");
  return path;
}

/** Keeps one browser for a test file, and gives the function that makes a page for one test. */
export function withChromium() {
  let browser = null;
  beforeAll(async () => {
    // No name resolves, so the browser's own services reach nothing.
    const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
    browser = await chromium.launch({ executablePath: findChromium(), args, timeout: PATIENCE_MS });
  });
  afterAll(() => browser?.close());

  return async function newPage(options = {}) {
    const context = await browser.newContext({ locale: "en-US", ...options });
    onTestFinished(() => context.close());
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    return { page, errors };
  };
}
