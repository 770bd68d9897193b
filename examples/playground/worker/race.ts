import { sniff } from "runecut";
import { sampleOf } from "../file-start.js";
import type { Input, Job, Lap } from "../jobs.js";
import { Stopwatch } from "../pace.js";
import { CONTENDERS, type Format } from "./contenders.js";

/** A small file is read again and again for this long, so that the engine warms up and the clock's steps even out. */
const SHORTEST_RACE_MS = 700;
/** Large slices cost far fewer trips to the browser's file service than `Blob.stream` makes. */
const SLICE_SIZE = 2 ** 22;

async function formatOf({ file, options }: Input): Promise<Format> {
  const sample = await sampleOf(file);
  const { delimiter = ",", quote, encoding = "utf-8" } = sniff(sample, options);
  const newline = /\r\n?|\n/.exec(new TextDecoder(encoding).decode(sample))?.[0] ?? "\n";
  return { delimiter, quote: typeof quote === "string" ? quote : "", encoding, newline: newline as Format["newline"] };
}

export const race: Job<"race"> = async (task, report) => {
  const { file } = task;
  const format = await formatOf(task);
  const parse = await CONTENDERS[task.contender]();
  const started = performance.now();
  let total: Lap = { fraction: 1, bytes: 0, milliseconds: 0, rows: 0, fields: 0 };
  do {
    const stopwatch = new Stopwatch(file, total.bytes === 0 ? report : () => {});
    let waited = 0;
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for (let at = 0; at < file.size; at += SLICE_SIZE) {
        const since = performance.now();
        const slice = new Uint8Array(await file.slice(at, at + SLICE_SIZE).arrayBuffer());
        waited += performance.now() - since;
        stopwatch.onProgress({ read: at + slice.length });
        yield slice;
      }
    }
    let [rows, fields] = [0, 0];
    await parse(chunks(), format, (row) => {
      rows++;
      fields += row.length;
    });
    const { bytes, milliseconds } = stopwatch.pace;
    total = {
      fraction: 1,
      bytes: total.bytes + bytes,
      milliseconds: total.milliseconds + milliseconds - waited,
      rows,
      fields,
    };
  } while (performance.now() - started < SHORTEST_RACE_MS);
  return total;
};
