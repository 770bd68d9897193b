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
