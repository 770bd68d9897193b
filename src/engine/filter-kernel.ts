// The filter kernel, which tests and groups the staged records without making a string.
import { Area, BY_KEY, type Comparison, Entry, Group } from "./filter-layout.js";
import { binary, fallback } from "./generated/filter.js";
import { getKernel } from "./kernel.js";

interface Exports {
  test(comparison: Comparison, needles: number, from: number, to: number, shift: number): void;
  group(columns: number, from: number, to: number, shift: number): number;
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

  /** The first record and the size of groups that have the same values, or `undefined` as for `test`. */
  group(from: number, to: number, isWide: boolean): { rows: number[]; counts: number[] } | undefined {
    if (!this.load(isWide)) return undefined;
    const kernel = getKernel();
    const count = kernel.attach<Exports>(BUILDS).group(this.columns.length, from, to, Number(isWide));
    const words = new Int32Array(kernel.memory, Area.Groups, (count * Group.Size) / 4);
    const rows: number[] = [];
    const counts: number[] = [];
    for (let word = 0; word < words.length; word += Group.Size / 4) {
      rows.push(words[word + Group.FirstRow / 4]);
      counts.push(words[word + Group.Count / 4]);
    }
    return { rows, counts };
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
