// The licence notices of bundled libraries.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file, so it cannot be bundled`);
  return `/*! ${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n*/\n`;
}

/** A comment for each library that one of these source files belongs to. */
export function noticesFor(sources: string[]): string {
  const folders = sources.flatMap((source) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(source) ?? []);
  return [...new Set(folders)].map(noticeOf).join("");
}
