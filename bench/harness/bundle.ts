// Compiles a suite and its holder to plain JavaScript, so that no TypeScript loader runs beside a contender.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin, transform } from "esbuild";

const BENCH = join(import.meta.dirname, "..");
export const DIST = join(BENCH, "../dist");

mkdirSync(join(BENCH, "data"), { recursive: true });
/** This run's own files. It lies under bench/, so that the peers can be imported from it. */
export const SCRATCH = mkdtempSync(join(BENCH, "data/run-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

/** Under a package.json, as dist/ is: without one, Node parses each module twice to learn its kind. */
export function copyOfBuild(folder: string): string {
  const copy = mkdtempSync(join(SCRATCH, "build-"));
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** A process imports libraries as they are installed. A page gets each as a chunk, as an application's bundler makes. */
function libraries(dist: string, isForPage: boolean): Plugin {
  return {
    name: "libraries",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^(\.\.\/)+dist\// }, ({ path }) => {
        const file = join(dist, path.replace(/^.*?dist\//, ""));
        return isForPage ? { path: file } : { path: pathToFileURL(file).href, external: true };
      });
      onResolve({ filter: /^[\w@]/ }, ({ path }) =>
        path.startsWith("node:") || (!isForPage && path !== "tinybench") ? { external: true } : undefined,
      );
      // Suites find their data from where their source lies.
      onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const define = {
          "import.meta.url": JSON.stringify(pathToFileURL(path)),
          "import.meta.dirname": JSON.stringify(dirname(path)),
        };
        return { contents: (await transform(readFileSync(path), { loader: "ts", define })).code };
      });
    },
  };
}

const scripts = new Map<string, Promise<string>>();

async function compile(suite: string, dist: string, isForPage: boolean): Promise<string> {
  const outdir = mkdtempSync(join(SCRATCH, `${suite}-`));
  await build({
    stdin: {
      contents: `import { hold } from "./harness/contender.ts"; import suite from "./suites/${suite}.ts"; hold(suite);`,
      resolveDir: BENCH,
    },
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    minify: isForPage,
    logLevel: "silent",
    alias: isForPage ? { "csv-parse/sync": "csv-parse/browser/esm/sync" } : {},
    absWorkingDir: BENCH,
    plugins: [libraries(dist, isForPage)],
  });
  return join(outdir, "stdin.js");
}

/** The script that holds any contender of `suite`, with runecut taken from `dist`. */
export function scriptFor(suite: string, dist: string, isForPage: boolean): Promise<string> {
  const key = JSON.stringify([suite, dist, isForPage]);
  const script = scripts.get(key) ?? compile(suite, dist, isForPage);
  scripts.set(key, script);
  return script;
}
