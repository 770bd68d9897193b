// Bundles the entry points into dist/ and writes their type declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { whenChanged } from "./stamp.js";

const entries = Object.entries({
  index: "src/index.ts",
  node: "src/node/index.ts",
  arrow: "src/arrow/index.ts",
  lexer: "src/lexer/index.ts",
  gotemplate: "src/grammars/gotemplate/index.ts",
  directives: "src/grammars/directives/index.ts",
  elvish: "src/grammars/elvish/index.ts",
  cli: "src/cli/main.ts",
}).filter(([, file]) => existsSync(file));

await whenChanged("dist/.stamp", ["src", ".build", "package.json", "tsconfig.json"], async () => {
  rmSync("dist", { recursive: true, force: true });
  await build({
    entryPoints: Object.fromEntries(entries),
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    target: "es2022",
    packages: "external",
    external: ["node:*"],
  });
  if (existsSync("dist/cli.js")) chmodSync("dist/cli.js", 0o755);
  const declare = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declare], { stdio: ["ignore", 2, 2] });
});
