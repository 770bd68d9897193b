import { mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

/** Whoever reads the file meanwhile gets the old content or the new, never a part. */
export function replaceFile(path: string, content: string | Uint8Array, mode = 0o644): void {
  const draft = join("node_modules", `.draft-${process.pid}`);
  writeFileSync(draft, content, { mode });
  mkdirSync(dirname(path), { recursive: true });
  renameSync(draft, path);
}
