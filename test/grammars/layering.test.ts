import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test.each(["gotemplate", "directives", "elvish"])("%s uses the toolkit only as users can", (grammar) => {
  const folder = new URL(`../../src/grammars/${grammar}/`, import.meta.url);
  const imported = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => readFileSync(new URL(name, folder), "utf8").match(/(?<=\.\.\/)(?:lexer|engine)\/[^"]+/g) ?? []);
  expect(new Set(imported)).toEqual(new Set(["lexer/index.js"]));
});
