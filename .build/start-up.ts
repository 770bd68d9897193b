// What lets the commands and the thread script start sooner.
import { relative, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { slashed } from "./files.js";

/** What a command imports on demand is given all that it always needs, so that this stays one chunk. */
export function oneChunkFor(hub: string): Plugin {
  return {
    name: "one-chunk",
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) =>
        kind === "dynamic-import"
          ? { path: slashed(relative(".", resolve(resolveDir, path))), namespace: "on-demand" }
          : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
        contents: `import "./${hub}"; export * from "./${path}";`,
        resolveDir: ".",
      }));
    },
  };
}

/** To import one of Node's modules is to run all of its getters, and with them to load much that is never used. */
export const requiredBuiltins: Plugin = {
  name: "required-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind, namespace }) =>
      kind === "import-statement" && namespace !== "required" ? { path, namespace: "required" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "required" }, ({ path }) => {
      const lines = [
        'import { createRequire as requireFrom } from "node:module";',
        `const builtin = requireFrom(import.meta.url)("${path}");`,
        ...Object.keys(process.getBuiltinModule(path) as object).map(
          (name) => `export const ${name} = /* @__PURE__ */ (() => builtin.${name})();`,
        ),
      ];
      return { contents: lines.join("\n") };
    });
  },
};
