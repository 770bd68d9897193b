// `npm run playground -- [--port N]` builds the page into dist/, which any static host can serve, and serves it here.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build, context } from "esbuild";

const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
const outdir = join(import.meta.dirname, "dist");

await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: {
    index: "index.html",
    style: "style.css",
    page: "page/main.ts",
    worker: "worker/main.ts",
    // Unlike Vite and webpack, esbuild does not copy the script of runecut/worker by itself.
    "runecut-worker": "../../dist/runecut-worker.js",
  },
  outdir,
  loader: { ".html": "copy" },
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  // esbuild says this of runecut's chunks only because they are not in node_modules here.
  logOverride: { "ignored-bare-import": "silent" },
});
// With the entry points, esbuild's server would build again for each worker that starts.
const site = await context({});
const server = await site.serve({ servedir: outdir, host: "127.0.0.1", ...(port && { port: Number(port) }) });
console.log(`The playground is at http://127.0.0.1:${server.port}/ (Ctrl+C stops it)`);
