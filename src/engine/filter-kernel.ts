// The filter kernel, which tests and groups the staged records without making a string.
import { Area, BY_KEY, type Comparison, Entry, Group } from "./filter-layout.js";
import { binary, fallback } from "./generated/filter.js";
import { getKernel } from "./kernel.js";

interface Exports {
  test(comparison: Comparison, needles: number, from: number, to: number, shift: number): void;
  group(columns: number, from: number, to: number, shift: number, end: number): number;
}

const BUILDS = { binary, fallback };

/** A field's position, which is -1 where there is none, or the key that a value follows. */
export type ColumnAddress = number | string;

function bytesOf(text: string, isWide: boolean): Uint8Array {
  if (!isWide) return new TextEncoder().encode(text);
  return new Uint8Array(Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0)).buffer);
}

function inSearchOrder(first: Uint8Array, second: Uint8Array): number {
  const differing = first.findIndex((byte, at) => byte !== second[at]);
  return first.length - second.length || (differing < 0 ? 0 : first[differing] - second[differing]);
}

/** Groups of records. They are kept outside the kernel between windows, since others use its memory then. */
export class Groups {
  /** In bytes, with the slots. */
  size: number = Area.Groups - Area.Slots;
  private bytes = new Uint8Array(this.size);

  /** The size of each, in the order first met. */
  counts(): number[] {
    return this.wordOfEach(Group.Count, Area.Groups);
  }

  /** Gives the address at which they end. */
  load(): number {
    getKernel().bytes.set(this.bytes.subarray(0, this.size), Area.Slots);
    return Area.Slots + this.size;
  }

  save(end: number): void {
    this.size = end - Area.Slots;
    if (this.size > this.bytes.length) this.bytes = new Uint8Array(this.size + (this.size >> 2));
    this.bytes.set(getKernel().bytes.subarray(Area.Slots, end));
  }

  wordOfEach(word: Group, firstAddress: number): number[] {
    const view = new DataView(this.bytes.buffer);
    const words: number[] = [];
    for (
      let at = firstAddress - Area.Slots;
      at < this.size;
      at += Group.Key + view.getInt32(at + Group.KeyLength, true)
    ) {
      words.push(view.getInt32(at + word, true));
    }
    return words;
  }
}

/** Columns and needles as the kernel reads them. */
export class Query {
  private readonly columns: readonly ColumnAddress[];
  private readonly needles: readonly string[];
  /** For windows of bytes, and of UTF-16. `null` where the kernel cannot take it. */
  private readonly encoded: (Uint8Array | null)[] = [];

  constructor(columns: readonly ColumnAddress[], needles: readonly string[] = []) {
    this.columns = columns;
    this.needles = needles;
  }

  /** A `Verdict` for each record from `from` up to `to`, or `undefined` if the query is beyond the kernel. */
  test(comparison: Comparison, from: number, to: number, isWide: boolean): Uint8Array | undefined {
    if (!this.load(isWide)) return undefined;
    const kernel = getKernel();
    kernel.attach<Exports>(BUILDS).test(comparison, this.needles.length, from, to, Number(isWide));
    return kernel.bytes.slice(Area.Verdicts, Area.Verdicts + to - from);
  }

  /**
   * Counts the records from `from` up to `to` into `groups`, and gives the first record of each group that is new.
   * Gives `undefined` as `test` does.
   */
  group(from: number, to: number, isWide: boolean, groups: Groups): number[] | undefined {
    if (!this.load(isWide)) return undefined;
    const kernel = getKernel();
    const start = groups.load();
    const end = kernel.attach<Exports>(BUILDS).group(this.columns.length, from, to, Number(isWide), start);
    groups.save(end);
    return groups.wordOfEach(Group.FirstRow, start);
  }

  private load(isWide: boolean): boolean {
    const form = Number(isWide);
    if (this.encoded[form] === undefined) this.encoded[form] = this.encode(isWide);
    const bytes = this.encoded[form];
    if (bytes) getKernel().bytes.set(bytes, Area.Query);
    return bytes !== null;
  }

  private encode(isWide: boolean): Uint8Array | null {
    const { columns, needles } = this;
    const keys = columns.map((column) => (typeof column === "string" ? column : ""));
    // Half a surrogate pair has no UTF-8.
    if (!isWide && [...keys, ...needles].some((text) => /[\ud800-\udfff]/u.test(text))) return null;
    const encode = (text: string): Uint8Array => bytesOf(text, isWide);
    const texts = [...keys.map(encode), ...needles.map(encode).sort(inSearchOrder)];
    let at = texts.length * Entry.Size;
    const size = texts.reduce((sum, { length }) => sum + length, at);
    if (size > Area.QueryEnd - Area.Query) return null;
    const bytes = new Uint8Array(size);
    const words = new Int32Array(bytes.buffer, 0, at / 4);
    for (const [i, text] of texts.entries()) {
      const column = columns[i];
      // In the order of `Entry`.
      words.set([typeof column === "number" ? column : BY_KEY, Area.Query + at, text.length], (i * Entry.Size) / 4);
      bytes.set(text, at);
      at += text.length;
    }
    return bytes;
  }
}
