// Compiles each kernel, `assembly/NAME/index.ts`, twice: with SIMD to WebAssembly, and without it to
// JavaScript. Both land in `src/engine/generated/NAME.ts`. Arguments name the kernels to build.
import "./baseline-wasm.mjs";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { transform } from "esbuild";
import { inTemporaryFolder, replaceFile, runNode } from "./files.js";
import { whenChanged } from "./stamp.js";

const GENERATED = "src/engine/generated";

function sourcesOf(file: string, found = new Set<string>()): Set<string> {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, path] of readFileSync(file, "utf8").matchAll(/from "(\.[^"]+?)(?:\.js)?"/g)) {
    sourcesOf(join(dirname(file), `${path}.ts`), found);
  }
  return found;
}

/** The linter cannot parse a decorator on a function, so the sources spell it as the line `// @inline`. */
function readSource(file: string, folder: string): string | null {
  const path = resolve(folder, file.replace(/\.js\.ts$/, ".ts"));
  return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
}

let lastCompilation: Promise<unknown> = Promise.resolve();

/** Compilations take turns, because they share binaryen's global settings. */
function compile(entry: string, target: string, outFile: string): Promise<unknown> {
  lastCompilation = lastCompilation.then(async () => {
    const { main } = await import("assemblyscript/asc");
    const args = [entry, "--target", target, "--outFile", outFile];
    const { error } = await main(args, { readFile: readSource, stderr: process.stderr });
    if (error) throw error;
  });
  return lastCompilation;
}

/** wasm2js declares every view and Math function, used or not, and a minifier must assume that they have effects. */
function withoutUnusedNames(code: string): string {
  const isUsed = (name: string): boolean => code.split(new RegExp(`\\b${name}\\b`)).length > 2;
  return code.replace(/^ var ((?:HEAP|Math_)\w+) = .*$/gm, (line, name) => (isUsed(name) ? line : ""));
}

/** wasm2js writes a module that starts itself; this gives a function of the memory instead. */
async function toJavaScript(wasmFile: string): Promise<string> {
  const wasm2js = ["--import", "./.build/baseline-wasm.mjs", "node_modules/binaryen/bin/wasm2js"];
  const module = await runNode([...wasm2js, wasmFile, "-Oz", "--enable-bulk-memory"]);
  const start = module.search(/^var (mem|ret)asmFunc\b/m);
  if (start < 0) throw new Error("wasm2js wrote a module of an unknown shape");
  const body = module
    .slice(0, start)
    .replace(/^import .*$/gm, "")
    // The memory never grows.
    .replace(/^ *memory\.grow = .*$/m, "")
    .replace(/^ function __wasm_memory_(grow|size)\(.*?^ }$/gms, "");
  // Every import parses this, though few run it, and nobody reads it.
  const factory = `function fallback(memory) {\n${withoutUnusedNames(body)}\nreturn asmFunc({ env: { memory } });\n}`;
  return (await transform(factory, { minify: true, target: "es2022" })).code;
}

/** The text that `fromText` in src/engine/loader.ts reads, and explains. */
function toText(bytes: Uint8Array): string {
  const digits = [...bytes].flatMap((byte) => (byte < 90 ? [byte] : [89 + Math.floor(byte / 90), byte % 90]));
  return digits.map((digit) => String.fromCharCode(35 + digit)).join("");
}

async function build(name: string, entry: string, folder: string): Promise<void> {
  const [simd, scalar] = [join(folder, "simd.wasm"), join(folder, "scalar.wasm")];
  const [fallback] = await Promise.all([
    compile(entry, "scalar", scalar).then(() => toJavaScript(scalar)),
    // Queued behind the other kernels' scalar builds, so that it runs while wasm2js does.
    Promise.resolve().then(() => compile(entry, "simd", simd)),
  ]);
  const binary = readFileSync(simd);
  const module = [
    "// @ts-nocheck",
    `export function binary(): string { return ${JSON.stringify(toText(binary))}; }`,
    `export ${fallback.replace(/\((\w+)\)/, "($1: { buffer: ArrayBuffer }): unknown")}`,
  ];
  replaceFile(join(GENERATED, `${name}.wasm`), binary);
  replaceFile(join(GENERATED, `${name}.ts`), module.join("\n"));
}

async function update(name: string): Promise<void> {
  const entry = join("assembly", name, "index.ts");
  const inputs = [...sourcesOf(entry), "asconfig.json", ".build/kernels.ts"];
  await whenChanged(join(GENERATED, `${name}.stamp`), inputs, () =>
    inTemporaryFolder((folder) => build(name, entry, folder)),
  );
}

const asked = process.argv.slice(2);
const all = readdirSync("assembly").filter((name) => existsSync(join("assembly", name, "index.ts")));
await Promise.all((asked.length > 0 ? asked : all).map(update));
