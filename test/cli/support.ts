import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export const COMMAND = join(import.meta.dirname, "../../dist/cli.js");

/** A folder for one test file, and the built command running in it. */
export function workshop() {
  const folder = mkdtempSync(join(tmpdir(), "runecut-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const common = { cwd: folder, maxBuffer: 2 ** 28, timeout: 100_000 };
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  const outcome = ({ status, stdout, stderr }) => ({ status, out: `${stdout}`, err: `${stderr}` });
  const shell = (script: string) =>
    outcome(spawnSync("bash", ["-c", `runecut() { "$NODE" "$COMMAND" "$@"; }; ${script}`], { ...common, env }));
  return {
    folder,
    shell,
    write(name: string, content: string | Uint8Array) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    /** `args` are split at spaces if they are one string. */
    runecut(args: string | string[], input: string | Uint8Array = "") {
      const list = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
      return outcome(spawnSync(process.execPath, [COMMAND, ...list], { ...common, input }));
    },
    start: (args: string) => spawn(process.execPath, [COMMAND, ...args.split(" ").filter(Boolean)], common),
    /** What a terminal is sent, by both streams. */
    onTerminal(args: string, columns = 80) {
      const line = `stty cols ${columns}; "$NODE" "$COMMAND" ${args}`;
      const { status, stdout } = spawnSync("script", ["-qec", line, "/dev/null"], { ...common, env, input: "" });
      return { status, screen: `${stdout}`.replaceAll("\r\n", "\n") };
    },
  };
}

export const canOpenTerminal = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;

export function jsonLines(text: string) {
  return text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

/** Several megabytes, in which most line breaks are inside quotes and are followed by what looks like a record. */
export function treacherousCsv(records: number, change = (line: string, _: number) => line): string {
  const lines = Array.from({ length: records }, (_, i) => {
    const note = i % 3 === 0 ? `"${`${i},x,1\n`.repeat(i % 17)}""é"" ${i}"` : i % 501 === 1 ? '5" pipe' : `plain ${i}`;
    return change(`${i},${note},${i / 4}`, i);
  });
  return `id,note,share\n${lines.join("\n")}\n`;
}
