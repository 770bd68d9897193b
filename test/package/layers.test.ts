import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support.js";

const SOURCE = join(ROOT, "src");

/** From the bottom up. A file belongs to the longest prefix that it has, and may import its own layer and lower ones. */
const LAYERS = [
  "errors/",
  "engine/",
  "dialect/",
  "split/",
  "lexer/",
  "grammars/",
  "records/warnings.ts",
  "records/options/",
  "records/input/",
  "records/scan/",
  "records/detect/",
  "records/header/",
  "records/values/",
  "records/filter/",
  "records/write/",
  "records/pipeline/",
  "records/",
  "index.ts",
  "convert.ts",
  "arrow/",
  "worker/",
  "node/",
  "cli/",
  "elvish/",
];

/** A grammar's rules call each other. */
const RULES = /^grammars\/(?:elvish\/parser|directives|gotemplate)\/|^elvish\/compile\//;

const textOf = (file: string) => readFileSync(join(SOURCE, file), "utf8");
const files = readdirSync(SOURCE, { recursive: true }).filter((name) => /\.ts$/.test(name) && !/generated/.test(name));

/** Imports of types count too. */
function importsOf(file: string): string[] {
  const paths = [...textOf(file).matchAll(/(?:from |import\(|^import )"(\.[^"]+)\.js"/gm)];
  return paths.map(([, path]) => join(dirname(file), `${path}.ts`)).filter((path) => files.includes(path));
}

const imports = new Map(files.map((file) => [file, importsOf(file)]));

function layerOf(file: string): number {
  const [longest] = LAYERS.filter((prefix) => file.startsWith(prefix)).sort((a, b) => b.length - a.length);
  return LAYERS.indexOf(longest);
}

function reachableFrom(file: string): Set<string> {
  const reached = new Set(imports.get(file));
  for (const next of reached) for (const further of imports.get(next)) reached.add(further);
  return reached;
}

test("every source file has a layer, and imports none above it", () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  const upward = files.flatMap((file) =>
    imports
      .get(file)
      .filter((target) => layerOf(target) > layerOf(file))
      .map((target) => `${file} -> ${target}`),
  );
  expect(upward).toEqual([]);
});

test("no imports run in a circle, other than a grammar's rules", () => {
  expect(reachableFrom("index.ts")).toContain("engine/layout.ts");
  expect(files.filter((file) => !RULES.test(file) && reachableFrom(file).has(file))).toEqual([]);
});

test("only the pipeline drives the reader and the type stage", () => {
  const makers = files.filter((file) => /new (?:RecordReader|TypeStage)\(/.test(textOf(file)));
  expect(makers).toEqual(["records/pipeline/pipeline.ts"]);
});
