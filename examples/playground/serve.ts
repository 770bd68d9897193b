// `npm run playground -- [--port N]` builds the page into dist/, which any static host can serve, and serves it here.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { context } from "esbuild";

const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
const outdir = join(import.meta.dirname, "dist");

const site = await context({
  absWorkingDir: import.meta.dirname,
  entryPoints: { index: "index.html", style: "style.css", page: "page/main.ts", worker: "worker/main.ts" },
  outdir,
  loader: { ".html": "copy" },
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
});
await site.rebuild();
const server = await site.serve({ servedir: outdir, host: "127.0.0.1", ...(port && { port: Number(port) }) });
console.log(`The playground is at http://127.0.0.1:${server.port}/ (Ctrl+C stops it)`);
