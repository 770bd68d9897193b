import { STRING_COPIER } from "./generated/copy-string.js";
import { binary, fallback } from "./generated/split.js";
import { Address, ScanFlag, Size, Slot, WINDOW } from "./layout.js";
import { type EngineName, type Instance, type KernelBuilds, lazyKernel } from "./loader.js";

/** Text in either of the forms that the kernel reads: UTF-16 code units, or UTF-8 bytes. */
export type Units = string | Uint8Array;

/** A dialect as the kernel reads it, and where the kernel holds a copy. */
export interface LoadableTable {
  readonly bytes: Uint8Array;
  address: number;
  /** The `Kernel.tableEpoch` in which `address` was right. */
  epoch: object | undefined;
}

/** A compiled dialect. Both of its tables have the same modes, so a scan can go from one to the other. */
export interface Program {
  table(wide: boolean): LoadableTable;
  /** The texts that cuts refer to from `Replacement.Listed` on. */
  readonly replacements: readonly string[];
  /** The kernel that runs the tables, if that is not the splitting one. */
  readonly builds?: KernelBuilds;
}

interface Exports {
  scan(table: number, length: number, flags: number, limit: number): number;
  survey(length: number, isWide: boolean): number;
  findNonUtf8(from: number, to: number): number;
  widen(length: number): number;
  findOddRows(
    rows: number,
    width: number,
    delimiter: number,
    headerLength: number,
    headerStart: number,
    headerMask: number,
    hasInnerBreaks: boolean,
  ): number;
  findRepeats(column: number, fromRow: number, toRow: number, isAscii: boolean): number;
}

/** The methods under Node's `Buffer.write` and `toString`, which cost less to call than those do. */
interface NativeBuffer {
  ucs2Write(text: string, offset: number, length: number): number;
  latin1Slice(from: number, to: number): string;
  ucs2Slice(from: number, to: number): string;
}

interface StringCopier {
  copy(text: string, address: number): void;
}

function unitCopier(memory: ArrayBuffer): StringCopier {
  const units = new Uint16Array(memory);
  return {
    copy(text, address) {
      for (let i = 0, at = address >> 1; i < text.length; i++) units[at + i] = text.charCodeAt(i);
    },
  };
}

/** Below this length, copying unit by unit is faster than a call to the platform's encoder. */
const SHORT_TEXT = 64;

function nativeView(memory: ArrayBuffer): NativeBuffer | undefined {
  // A bundler's stand-in for Buffer lacks these methods, and is slower than the standard ways.
  const view = typeof Buffer === "function" ? (Buffer.from(memory) as Partial<NativeBuffer>) : undefined;
  return view?.ucs2Write && view.latin1Slice && view.ucs2Slice ? (view as NativeBuffer) : undefined;
}

/**
 * The splitting kernel and views of its memory. There is one, shared by all callers, so whatever is in it
 * must be used or copied before any code of a user's runs.
 */
export class Kernel {
  readonly engine: EngineName;
  readonly exports: Exports;
  readonly memory: ArrayBuffer;
  readonly bytes: Uint8Array;
  readonly state: Int32Array;
  readonly cells: Int32Array;
  readonly rows: Int32Array;
  readonly cuts: Int32Array;
  readonly spans: Int32Array;
  readonly faults: Int32Array;
  readonly repeats: Int32Array;
  /** Whose window and offsets the memory holds, for those who may come back to them. */
  holder: object | undefined;
  private readonly instance: Instance<Exports>;
  private readonly window: Uint8Array;
  private readonly unitCopier: StringCopier;
  /** Unset until a long text is not ASCII. */
  private bulkCopier: StringCopier | undefined;
  private readonly native: NativeBuffer | undefined;
  private readonly attached = new Map<KernelBuilds, unknown>();
  private encoder: TextEncoder | undefined;
  private decoder: TextDecoder | undefined;
  private isWide = false;
  private length = 0;
  private tableEpoch: object = {};
  private nextTable: number = Address.Tables;

  constructor(instance: Instance<Exports>) {
    const { memory } = instance;
    this.instance = instance;
    this.engine = instance.engine;
    this.exports = instance.exports;
    this.memory = memory;
    this.bytes = new Uint8Array(memory);
    this.state = new Int32Array(memory, Address.State, Slot.Count);
    this.cells = new Int32Array(memory, Address.Cells, 2 * Size.Entries);
    this.rows = new Int32Array(memory, Address.Rows, 3 * Size.Entries);
    this.cuts = new Int32Array(memory, Address.Cuts, 3 * Size.Cuts);
    this.spans = new Int32Array(memory, Address.Spans, 3 * Size.Entries);
    this.faults = new Int32Array(memory, Address.Faults, 3 * Size.Entries);
    this.repeats = new Int32Array(memory, Address.RepeatSources);
    this.window = new Uint8Array(memory, Address.Bytes, WINDOW);
    this.unitCopier = unitCopier(memory);
    this.native = nativeView(memory);
  }

  /** Makes `input`, of at most `WINDOW` units, the window. */
  load(input: Units): void {
    const { length } = input;
    this.holder = undefined;
    this.length = length;
    if (typeof input !== "string") {
      this.isWide = false;
      this.window.set(input);
    } else if (this.native) {
      this.isWide = true;
      this.native.ucs2Write(input, Address.Wide, 2 * length);
    } else if (length < SHORT_TEXT) {
      this.isWide = true;
      this.unitCopier.copy(input, Address.Wide);
    } else {
      // Trying for ASCII is dear when it fails, and gains nothing over a copy in bulk.
      const triesAscii = !this.bulkCopier || this.bulkCopier === this.unitCopier;
      this.isWide = !(triesAscii && this.loadAscii(input));
      if (!this.isWide) return;
      this.bulkCopier ??= this.startBulkCopier();
      this.bulkCopier.copy(input, Address.Wide);
    }
  }

  private startBulkCopier(): StringCopier {
    try {
      return this.instance.attach({ binary: () => STRING_COPIER, fallback: () => this.unitCopier }) as StringCopier;
    } catch {
      return this.unitCopier;
    }
  }

  private loadAscii(text: string): boolean {
    this.encoder ??= new TextEncoder();
    const { read, written } = this.encoder.encodeInto(text, this.window);
    return read === text.length && written === read;
  }

  /** Scans the window. Gives the number of cells, inverted if there are faults. */
  scan(program: Program, flags: number, fieldsBeforeRest: number): number {
    const table = program.table(this.isWide);
    if (table.epoch !== this.tableEpoch) this.loadTable(table);
    const { scan } = program.builds ? this.attach<Pick<Exports, "scan">>(program.builds) : this.exports;
    return scan(table.address, this.length, this.isWide ? flags | ScanFlag.Wide : flags, fieldsBeforeRest);
  }

  private loadTable(table: LoadableTable): void {
    if (this.nextTable + table.bytes.length > Address.TablesEnd) {
      this.tableEpoch = {};
      this.nextTable = Address.Tables;
    }
    this.bytes.set(table.bytes, this.nextTable);
    table.address = this.nextTable;
    table.epoch = this.tableEpoch;
    this.nextTable += table.bytes.length;
  }

  /** Counts the line ends in the window's first `length` units, and says whether those are all ASCII. */
  survey(length: number, scanned: boolean): { lines: number; isAscii: boolean } {
    const packed = this.exports.survey(length, this.isWide && !scanned);
    return { lines: packed >> 1, isAscii: (packed & 1) === 0 };
  }

  /** The window's first `length` bytes as a string. They must be ASCII. */
  asciiText(length: number): string {
    if (this.native) return this.native.latin1Slice(Address.Bytes, Address.Bytes + length);
    this.decoder ??= new TextDecoder();
    return this.decoder.decode(this.window.subarray(0, length));
  }

  /**
   * Decodes the window's first `length` bytes, which must be UTF-8, and makes that text the window. Gives
   * `undefined` where the platform's own decoder is the faster way.
   */
  widen(length: number): string | undefined {
    if (!this.native || this.engine === "js") return undefined;
    this.holder = undefined;
    this.isWide = true;
    this.length = this.exports.widen(length);
    return this.native.ucs2Slice(Address.Wide, Address.Wide + 2 * this.length);
  }

  /** Adds to `found` each position below `length` at which the window's bytes are not UTF-8, plus `base`. */
  findNonUtf8(length: number, base: number, found: number[]): void {
    for (let at = this.exports.findNonUtf8(0, length); at < length; at = this.exports.findNonUtf8(at + 1, length)) {
      found.push(base + at);
    }
  }

  /** The exports of a kernel that works on this one's memory, started on first use. */
  attach<Attached>(builds: KernelBuilds): Attached {
    if (!this.attached.has(builds)) this.attached.set(builds, this.instance.attach(builds));
    return this.attached.get(builds) as Attached;
  }
}

export const getKernel: () => Kernel = /* @__PURE__ */ lazyKernel(
  { binary, fallback },
  Address.End,
  (instance: Instance<Exports>) => new Kernel(instance),
);

/** The engine that runs, or would run, the next call. Asking starts it. */
export function currentEngine(): EngineName {
  return getKernel().engine;
}

export function sliceUnits<Input extends Units>(input: Input, from: number, to: number): Input {
  return (typeof input === "string" ? input.slice(from, to) : input.subarray(from, to)) as Input;
}
