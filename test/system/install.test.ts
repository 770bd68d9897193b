import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { expectedOn } from "../package/main-job.js";
import { ROOT } from "../package/support.js";
import { createProject } from "./support/install.js";
import { installed, run } from "./support/processes.js";

const { scratch, repository, tarball, project } = inject("places");

async function installFromGit(): Promise<string> {
  const folder = join(scratch, "from-git");
  await createProject(folder, `git+${pathToFileURL(repository)}`);
  return folder;
}

describe.each([
  ["the tarball", () => project],
  ["a git URL", installFromGit],
])("installed from %s", (_, install) => {
  let folder: string;
  const command = (...args: string[]) => run(join(folder, "node_modules/.bin/runecut"), args, folder);
  beforeAll(async () => {
    folder = await install();
    writeFileSync(join(folder, "notes.csv"), 'id;note\n1;"a; b"\n');
  });

  test("it brings no other package", () => {
    expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["runecut"]);
  });

  test("it has no script that npm takes for an install script", () => {
    const { scripts } = JSON.parse(readFileSync(join(folder, "node_modules/runecut/package.json"), "utf8"));
    expect(Object.keys(scripts).filter((name) => /^((pre|post)?install|prepare)$/.test(name))).toEqual([]);
  });

  test.each([
    ["import", "print.js"],
    ["require", "print.cjs"],
  ])("the library works by %s", async (_, file) => {
    expect(JSON.parse(await run(process.execPath, [file], folder))).toEqual(expectedOn("simd"));
  });

  test("the command works", async () => {
    expect(await command("notes.csv")).toBe('{"id":"1","note":"a; b"}\n');
    expect(JSON.parse(await command("split", "a 'b c'"))).toEqual(["a", "b c"]);
  });

  test("the command's threads start", async () => {
    writeFileSync(join(folder, "large.csv"), `id,note\n${'1,"two\nlines"\n'.repeat(3_000_000)}`);
    expect(await command("count", "--threads", "2", "large.csv")).toBe(
      await command("count", "--threads", "1", "large.csv"),
    );
  });

  test("Arrow output says which package it needs", async () => {
    await expect(command("--to", "arrow", "notes.csv")).rejects.toThrow(/npm install apache-arrow/);
  });
});

test("publint finds nothing", async () => {
  expect(await run(installed(".bin/publint"), ["run", tarball, "--strict"], project)).toContain("All good");
});

test("attw finds nothing", async () => {
  expect(await run(installed(".bin/attw"), [tarball, "--no-definitely-typed"], project)).toContain("No problems found");
});

test.each([
  ["an ES module", "typed.mts", "nodenext"],
  ["CommonJS", "typed.cts", "node16"],
  ["a bundler", "typed-for-bundler.ts", "preserve"],
])("the types serve %s, without Node's", async (_, file, module) => {
  copyFileSync(join(project, "typed.ts"), join(project, file));
  const flags = ["--noEmit", "--strict", "--target", "es2022", "--module", module];
  for (const tsc of [join(ROOT, "node_modules/.bin/tsc"), installed(".bin/tsc")]) {
    expect(await run(tsc, [...flags, file], project)).toBe("");
  }
});
