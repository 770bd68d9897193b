// The bundled libraries that an import must not pay for.
import { readFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import type { Output } from "./entries.js";
import { noticesFor } from "./notices.js";

const ALONE = { bundle: true, write: false, metafile: true, target: "es2022", legalComments: "none" } as const;

/** pako comes as one file, in which the compressor's tables look like side effects. It marks its former modules. */
const withoutCompressor: Plugin = {
  name: "without-compressor",
  setup(bundler) {
    bundler.onLoad({ filter: /pako\.mjs$/ }, ({ path }) => {
      const modules = readFileSync(path, "utf8").split(/^\/\/#region /m);
      const needed = modules.filter((text) => /^src\/zlib\/(?!trees|deflate)/.test(text));
      return {
        contents: `//${needed.join("//")}\nexport { ZStream, inflate$1 as zlibInflate, inflateInit2 as zlibInflateInit2 };`,
      };
    });
  },
};

/** pako builds tables as it loads. Inside a function, it does so on first need, and a user's bundler can drop it. */
export const lazyPako: Plugin = {
  name: "lazy-pako",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]input[\\/]pako\.ts$/ }, async ({ path }) => {
      const { outputFiles, metafile } = await build({
        ...ALONE,
        // An export would bring esbuild's helpers for CommonJS.
        stdin: { contents: `import { loadPako } from ${JSON.stringify(path)}; pako = loadPako();`, resolveDir: "." },
        format: "iife",
        minify: true,
        plugins: [withoutCompressor],
      });
      const body = `${noticesFor(Object.keys(metafile.inputs))}let pako;${outputFiles[0].text}return pako;`;
      return { contents: `export function loadPako() {\n${body}\n}`, loader: "js" };
    });
  },
};

/** CommonJS, since `parseRows` is synchronous and has to require it. */
export async function buildCodecs(): Promise<Output[]> {
  const entryPoints = ["src/node/codecs/index.ts"];
  const { outputFiles, metafile } = await build({ ...ALONE, entryPoints, format: "cjs", platform: "node" });
  return [["dist/runecut-codecs.cjs", outputFiles[0].text + noticesFor(Object.keys(metafile.inputs))]];
}
