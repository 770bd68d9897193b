import { expect, test } from "vitest";
import { expectedOn } from "./main-job.js";
import { runModule } from "./support.js";

/** Node's own `Blob` loads before `prelude`, since it may need what that takes away. */
function mainJobAfter(prelude: string, nodeFlags: string[] = []) {
  const source = `
    import * as runecut from "runecut";
    import * as lexer from "runecut/lexer";
    import { mainJob } from "./test/package/main-job.js";
    await new Blob(["a"]).stream().getReader().read();
    ${prelude}
    console.log(JSON.stringify(await mainJob(runecut, lexer)));`;
  return runModule(source, nodeFlags);
}

const REFUSE_MODULES = `WebAssembly.Module = function () { throw new WebAssembly.CompileError("invalid opcode"); };`;
const REFUSE_MEMORY = `WebAssembly.Memory = function () { throw new RangeError("out of address space"); };`;

test.each([
  ["by default", "simd", "", []],
  ["where eval is forbidden", "simd", "", ["--disallow-code-generation-from-strings"]],
  ["where WebAssembly is missing", "js", "", ["--jitless"]],
  ["where the kernel does not compile", "js", REFUSE_MODULES, []],
  ["where its memory is refused", "js", REFUSE_MEMORY, []],
  ["after a change of engine", "js", `runecut.split("a b"); runecut.useEngine("js");`, []],
  ["after a change back", "simd", `runecut.useEngine("js"); runecut.split("a b"); runecut.useEngine("simd");`, []],
])("%s the engine is %s, with the same results", async (_, engine, prelude, nodeFlags) => {
  expect(await mainJobAfter(prelude, nodeFlags)).toEqual(expectedOn(engine));
});

test('after useEngine("js") WebAssembly is never touched', async () => {
  const prelude = `
    Object.defineProperty(globalThis, "WebAssembly", { get: () => process.exit(9) });
    runecut.useEngine("js");`;
  expect(await mainJobAfter(prelude)).toEqual(expectedOn("js"));
});

test('after useEngine("simd") there is no falling back', async () => {
  await expect(mainJobAfter(`${REFUSE_MODULES} runecut.useEngine("simd");`)).rejects.toThrow(
    /^Error: WebAssembly SIMD cannot run here/m,
  );
});

test("an unknown engine is refused", async () => {
  await expect(mainJobAfter(`runecut.useEngine("gpu");`)).rejects.toThrow(/^TypeError: engine must be/m);
});

const navigatorOf = (userAgent: string) =>
  `Object.defineProperty(globalThis, "navigator", { value: { userAgent: "${userAgent}" } });`;

test.each([
  ["in Node", 2, "", []],
  ["in Bun", 2, navigatorOf("Bun/1.3.0"), []],
  ["in Deno", 2, navigatorOf("Deno/2.5.0"), []],
  ["in a page", 0, navigatorOf("Mozilla/5.0 (X11; Linux x86_64) Electron/38.0.0"), []],
  ["in workerd", 0, navigatorOf("Cloudflare-Workers"), []],
  ["in a page that asks", 2, `${navigatorOf("Mozilla/5.0")} useGeneratedCode(true);`, []],
  ["once it is switched off", 0, "useGeneratedCode(false);", []],
  ["where that is forbidden", 1, "", ["--disallow-code-generation-from-strings"]],
])("%s, two headers make %i attempts to generate code", async (_, attempts, prelude, nodeFlags) => {
  const source = `
    import { parseObjects, useGeneratedCode } from "runecut";
    let attempts = 0;
    globalThis.Function = new Proxy(Function, { construct: (target, parts) => (attempts++, new target(...parts)) });
    ${prelude}
    const objects = ["a,b\\n1,2", "c,d\\n3,4"].flatMap((text) => parseObjects(text));
    console.log(JSON.stringify({ attempts, objects }));`;
  const objects = [
    { a: "1", b: "2" },
    { c: "3", d: "4" },
  ];
  expect(await runModule(source, nodeFlags)).toEqual({ attempts, objects });
});

test("without Buffer, long texts keep every code unit", async () => {
  const source = `
    import { parseRows, split } from "runecut";
    delete globalThis.Buffer;
    const values = ["plain", "S\\xfcd", "\\u5317\\u533a", "\\ud83c\\udf32", "\\ud800", "\\ufffd"];
    // All ASCII, then not, then ASCII again. The last fills whole windows.
    const same = [[1, 30], [6, 31], [1, 33], [6, 40000]].map(([kinds, length]) => {
      const rows = Array.from({ length }, (_, i) => [String(i), values[i % kinds]]);
      const fields = split(rows.flat().join("\\u2192"), { separators: ["\\u2192"] });
      return [parseRows(rows.join("\\n"), { dialect: "csv" }).join("\\n") === rows.join("\\n"), fields.join() === rows.join()];
    });
    console.log(JSON.stringify(same.flat()));`;
  expect(await runModule(source)).toEqual(Array(8).fill(true));
});
