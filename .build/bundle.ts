// Bundles the entry points into dist/ and writes their type declarations.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { build } from "esbuild";
import { replaceFile } from "./files.js";
import { whenChanged } from "./stamp.js";

const entries = Object.entries({
  index: "src/index.ts",
  node: "src/node/index.ts",
  arrow: "src/arrow/index.ts",
  lexer: "src/lexer/index.ts",
  gotemplate: "src/grammars/gotemplate/index.ts",
  directives: "src/grammars/directives/index.ts",
  elvish: "src/grammars/elvish/index.ts",
  worker: "src/node/worker.ts",
  cli: "src/cli/main.ts",
}).filter(([, file]) => existsSync(file));

await whenChanged("dist/.stamp", ["src", ".build", "package.json", "tsconfig.json"], async () => {
  const { outputFiles } = await build({
    write: false,
    entryPoints: Object.fromEntries(entries),
    outdir: "dist",
    chunkNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    target: "es2022",
    packages: "external",
    external: ["node:*"],
  });
  // An entry is replaced only once the chunks that it names are there.
  const isEntry = (path: string): number => Number(entries.some(([name]) => path.endsWith(`/${name}.js`)));
  for (const { path, contents } of outputFiles.sort((a, b) => isEntry(a.path) - isEntry(b.path))) {
    replaceFile(path, contents, path.endsWith("cli.js") ? 0o755 : 0o644);
  }
  const declare = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declare], { stdio: ["ignore", 2, 2] });
});
