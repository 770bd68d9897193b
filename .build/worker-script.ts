// The script that runecut/worker starts. Bundlers copy it as it is, so it is one minified file that imports nothing.
import { build } from "esbuild";
import type { Output } from "./entries.js";
import { lazyPako } from "./libraries.js";
import { noticesFor } from "./notices.js";

export async function buildWorkerScript(): Promise<Output[]> {
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/worker/thread/main.ts"],
    write: false,
    bundle: true,
    minify: true,
    metafile: true,
    format: "esm",
    target: "es2022",
    legalComments: "inline",
    plugins: [lazyPako],
  });
  return [["dist/runecut-worker.js", outputFiles[0].text + noticesFor(Object.keys(metafile.inputs))]];
}
