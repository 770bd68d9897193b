import { sniff } from "runecut";
import type { Input, Job, Lap } from "../jobs.js";
import { CONTENDERS, type Format } from "./contenders.js";
import { Feed, sampleOf } from "./feed.js";

/** A small file is read again and again for this long, so that the engine warms up and the clock's steps even out. */
const SHORTEST_RACE_MS = 700;

async function formatOf({ file, options }: Input): Promise<Format> {
  const sample = await sampleOf(file);
  const { delimiter = ",", quote, encoding = "utf-8" } = sniff(sample, options);
  const newline = /\r\n?|\n/.exec(new TextDecoder(encoding).decode(sample))?.[0] ?? "\n";
  return { delimiter, quote: typeof quote === "string" ? quote : "", encoding, newline: newline as Format["newline"] };
}

export const race: Job<"race"> = async (task, report) => {
  const format = await formatOf(task);
  const parse = await CONTENDERS[task.contender]();
  const started = performance.now();
  let total: Lap = { fraction: 1, bytes: 0, milliseconds: 0, rows: 0, fields: 0 };
  do {
    const feed = new Feed(task.file);
    const isFirstPass = total.bytes === 0;
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for await (const chunk of feed) {
        if (isFirstPass && feed.isReportDue()) report(feed.pace);
        yield chunk;
      }
    }
    let [rows, fields] = [0, 0];
    await parse(chunks(), format, (row) => {
      rows++;
      fields += row.length;
    });
    const { bytes, milliseconds } = feed.pace;
    total = {
      fraction: 1,
      bytes: total.bytes + bytes,
      milliseconds: total.milliseconds + milliseconds - feed.waited,
      rows,
      fields,
    };
  } while (performance.now() - started < SHORTEST_RACE_MS);
  return total;
};
