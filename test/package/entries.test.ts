import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as columns from "../../src/engine/generated/columns.js";
import * as convert from "../../src/engine/generated/convert.js";
import * as filter from "../../src/engine/generated/filter.js";
import * as lexer from "../../src/engine/generated/lexer.js";
import * as pattern from "../../src/engine/generated/pattern.js";
import * as split from "../../src/engine/generated/split.js";
import { bundled, PORTABLE_ENTRIES, ROOT, runModule } from "./support.js";

const KERNELS = { split, pattern, filter, columns, convert, lexer };

const textOf = (file: string) => readFileSync(join(ROOT, "dist", file), "utf8");

test.each(PORTABLE_ENTRIES)("%s bundles for a browser, with no eval and no asset URL", async (entry) => {
  const code = await bundled(`export * from "${entry}";`);
  expect(code).not.toMatch(/\beval\(|import\.meta|"node:/);
  // The one that `useGeneratedCode` guards.
  expect(code.match(/\bFunction\((?!"read")/g)).toBeNull();
});

test.each([
  ["{ split }", "runecut", ["split"]],
  ["*", "runecut", ["split", "pattern", "filter", "columns"]],
  ["*", "runecut/convert", ["split", "pattern", "filter", "columns", "convert"]],
  ["*", "runecut/lexer", ["lexer"]],
  ["*", "runecut/gotemplate", ["lexer"]],
  ["*", "runecut/directives", ["lexer"]],
  ["*", "runecut/elvish", ["lexer"]],
])("%s from %s brings only the kernels %j", async (names, entry, kernels) => {
  const code = await bundled(`export ${names} from "${entry}";`);
  const brought = Object.entries(KERNELS).filter(([, { binary }]) => code.includes(JSON.stringify(binary())));
  expect(brought.map(([name]) => name)).toEqual(kernels);
});

test.each([...PORTABLE_ENTRIES, "runecut/node"])("require and import give the same %s", async (entry) => {
  const { names, differing } = await runModule(`
    import { createRequire } from "node:module";
    import * as imported from "${entry}";
    const required = createRequire(import.meta.url)("${entry}");
    const names = Object.keys(imported);
    console.log(JSON.stringify({ names, differing: names.filter((name) => required[name] !== imported[name]) }));`);
  expect(names).not.toEqual([]);
  expect(differing).toEqual([]);
});

test("the entry points share one ParseError", async () => {
  const source = `
    import { ParseError } from "runecut";
    import { createLexer } from "runecut/lexer";
    try { createLexer({ a: "a" }).tokenize("b"); } catch (error) { console.log(error instanceof ParseError); }`;
  expect(await runModule(source)).toBe(true);
});

test.each([".", "bench", "test/system"])("the lock file in %s names no registry", (folder) => {
  expect(readFileSync(join(ROOT, folder, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});

test.each([
  ["index", "parseRows", 3],
  ["lexer", "createLexer", 3],
])("Node loads %s, which has %s, from %i files and without the other", (entry, name, count) => {
  const files = new Set([`./${entry}.js`]);
  for (const file of files)
    for (const [, path] of textOf(file).matchAll(/^(?:import|}) .*"(\..+)";$/gm)) files.add(path);
  expect(files.size).toBe(count);
  expect([...files].flatMap((file) => textOf(file).match(/(?<=^function )(parseRows|createLexer)\b/gm) ?? [])).toEqual([
    name,
  ]);
});

test.each(["index", "cli", "runecut-thread"])("all that %s loads at its start is ASCII", (entry) => {
  const chunks = textOf(`${entry}.js`).match(/chunk-\w+\.js/g) ?? [];
  for (const file of [`${entry}.js`, ...chunks]) expect(textOf(file).match(/.{0,40}[^\0-\x7f]/)?.[0]).toBeUndefined();
});
