import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

export const slashed = (path: string): string => path.replaceAll("\\", "/");

export function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

/** Whoever reads the file meanwhile gets the old content or the new, never a part. */
export function replaceFile(path: string, content: string | Uint8Array, mode = 0o644): void {
  // On the same file system as its target, and where no build takes it for an input.
  const draft = `.draft-${process.pid}`;
  writeFileSync(draft, content, { mode });
  mkdirSync(dirname(path), { recursive: true });
  renameSync(draft, path);
}

export async function inTemporaryFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "runecut-build-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs Node and gives its standard output. */
export async function runNode(args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 28 });
  return stdout;
}
