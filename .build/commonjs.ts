// Real CommonJS, for tools such as Jest whose `require` cannot load an ES module. Each module of dist/ has a twin of
// the same name in dist/cjs/, so the entry points share their chunks, and with them one ParseError.
import { posix } from "node:path";
import { build } from "esbuild";
import { type Output, PUBLIC } from "./entries.js";

/** Gives the module's CommonJS, and the names of the modules beside it that it imports. */
async function toCommonJs(contents: string): Promise<[code: string, imported: string[]]> {
  const imported: string[] = [];
  const { outputFiles } = await build({
    stdin: { contents },
    write: false,
    bundle: true,
    format: "cjs",
    target: "es2022",
    legalComments: "inline",
    supported: { "dynamic-import": false },
    inject: [".build/commonjs-globals.js"],
    plugins: [
      {
        name: "keep-imports",
        setup(bundler) {
          bundler.onResolve({ filter: /./ }, ({ path, kind }) => {
            if (kind === "entry-point") return undefined;
            if (path.startsWith("./")) imported.push(posix.normalize(path));
            return { external: true };
          });
        },
      },
    ],
  });
  return [outputFiles[0].text, imported];
}

export async function buildCommonJs(modules: readonly Output[]): Promise<Output[]> {
  const sources = new Map(modules);
  const outputs: Output[] = [["dist/cjs/package.json", '{ "type": "commonjs" }\n']];
  const reached = new Set(Object.keys(PUBLIC).map((name) => `${name}.js`));
  for (const file of reached) {
    const [code, imported] = await toCommonJs(sources.get(`dist/${file}`) as string);
    outputs.push([`dist/cjs/${file}`, code]);
    for (const name of imported) reached.add(name);
  }
  // TypeScript finds the types for `require` beside these.
  const entries = Object.keys(PUBLIC).map(
    (name): Output => [`dist/${name}.cjs`, `module.exports = require("./cjs/${name}.js");\n`],
  );
  return [...outputs, ...entries];
}
