// Compiles each kernel, `assembly/NAME/index.ts`, twice: with SIMD to WebAssembly, and without it to
// JavaScript. Both land in `src/engine/generated/NAME.ts`. Arguments name the kernels to build.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { whenChanged } from "./stamp.js";

const GENERATED = "src/engine/generated";

function sourcesOf(file: string, found = new Set<string>()): Set<string> {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, path] of readFileSync(file, "utf8").matchAll(/from "(\.[^"]+)"/g)) {
    sourcesOf(join(dirname(file), `${path}.ts`), found);
  }
  return found;
}

/** The linter cannot parse a decorator on a function, so the sources spell it as the line `// @inline`. */
function readSource(file: string, folder: string): string | null {
  const path = resolve(folder, file);
  return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
}

async function compile(entry: string, target: string, outFile: string): Promise<void> {
  const { main } = await import("assemblyscript/asc");
  const args = [entry, "--target", target, "--outFile", outFile];
  const { error } = await main(args, { readFile: readSource, stderr: process.stderr });
  if (error) throw error;
}

function toJavaScript(wasmFile: string): string {
  const args = ["node_modules/binaryen/bin/wasm2js", wasmFile, "-O2", "--enable-bulk-memory"];
  return execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", 2] });
}

/** wasm2js writes a module that starts itself; this turns it into a function of the memory. */
function asFactory(module: string): string {
  const start = module.search(/^var (mem|ret)asmFunc\b/m);
  if (start < 0) throw new Error("wasm2js wrote a module of an unknown shape");
  const body = module.slice(0, start).replace(/^import .*$/gm, "");
  return `(memory: { buffer: ArrayBuffer }): unknown => {\n${body}\nreturn asmFunc({ env: { memory } });\n}`;
}

async function build(name: string, entry: string): Promise<void> {
  const simd = join(GENERATED, `${name}.wasm`);
  const scalar = join(GENERATED, `${name}.scalar.wasm`);
  await compile(entry, "simd", simd);
  await compile(entry, "scalar", scalar);
  const fallback = toJavaScript(scalar);
  rmSync(scalar);
  const module = [
    "// @ts-nocheck",
    `export const binary: string = "${readFileSync(simd).toString("base64")}";`,
    `export const fallback: (memory: { buffer: ArrayBuffer }) => unknown = ${asFactory(fallback)};`,
  ];
  writeFileSync(join(GENERATED, `${name}.ts`), `${module.join("\n")}\n`);
}

mkdirSync(GENERATED, { recursive: true });
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : readdirSync("assembly")) {
  const entry = join("assembly", name, "index.ts");
  if (!existsSync(entry)) continue;
  const inputs = [...sourcesOf(entry), "asconfig.json", ".build/kernels.ts"];
  await whenChanged(join(GENERATED, `${name}.stamp`), inputs, () => build(name, entry));
}
