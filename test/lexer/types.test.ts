import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function compile(options, files) {
  const common = "--ignoreConfig --noEmit --strict --module nodenext --target es2022";
  const compiler = pathOf("../../node_modules/typescript/bin/tsc");
  const args = [compiler, ...common.split(" "), ...options, ...files.map(pathOf)];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: pathOf("../.."), encoding: "utf8" });
  return { status, stdout };
}

test("infers token kinds, and carries them through streams and parsers", () => {
  const options = ["--skipLibCheck", "--lib", "es2023,dom", "--types", "node"];
  expect(compile(options, ["types.sample.ts"])).toEqual({ status: 0, stdout: "" });
});

test("the declarations of the lexer and the grammars need the types of neither the DOM nor Node", () => {
  const files = ["lexer", "gotemplate", "directives", "elvish"].map((name) => `../../dist/${name}.d.ts`);
  expect(compile(["--lib", "es2022", "--types", ""], files)).toEqual({ status: 0, stdout: "" });
});
