import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname, join } from "node:path";
import puppeteer, { type LaunchOptions } from "puppeteer-core";
import type { Reply } from "./contender.js";
import type { Engine } from "./engines.js";
import { CHROMIUM_ARGS, FIREFOX_PREFS } from "./offline.js";

const HEADERS = {
  // A first call must find nothing compiled.
  "Cache-Control": "no-store",
  // An isolated page gets a finer clock.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** Serves /N/NAME from the Nth of `folders`, and an empty page at the root. */
async function serve(folders: readonly string[]): Promise<Server> {
  const server = createServer(async ({ url = "/" }, response) => {
    const send = (type: string, body: string | Buffer) =>
      response.writeHead(200, { ...HEADERS, "Content-Type": type }).end(body);
    if (url === "/") return send("text/html", '<!doctype html><link rel="icon" href="data:,">');
    try {
      const [, folder, name] = url.split("/");
      send("text/javascript", await readFile(join(folders[Number(folder)], basename(decodeURIComponent(name)))));
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function pages(name: string, options: LaunchOptions): Promise<Engine> {
  const browser = await puppeteer.launch(options);
  const folders: string[] = [];
  const server = await serve(folders);
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  function locate(path: string): string {
    if (!folders.includes(dirname(path))) folders.push(dirname(path));
    return `${origin}/${folders.indexOf(dirname(path))}/${encodeURIComponent(basename(path))}`;
  }
  return {
    title: `${name} ${(await browser.version()).match(/\d+/)}`,
    hasPages: true,
    locate,
    async open(script) {
      // Pages of one context may share a process, and with it a heap and compiled code.
      const context = await browser.createBrowserContext();
      const page = await context.newPage();
      await page.goto(origin);
      const imported = `import(${JSON.stringify(locate(script))})`;
      return {
        ask: (request) => page.evaluate(`${imported}.then(() => answer(${JSON.stringify(request)}))`) as Promise<Reply>,
        close: () => context.close(),
      };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export function startChromium(): Promise<Engine> {
  return pages("Chromium", {
    executablePath: process.env.RUNECUT_BENCH_CHROMIUM ?? "/usr/bin/chromium",
    args: [
      ...CHROMIUM_ARGS,
      // These would start processes of their own while a contender is timed.
      "--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton",
    ],
  });
}

export function startFirefox(): Promise<Engine> {
  return pages("Firefox", {
    browser: "firefox",
    executablePath: process.env.RUNECUT_BENCH_FIREFOX ?? "/usr/bin/firefox-esr",
    extraPrefsFirefox: {
      ...FIREFOX_PREFS,
      // No spare process starts while a contender is timed, and a hidden page is not slowed.
      "dom.ipc.processPrelaunch.enabled": false,
      "dom.ipc.processPriorityManager.enabled": false,
      "dom.max_script_run_time": 0,
    },
  });
}
