import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { nodeHost } from "../../src/elvish/host/node/index.js";
import { createInterpreter, repr } from "../../src/elvish/index.js";

/** The reprs of the values, then the bytes, then `!` and the first line of the error, with spaces between. */
export async function outcomeOf(code: string, interpreter = createInterpreter(), options = {}): Promise<string> {
  const { written, error } = await interpreter.eval(code, options).then(
    (written) => ({ written, error: undefined }),
    (error) => ({ written: error.written ?? { values: [], output: "" }, error }),
  );
  const problem = error && `! ${error.diagnostics?.[0].message ?? error.message.split("\n")[0]}`;
  return [...written.values.map((value) => repr(value)), written.output, problem].filter(Boolean).join(" ");
}

export type Row = readonly [code: string, outcome: string];

/** Each row runs on a fresh interpreter, after `prelude`. */
export function testRows(rows: readonly Row[], prelude = "", makeInterpreter = createInterpreter): void {
  test.each(rows)("%s", async (code, outcome) => {
    const interpreter = makeInterpreter();
    await interpreter.eval(prelude);
    expect(await outcomeOf(code, interpreter)).toBe(outcome);
  });
}

export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "runecut-elvish-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An interpreter on the real machine, with an empty folder as its home and its working directory. */
export function inTemporaryHome(options = {}) {
  const [home, before] = [temporaryFolder(), process.cwd()];
  process.chdir(home);
  onTestFinished(() => process.chdir(before));
  return createInterpreter({
    host: nodeHost({ env: { HOME: home, TMPDIR: home, PATH: process.env.PATH } }),
    ...options,
  });
}
