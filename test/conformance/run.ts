// npm run conformance -- DIR
import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { findMisses, loadCheck, readVectors } from "./suite.js";

const MISSES_SHOWN = 3;

const given = process.argv[2];
const folder = given ? resolve(process.env.INIT_CWD ?? ".", given) : join(import.meta.dirname, "../vectors");
const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".jsonl")) : [];
if (files.length === 0) {
  console.error(`no .jsonl vector files in ${folder}`);
  process.exitCode = 2;
}

for (const file of files.sort()) {
  const name = basename(file, ".jsonl");
  const vectors = readVectors(join(folder, file));
  const known = existsSync(join(import.meta.dirname, "suites", `${name}.ts`));
  const misses = known ? await findMisses(await loadCheck(name), vectors) : vectors.map(() => "unknown kind of vector");
  console.log(`${name}: ${vectors.length - misses.length}/${vectors.length}`);
  for (const miss of misses.slice(0, MISSES_SHOWN)) console.error(miss);
  if (misses.length > 0) process.exitCode = 1;
}
