// The pattern kernel, and its scan of an entry that is longer than a window.
import { binary, fallback } from "./generated/pattern.js";
import { currentEngine, type Program, type Units } from "./kernel.js";
import { Address, ScanFlag, Size, Slot, WINDOW } from "./layout.js";
import { type Instance, type KernelBuilds, lazyKernel } from "./loader.js";
import type { Offsets } from "./offsets.js";

export const PATTERN_KERNEL: KernelBuilds = { binary, fallback };

interface Exports {
  scanAt(table: number, length: number, flags: number, bytes: number, wide: number, cuts: number, room: number): number;
}

/** Vector loads and stores may run past the units' end. */
const OVERRUN = 256;

/** Long entries come in numbers, but their memory should not outlive the reading. */
let latest: WeakRef<Instance<Exports>> | undefined;

function instanceWithRoom(size: number): Instance<Exports> {
  const kept = latest?.deref();
  if (kept && kept.memory.byteLength >= size && kept.engine === currentEngine()) return kept;
  const instance = lazyKernel(PATTERN_KERNEL, size, (started: Instance<Exports>) => started)();
  latest = new WeakRef(instance);
  return instance;
}

/** A match looks back and ahead, so it cannot be resumed. This scans from the start, in a memory that holds it all. */
export class WholeScan {
  readonly state = new Int32Array(Slot.Count);
  /** Where the next window must start. */
  readonly position = 0;
  /** Where it may end. This doubles, which keeps the time linear. */
  reach = 2 * WINDOW;
  private readonly program: Program;
  private readonly flags: number;
  private found!: Offsets;

  constructor(program: Program, flags: number) {
    this.program = program;
    this.flags = flags;
  }

  resume(units: Units, isFinal: boolean, cutRoom: number = Size.Cuts): this {
    const { length } = units;
    const isWide = typeof units === "string";
    const room = (length + OVERRUN) & ~15;
    const wide = Address.Scratch + room;
    const cuts = wide + (isWide ? 2 * room : 0);
    const { memory, exports } = instanceWithRoom(cuts + 12 * cutRoom);
    const bytes = new Uint8Array(memory);
    bytes.set(this.program.table(isWide).bytes, Address.Tables);
    if (isWide) {
      const wideUnits = new Uint16Array(memory, wide, length);
      for (let i = 0; i < length; i++) wideUnits[i] = units.charCodeAt(i);
    } else {
      bytes.set(units, Address.Scratch);
    }
    const flags = this.flags | (isWide ? ScanFlag.Wide : 0) | (isFinal ? ScanFlag.Final : 0);
    exports.scanAt(Address.Tables, length, flags, Address.Scratch, wide, cuts, cutRoom);

    const { state } = this;
    const wordsAt = (address: number, count: number): Int32Array => new Int32Array(memory, address, count).slice();
    state.set(wordsAt(Address.State, Slot.Count));
    if (state[Slot.CutCount] > cutRoom) return this.resume(units, isFinal, state[Slot.CutCount]);
    this.reach = 2 * Math.max(length, WINDOW);
    this.found = {
      cells: wordsAt(Address.Cells, 2 * state[Slot.CellCount]),
      rows: wordsAt(Address.Rows, 3 * state[Slot.RowCount]),
      cuts: wordsAt(cuts, 3 * state[Slot.CutCount]),
      spans: wordsAt(Address.Spans, 0),
      faults: wordsAt(Address.Faults, 3 * state[Slot.FaultCount]),
    };
    return this;
  }

  offsets(): Offsets {
    return this.found;
  }
}
