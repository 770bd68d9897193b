import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const SOURCE = fileURLToPath(new URL("../../src", import.meta.url));

function importsOf(file) {
  const text = readFileSync(join(SOURCE, file), "utf8");
  return Array.from(text.matchAll(/from "(\.[^"]+)\.js"/g), ([, path]) => join(dirname(file), `${path}.ts`));
}

function isInCircle(file, files) {
  const reached = new Set(importsOf(file));
  for (const each of reached) if (files.includes(each)) for (const next of importsOf(each)) reached.add(next);
  return reached.has(file);
}

test("only the mutually recursive rules of a grammar import each other, types included", () => {
  const files = ["lexer", "grammars"]
    .flatMap((folder) => readdirSync(join(SOURCE, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => file.endsWith(".ts"));
  const inCircles = files.filter((file) => isInCircle(file, files));
  expect(inCircles.map((file) => relative("grammars/elvish/parser", file)).sort()).toEqual([
    "commands.ts",
    "primaries.ts",
    "words.ts",
  ]);
});
