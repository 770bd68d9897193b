// Compiles each kernel, `assembly/NAME/index.ts`, twice: with SIMD to WebAssembly, and without it to
// JavaScript. Both land in `src/engine/generated/NAME.ts`. Arguments name the kernels to build.
import "./baseline-wasm.mjs";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { toJavaScript } from "./fallback.js";
import { inTemporaryFolder, replaceFile } from "./files.js";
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
function readSource(file: string, folder: string, inlines: boolean): string | null {
  const path = resolve(folder, file.replace(/\.js\.ts$/, ".ts"));
  return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline$/gm, inlines ? "@inline" : "") : null;
}

let lastCompilation: Promise<unknown> = Promise.resolve();

/** Compilations take turns, because they share binaryen's global settings. */
function compile(entry: string, target: string, outFile: string): Promise<unknown> {
  lastCompilation = lastCompilation.then(async () => {
    const { main } = await import("assemblyscript/asc");
    const args = [entry, "--target", target, "--outFile", outFile];
    // A JavaScript engine inlines for itself.
    const readFile = (file: string, folder: string): string | null => readSource(file, folder, target !== "scalar");
    const { error } = await main(args, { readFile, stderr: process.stderr });
    if (error) throw error;
  });
  return lastCompilation;
}

const toHex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");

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
    `export function binary(): string { return ${JSON.stringify(toHex(binary))}; }`,
    `export ${fallback.replace(")", ": ArrayBuffer): unknown")}`,
  ];
  replaceFile(join(GENERATED, `${name}.wasm`), binary);
  replaceFile(join(GENERATED, `${name}.ts`), module.join("\n"));
}

async function update(name: string): Promise<void> {
  const entry = join("assembly", name, "index.ts");
  const inputs = [...sourcesOf(entry), "asconfig.json", ".build/kernels.ts", ".build/fallback.ts"];
  await whenChanged(join(GENERATED, `${name}.stamp`), inputs, () =>
    inTemporaryFolder((folder) => build(name, entry, folder)),
  );
}

/** The one module that is written as WebAssembly text. It is optional, so it has no twin and no `.wasm` file. */
function updateStringCopier(): Promise<void> {
  const source = "assembly/copy-string.wat";
  return whenChanged(join(GENERATED, "copy-string.stamp"), [source, ".build/kernels.ts"], async () => {
    const { default: binaryen } = await import("binaryen");
    const module = binaryen.parseText(readFileSync(source, "utf8"));
    module.setFeatures(binaryen.Features.ReferenceTypes | binaryen.Features.GC);
    const text = JSON.stringify(toHex(module.emitBinary()));
    replaceFile(join(GENERATED, "copy-string.ts"), `export const STRING_COPIER: string = ${text};\n`);
  });
}

const asked = process.argv.slice(2);
const all = readdirSync("assembly").filter((name) => existsSync(join("assembly", name, "index.ts")));
await Promise.all((asked.length > 0 ? asked : all).map(update));
await updateStringCopier();
