// The JavaScript in dist/. Names are kept, for stack traces. So is a library's white space, since esbuild would drop
// with it the annotations that let a user's bundler remove what is not used.
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname, relative, resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { LIBRARIES, type Output, PORTABLE, PROGRAMS } from "./entries.js";
import { slashed } from "./files.js";
import { buildCodecs, lazyPako } from "./libraries.js";
import { noticesFor } from "./notices.js";
import { oneChunkFor, requiredBuiltins } from "./start-up.js";

/** What nearly every entry point needs, and so all are given. */
const COMMON = [
  "errors/node-stream",
  "errors/options",
  "errors/parse-error",
  "errors/position",
  "engine/loader",
  "split/charset",
];
/** Whoever loads one of these modules is given the whole main entry. */
const CORE = /^src\/(dialect\/|split\/(?!charset\.)|records\/|engine\/kernel\.)/;

/**
 * esbuild makes a chunk for each set of entry points that share a module, which would cut the main entry into
 * many files. This gives it one for the core, and one for what all entry points share. That has esbuild's own
 * helpers too, as long as no entry point lacks it, and a library that is imported on demand counts as one.
 */
const fewChunks: Plugin = {
  name: "few-chunks",
  setup(bundler) {
    bundler.onLoad(
      { filter: /[\\/]src[\\/](?:(?:node|arrow|worker|lexer|grammars|elvish)[\\/]|convert\.ts)|[\\/]re2js[\\/]/ },
      ({ path }) => {
        const source = readFileSync(path, "utf8");
        const imported = [...source.matchAll(/^(?:import|export) (?!type )[^;]*? from "(\.[^"]+)";/gm)].map(([, to]) =>
          slashed(relative(".", resolve(path, "..", to))),
        );
        const added = imported.some((file) => CORE.test(file)) ? [...COMMON, "index"] : COMMON;
        const imports = added.map((file) => `import "./${slashed(relative(dirname(path), `src/${file}.js`))}";`);
        return { contents: [source, ...imports].join("\n"), loader: "ts" };
      },
    );
  },
};

/** workerd compiles no WebAssembly at run time, but gives a ready module for each imported `.wasm` file. */
const importedKernels: Plugin = {
  name: "imported-kernels",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]generated[\\/]\w+\.ts$/ }, ({ path }) => {
      const imported = `import module from "./${basename(path, ".ts")}.wasm"; export const binary = () => module;`;
      return { contents: readFileSync(path, "utf8").replace(/^export function binary.*$/m, imported), loader: "ts" };
    });
  },
};

/** Libraries for Node may be CommonJS, and an ES module has no `require` to get them Node's own modules. */
const nodeLibraries: Plugin = {
  name: "node-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /^[a-z]/ }, ({ path, kind }) => {
      if (!isBuiltin(path)) return undefined;
      const name = path.replace(/^(node:)?/, "node:");
      return kind === "require-call" ? { path: name, namespace: "builtin" } : { path: name, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule("${path}");`,
    }));
    // These are exported under the "node" condition alone, which the portable entries must not be built with.
    bundler.onResolve({ filter: /^vscode-[a-z-]+\/node$/ }, ({ path, importer, resolveDir }) => ({
      path: createRequire(importer || `${resolveDir}/`).resolve(path),
    }));
  },
};

/** A program shares no objects with a user's imports and meets no bundler, so it is built only to start soon. */
function bundleProgram(name: keyof typeof PROGRAMS, ...plugins: Plugin[]): Promise<Output[]> {
  const options = { minifyWhitespace: true, minifySyntax: true, lineLimit: 120 };
  return bundle({ [name]: PROGRAMS[name] }, "dist", [requiredBuiltins, ...plugins], options);
}

async function bundle(
  entries: Record<string, string>,
  outdir: string,
  plugins: Plugin[],
  options: BuildOptions = {},
): Promise<Output[]> {
  const { outputFiles, metafile } = await build({
    entryPoints: entries,
    outdir,
    bundle: true,
    splitting: true,
    // Flat, so that `new URL("./runecut-thread.js", import.meta.url)` is right in any chunk.
    chunkNames: "[name]-[hash]",
    assetNames: "[name]",
    loader: { ".wasm": "copy" },
    format: "esm",
    platform: "neutral",
    target: "es2022",
    mainFields: ["module", "main"],
    // A notice inside a function goes where that goes, and so stays out of bundles without it.
    legalComments: "inline",
    // Declaring a field that the constructor sets anyway only takes bytes.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    // V8 builds the sets of a literal with `\p{…}` as it parses the file, even in a function that is never called.
    supported: { "regexp-unicode-property-escapes": false },
    external: ["apache-arrow"],
    // Some bundlers add a large stand-in to any module that names Buffer.
    define: { Buffer: "globalThis.Buffer" },
    // The imports that `fewChunks` adds leave no code, but they do count towards the chunks.
    logOverride: { "ignored-bare-import": "silent" },
    plugins: [...plugins, nodeLibraries, lazyPako],
    ...options,
    write: false,
    metafile: true,
  });
  return outputFiles.map(({ path, text, contents }) => {
    const file = slashed(relative(".", path));
    return [file, file.endsWith(".js") ? text + noticesFor(Object.keys(metafile.outputs[file].inputs)) : contents];
  });
}

export async function buildModules(): Promise<Output[]> {
  const builds = await Promise.all([
    bundle(LIBRARIES, "dist", [fewChunks]),
    bundleProgram("cli", oneChunkFor("src/cli/run.js")),
    bundleProgram("elvish-cli"),
    bundleProgram("runecut-thread"),
    bundle(PORTABLE, "dist/workerd", [fewChunks, importedKernels]),
    buildCodecs(),
  ]);
  return builds.flat();
}
