import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

const PATIENCE_MS = 240_000;

function findProgram(variable: string, names: string[]): string {
  const onPath = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the PATH; install it, or set ${variable} to its path`);
  return path;
}

/** No name resolves, and the browsers' own services are off, so they reach nothing but the tests' servers. */
const LAUNCH_OPTIONS = {
  Chromium: () => ({
    executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: [
      // Chromium does not start as root with its sandbox.
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-domain-reliability",
      "--disable-gpu",
      "--disable-quic",
      "--no-pings",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  }),
  Firefox: () => ({
    browser: "firefox",
    executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]),
    extraPrefsFirefox: {
      "app.normandy.enabled": false,
      "app.update.enabled": false,
      "datareporting.policy.dataSubmissionEnabled": false,
      "extensions.update.enabled": false,
      "media.gmp-manager.updateEnabled": false,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "network.dns.disabled": true,
      "network.proxy.type": 0,
      "toolkit.telemetry.enabled": false,
    },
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
