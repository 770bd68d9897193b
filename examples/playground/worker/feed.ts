import type { Pace } from "../jobs.js";

const REPORT_EVERY_MS = 100;
const SLICE_SIZE = 2 ** 22;
const SAMPLE_SIZE = 2 ** 20;

/** One pass over a file, unpacked if it is gzipped, which knows how far it has come. */
export class Feed {
  /** The time spent waiting for the disk and for gzip. */
  waited = 0;
  private readonly file: Blob;
  private readonly started = performance.now();
  private lastReport = Number.NEGATIVE_INFINITY;
  private position = 0;
  private bytes = 0;

  constructor(file: Blob) {
    this.file = file;
  }

  get pace(): Pace {
    const fraction = this.file.size === 0 ? 1 : this.position / this.file.size;
    return { fraction, bytes: this.bytes, milliseconds: performance.now() - this.started };
  }

  /** True at most ten times a second. */
  isReportDue(): boolean {
    if (performance.now() - this.lastReport < REPORT_EVERY_MS) return false;
    this.lastReport = performance.now();
    return true;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    let since = performance.now();
    const reader = (await this.open()).getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      this.waited += performance.now() - since;
      this.bytes += next.value.length;
      yield next.value;
      since = performance.now();
    }
    this.waited += performance.now() - since;
  }

  private async open(): Promise<ReadableStream<Uint8Array<ArrayBuffer>>> {
    // Large slices cost far fewer trips to the browser's file service than `Blob.stream` makes.
    const slices = new ReadableStream<Uint8Array<ArrayBuffer>>({
      pull: async (controller) => {
        const slice = await this.file.slice(this.position, this.position + SLICE_SIZE).arrayBuffer();
        this.position += slice.byteLength;
        if (slice.byteLength > 0) controller.enqueue(new Uint8Array(slice));
        else controller.close();
      },
    });
    const [first, second] = new Uint8Array(await this.file.slice(0, 2).arrayBuffer());
    return first === 0x1f && second === 0x8b ? slices.pipeThrough(new DecompressionStream("gzip")) : slices;
  }
}

/** Enough of the file's start to tell its format. */
export async function sampleOf(file: Blob): Promise<Uint8Array> {
  const feed = new Feed(file);
  const chunks: BlobPart[] = [];
  for await (const chunk of feed) {
    chunks.push(chunk);
    if (feed.pace.bytes < SAMPLE_SIZE) continue;
    // A character that is cut in two would look like a wrong encoding. UTF-16 needs an even length.
    const sample = new Uint8Array(await new Blob(chunks).arrayBuffer());
    let end = sample.length - (sample.length % 2);
    while (end > sample.length / 2 && sample[end - 1] > 127) end -= 2;
    return sample.subarray(0, end);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
