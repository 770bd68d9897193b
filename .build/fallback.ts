// Turns a kernel that was built without SIMD into a small JavaScript function of its memory.
import { transform } from "esbuild";
import { runNode } from "./files.js";

/** wasm2js spells a loop as an endless one with its test inside. */
const ENDLESS_LOOP =
  /^( *)while \(1\) \{\n\1 if (\(.*\)) \{\n((?:\1 {2}.*\n)*?)\1 {2}continue;\n\1 \}\n\1 break;\n\1\};/gm;

/** wasm2js declares every view and Math function, used or not, and a minifier must assume that they have effects. */
function withoutUnusedNames(code: string): string {
  const isUsed = (name: string): boolean => code.split(new RegExp(`\\b${name}\\b`)).length > 2;
  return code.replace(/^ var ((?:HEAP|Math_)\w+) = .*$/gm, (line, name) => (isUsed(name) ? line : ""));
}

export async function toJavaScript(wasmFile: string): Promise<string> {
  const wasm2js = ["--import", "./.build/baseline-wasm.mjs", "node_modules/binaryen/bin/wasm2js"];
  const module = await runNode([...wasm2js, wasmFile, "-Oz", "--enable-bulk-memory"]);
  const [, helpers, body] =
    /^(.*?)function asmFunc\(.*?var buffer = .*?;(.*)^\}\s+var (?:mem|ret)asmFunc/ms.exec(module) ?? [];
  if (!body) throw new Error("wasm2js wrote a module of an unknown shape");
  const code = (helpers + body)
    .replace(/^import .*$/gm, "")
    // The memory never grows.
    .replace(/^ *memory\.grow = .*$/m, "")
    .replace(/^ function __wasm_memory_(grow|size)\(.*?^ }$/gms, "")
    // These serve asm.js validation alone: a variable already holds a 32-bit integer.
    .replace(/^ *(\$\w+) = \1 \| 0;$/gm, "")
    .replace(/(?<=[([])(\$\w+) \| 0(?=[)\]])/g, "$1")
    .replace(ENDLESS_LOOP, "$1while $2 {\n$3$1}");
  // Every import parses this, though few run it, and nobody reads it.
  const factory = `function fallback(buffer) {\n${withoutUnusedNames(code)}\n}`;
  return (await transform(factory, { minify: true, target: "es2022" })).code;
}
