import { formatStream, streamObjects } from "runecut";
import type { Job } from "../jobs.js";
import { Feed } from "./feed.js";

type Fields = Record<string, string | string[] | null>;

/** Text goes into a blob at this length, so that the browser may move it to disk. */
const PART_LENGTH = 2 ** 23;

async function* toJsonLines(batches: AsyncIterable<Fields[]>): AsyncGenerator<string> {
  for await (const records of batches) yield records.map((record) => `${JSON.stringify(record)}\n`).join("");
}

/** A repeated logfmt key has a list of values, which goes into one cell as JSON. */
async function* toRows(
  batches: AsyncIterable<Fields[]>,
  names: readonly string[],
): AsyncGenerator<(string | null)[][]> {
  function cell(record: Fields, name: string): string | null {
    const value = Object.hasOwn(record, name) ? record[name] : null;
    return Array.isArray(value) ? JSON.stringify(value) : value;
  }
  for await (const records of batches) yield records.map((record) => names.map((name) => cell(record, name)));
}

export const convert: Job<"convert"> = async ({ file, options, to, names }, report) => {
  const feed = new Feed(file);
  // The page has listed the bad records already.
  const batches = streamObjects(feed, { ...options, onError() {} });
  let note: string | undefined;
  const texts =
    to === "jsonl"
      ? toJsonLines(batches)
      : formatStream(toRows(batches, names), { header: names, onWarning: ({ problem }) => (note = problem) });

  const parts: Blob[] = [];
  let pending = "";
  for await (const text of texts) {
    pending += text;
    if (pending.length >= PART_LENGTH) {
      parts.push(new Blob([pending]));
      pending = "";
    }
    if (feed.isReportDue()) report(feed.pace);
  }
  return { file: new Blob([...parts, pending], { type: to === "csv" ? "text/csv" : "application/jsonl" }), note };
};
