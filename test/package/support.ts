import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PORTABLE_ENTRIES = ["", "/arrow", "/convert", "/lexer", "/gotemplate", "/directives", "/elvish"].map(
  (path) => `runecut${path}`,
);

/** What a user's bundler makes of `source` for a browser. It fails on any import of `node:*`. */
export async function bundled(source: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    external: ["apache-arrow"],
    write: false,
    logLevel: "silent",
  });
  return outputFiles[0].text;
}

/** Runs an ES module that may import the built package by name, and gives the JSON that it prints. */
export async function runModule(source: string, nodeFlags: string[] = []) {
  const args = [...nodeFlags, "--input-type=module", "-e", source];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT });
  return JSON.parse(stdout);
}
