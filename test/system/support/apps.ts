// The ways to serve fixtures/app. Each gives a server whose root has the application's index.html.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { inject } from "vitest";
import webpack from "webpack";
import { installed, run, startServer } from "./processes.js";
import { serveFolder } from "./site.js";

const { scratch, project } = inject("places");
const app = join(project, "app");

function viteServer(name: string) {
  const args = [installed(`${name}/bin/vite.js`), "--host", "127.0.0.1", "--port", "0", "--force"];
  return startServer(process.execPath, args, app);
}

async function viteBuild() {
  const built = join(scratch, "vite-app");
  await run(process.execPath, [installed("vite/bin/vite.js"), "build", "--outDir", built], app);
  return serveFolder(built);
}

async function webpackBuild() {
  const built = join(scratch, "webpack-app");
  const stats = await promisify(webpack)({
    mode: "production",
    context: app,
    entry: "./main.js",
    output: { path: built },
    performance: false,
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
  copyFileSync(join(app, "index.html"), join(built, "index.html"));
  return serveFolder(built);
}

/** With an import map to the package's dist/, under `origin`. */
function unbundled(origin = "") {
  const dist = `${origin}/node_modules/runecut/dist`;
  const imports = { runecut: `${dist}/index.js`, "runecut/worker": `${dist}/worker.js` };
  const html = readFileSync(join(app, "index.html"), "utf8")
    .replace("<script", `<script type="importmap">${JSON.stringify({ imports })}</script><script`)
    .replace("./main.js", "/app/main.js");
  const send = (response) => response.writeHead(200, { "content-type": "text/html" }).end(html);
  return serveFolder(project, { routes: { "/index.html": send } });
}

async function fromAnotherOrigin() {
  const cdn = await serveFolder(project, { headers: { "access-control-allow-origin": "*" } });
  const site = await unbundled(cdn.url);
  return { url: site.url, stop: () => Promise.all([site.stop(), cdn.stop()]) };
}

export const APPS = {
  "Vite's dev server": () => viteServer("vite"),
  "Vite 7's dev server": () => viteServer("vite7"),
  "a build of Vite": viteBuild,
  "a build of webpack": webpackBuild,
  "no bundler": () => unbundled(),
  "another origin": fromAnotherOrigin,
};
