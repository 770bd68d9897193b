import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { CHROMIUM_ARGS, FIREFOX_PREFS } from "../../../bench/harness/offline.js";

const PATIENCE_MS = 240_000;

function findProgram(variable: string, names: string[]): string {
  const onPath = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the PATH; install it, or set ${variable} to its path`);
  return path;
}

const LAUNCH_OPTIONS = {
  Chromium: () => ({
    executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: [...CHROMIUM_ARGS],
  }),
  Firefox: () => ({
    browser: "firefox",
    executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]),
    extraPrefsFirefox: FIREFOX_PREFS,
  }),
};

export const BROWSERS = Object.keys(LAUNCH_OPTIONS);

/** Keeps one browser for a group of tests, and gives the function that makes a page for one test. */
export function withBrowser(name: string) {
  let browser = null;
  beforeAll(async () => {
    browser = await puppeteer.launch({ ...LAUNCH_OPTIONS[name](), timeout: PATIENCE_MS, protocolTimeout: PATIENCE_MS });
  });
  afterAll(() => browser?.close());

  return async function newPage() {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    page.setDefaultTimeout(PATIENCE_MS);
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    return { page, errors };
  };
}
