// Lets the convert kernel write as many records as it can, and keeps its plan for the next ones.
import { type CellWriter, convertStaged } from "../../engine/convert-kernel.js";
import type { Style } from "../../engine/convert-layout.js";
import type { RecordLayout } from "../header/span.js";
import { type Block, fieldCount } from "../scan/block.js";
import { planFor } from "./kernel-plan.js";
import type { ConvertSettings } from "./settings.js";

/** One freak record must not make a plan that is costly to load, or too large to. */
const WIDEST_RAGGED_PLAN = 1024;

interface Planned {
  readonly layout: RecordLayout;
  readonly width: number;
  readonly styles: readonly Style[];
  readonly plan: Uint8Array | undefined;
}

export class KernelWriter {
  private readonly settings: ConvertSettings;
  private readonly write: (bytes: Uint8Array) => void;
  private planned: Planned | undefined;

  constructor(settings: ConvertSettings, write: (bytes: Uint8Array) => void) {
    this.settings = settings;
    this.write = write;
  }

  /** Says what the next records are like. `styles` is empty without types. */
  prepare(layout: RecordLayout, styles: readonly Style[]): void {
    const { planned } = this;
    if (planned?.layout !== layout) this.plan(layout, layout.header.width, styles);
    else if (styles.some((style, i) => style !== planned.styles[i])) this.plan(layout, planned.width, styles);
  }

  /** Writes records from `row` up to `to` at most, and gives the first that it leaves. */
  convert(block: Block, row: number, to: number, writeCell: CellWriter): number {
    const plan = this.planned?.plan;
    const isWide = typeof block.units === "string" && !block.isAscii;
    while (plan && row < to && block.stage()) {
      const { next, bytes } = convertStaged(plan, row, to, isWide, writeCell);
      if (next === row) break;
      this.write(bytes);
      row = next;
    }
    return row;
  }

  /** After one record that was too long for the plan, the kernel can take its like. */
  widenFor(block: Block, row: number): void {
    if (!this.planned?.plan || this.planned.layout.selection) return;
    const { layout, width, styles } = this.planned;
    const fields = fieldCount(block.offsets, row);
    if (fields > width && fields <= WIDEST_RAGGED_PLAN) this.plan(layout, 2 * fields, styles);
  }

  private plan(layout: RecordLayout, width: number, styles: readonly Style[]): void {
    this.planned = { layout, width, styles, plan: planFor(layout, this.settings, width, styles) };
  }
}
