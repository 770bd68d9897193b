import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { filesUnder, replaceFile } from "./files.js";

/** Runs `build` unless the inputs have the content they had when `stampFile` was written. */
export async function whenChanged(stampFile: string, inputs: string[], build: () => Promise<void>): Promise<void> {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder).sort()) hash.update(file).update(readFileSync(file));
  const stamp = hash.digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  await build();
  replaceFile(stampFile, stamp);
}
