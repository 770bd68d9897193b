import { RecentCache } from "../dialect/cache.js";
import { resolveDialect } from "../dialect/check.js";
import { compile } from "../dialect/compile.js";
import { getKernel, type Program } from "../engine/kernel.js";
import { ScanFlag, Slot, WINDOW } from "../engine/layout.js";
import { NO_ENTRIES } from "../engine/offsets.js";

const SMALLEST_WINDOW = 128;

const programs = /* @__PURE__ */ new RecentCache<Program>();

/**
 * Where one set of delimiters lies in a text, found by the kernel a window ahead of the reader. The window
 * doubles while the reader goes straight on, and is small again after a jump, so a set that is used for one
 * token costs little and one that is used throughout costs one pass.
 */
export class DelimiterIndex {
  private readonly text: string;
  private readonly program: Program;
  /** The window's cells: each ends at a delimiter. */
  private cells = NO_ENTRIES;
  private words = 0;
  private cursor = 0;
  private windowStart = 0;
  private windowEnd = 0;
  private windowSize = 0;

  constructor(text: string, delimiters: string) {
    this.text = text;
    this.program = programs.get(delimiters, () =>
      compile(resolveDialect({ separators: [...delimiters], allowEmpty: true }, {}), { records: false }),
    );
  }

  /** The position of the first delimiter from `from` on, or the text's length. `from` must be past the last one. */
  find(from: number): number {
    while (true) {
      while (this.cursor < this.words) {
        const found = this.windowStart + this.cells[this.cursor + 1];
        this.cursor += 2;
        if (found >= from) return found;
      }
      const start = Math.max(from, this.windowEnd);
      if (start >= this.text.length) return this.text.length;
      this.scanFrom(start);
    }
  }

  private scanFrom(start: number): void {
    const isNear = start - this.windowEnd < SMALLEST_WINDOW;
    this.windowSize = Math.max(SMALLEST_WINDOW, isNear ? Math.min(2 * this.windowSize, WINDOW) : 0);
    const end = start + this.windowSize;
    const kernel = getKernel();
    kernel.load(this.text.slice(start, end));
    this.words = 2 * kernel.scan(this.program, end >= this.text.length ? ScanFlag.Final : 0, -1);
    if (this.cells.length < this.words) this.cells = new Int32Array(2 * this.words);
    this.cells.set(kernel.cells.subarray(0, this.words));
    this.cursor = 0;
    this.windowStart = start;
    this.windowEnd = start + kernel.state[Slot.Position];
  }
}
