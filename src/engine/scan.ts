import { getKernel, type Program, sliceUnits, type Units } from "./kernel.js";
import { ScanFlag, Slot, WINDOW } from "./layout.js";
import { copyOffsets, NO_ENTRIES, type Offsets } from "./offsets.js";

class WordList {
  length = 0;
  private words = NO_ENTRIES;

  /** Adds the first `count` words of `source`. */
  append(source: Int32Array, count: number): void {
    if (count === 0) return;
    if (this.length + count > this.words.length) {
      const grown = new Int32Array(2 * this.length + count);
      grown.set(this.words);
      this.words = grown;
    }
    this.words.set(source.subarray(0, count), this.length);
    this.length += count;
  }

  view(): Int32Array {
    return this.words.subarray(0, this.length);
  }
}

/** A scan over many windows. Between them, its state and its output so far live here and not in the kernel. */
export class LongScan {
  readonly state = new Int32Array(Slot.Count);
  private readonly cells = new WordList();
  private readonly rows = new WordList();
  private readonly cuts = new WordList();
  private readonly spans = new WordList();
  private readonly faults = new WordList();
  private readonly program: Program;
  private readonly flags: number;
  private readonly fieldsBeforeRest: number;

  /** Takes over from the scan that the kernel has just made. */
  constructor(program: Program, flags: number, fieldsBeforeRest: number) {
    this.program = program;
    this.flags = flags & ~(ScanFlag.Final | ScanFlag.CountOnly);
    this.fieldsBeforeRest = fieldsBeforeRest;
    this.collect();
  }

  /** Where the next window must start. */
  get position(): number {
    return this.state[Slot.Position];
  }

  /** Where it may end. */
  get reach(): number {
    return this.position + WINDOW;
  }

  resume(window: Units, isFinal: boolean): void {
    const kernel = getKernel();
    kernel.load(window);
    kernel.state.set(this.state);
    kernel.scan(this.program, this.flags | ScanFlag.Resume | (isFinal ? ScanFlag.Final : 0), this.fieldsBeforeRest);
    this.collect();
  }

  private collect(): void {
    const { state, cells, rows, cuts, spans, faults } = getKernel();
    for (let row = 0; row < state[Slot.RowCount]; row++) rows[3 * row] += this.cells.length / 2;
    this.cells.append(cells, 2 * state[Slot.CellCount]);
    this.rows.append(rows, 3 * state[Slot.RowCount]);
    this.cuts.append(cuts, 3 * state[Slot.CutCount]);
    if (this.flags & ScanFlag.Spans) this.spans.append(spans, 3 * state[Slot.CellCount]);
    this.faults.append(faults, 3 * state[Slot.FaultCount]);
    this.state.set(state);
  }

  offsets(): Offsets {
    return {
      cells: this.cells.view(),
      rows: this.rows.view(),
      cuts: this.cuts.view(),
      spans: this.spans.view(),
      faults: this.faults.view(),
    };
  }
}

/**
 * Scans `input` to its end, or until a rule stops the scan. Windows start at `firstWindow` units and double,
 * so that a scan which stops early has copied little.
 */
export function scanAll(
  program: Program,
  input: Units,
  flags: number,
  fieldsBeforeRest: number,
  firstWindow: number = WINDOW,
): Offsets {
  const kernel = getKernel();
  let isFinal = input.length <= firstWindow;
  kernel.load(sliceUnits(input, 0, firstWindow));
  kernel.scan(program, isFinal ? flags | ScanFlag.Final : flags, fieldsBeforeRest);
  if (isFinal || kernel.state[Slot.Stopped]) return copyOffsets(kernel, (flags & ScanFlag.Spans) !== 0);

  const scan = new LongScan(program, flags, fieldsBeforeRest);
  for (let size = firstWindow; !isFinal && !scan.state[Slot.Stopped]; ) {
    size = Math.min(2 * size, WINDOW);
    isFinal = scan.position + size >= input.length;
    scan.resume(sliceUnits(input, scan.position, scan.position + size), isFinal);
  }
  return scan.offsets();
}
