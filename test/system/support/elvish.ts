import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { inject } from "vitest";

/** As the tarball installed it. */
export const COMMAND = join(inject("places").project, "node_modules/.bin/runecut-elvish");

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** Runs a program with nothing of the user's own settings. The home shows as `~` in what it wrote. */
export function runAtHome(home: string, program: string, args: string[], env = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: home,
    env: { HOME: home, PATH: process.env.PATH, LANG: "C.UTF-8", ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    timeout: 240_000,
  });
  if (error) throw error;
  const [out, err] = [stdout, stderr].map((text) => stripVTControlCharacters(text).replaceAll(home, "~"));
  return { status, out, err };
}
