// Scores `sniff` on a folder of labelled files: npx tsx bench/detection.ts FOLDER
// FOLDER/manifest.jsonl has a line for each file, with `file`, `delimiter`, `quote` and optionally `set`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sniff } from "../src/index.js";

interface Label {
  readonly file: string;
  readonly delimiter: string;
  readonly quote: string;
  readonly set?: string;
}

/** What was found instead of the label, or `undefined` if delimiter and quote are both right. */
function findMiss(bytes: Uint8Array, label: Label): string | undefined {
  try {
    const { delimiter, quote } = sniff(bytes);
    // A labelled quote that never occurs is only the labeller's default.
    const isQuoteRight = quote === label.quote || (!quote && !bytes.includes(label.quote.charCodeAt(0)));
    return delimiter === label.delimiter && isQuoteRight ? undefined : JSON.stringify([delimiter, quote]);
  } catch (error) {
    return String(error);
  }
}

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("usage: npx tsx bench/detection.ts FOLDER");
  process.exit(2);
}

const scores = new Map<string, { right: number; total: number }>();
for (const line of readFileSync(join(folder, "manifest.jsonl"), "utf8").split("\n").filter(Boolean)) {
  const label: Label = JSON.parse(line);
  const miss = findMiss(readFileSync(join(folder, label.file)), label);
  if (miss) console.log(`${label.file}: labelled ${JSON.stringify([label.delimiter, label.quote])}, found ${miss}`);
  for (const name of label.set ? ["all", label.set] : ["all"]) {
    const { right = 0, total = 0 } = scores.get(name) ?? {};
    scores.set(name, { right: right + Number(!miss), total: total + 1 });
  }
}
for (const [name, { right, total }] of scores) {
  console.log(`${name}: ${right}/${total} (${((100 * right) / total).toFixed(1)}%)`);
}
