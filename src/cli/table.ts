// Records as aligned columns.
import { printable } from "../errors/printable.js";
import type { RecordLayout } from "../records/header/span.js";
import { type Cell, cellText } from "../records/write/cells.js";
import { cellsOf, type WritableRecords } from "../records/write/writable.js";
import { cutToWidth, widthOf } from "./width.js";

/** The widths come from this much of the start. A wider cell after it widens its column from there on. */
const MOST_HELD_ROWS = 1000;
const MOST_HELD_TEXT = 1 << 22;
const GAP = "  ";
/** A column is never cut to less, so a table of very many columns wraps instead. */
const NARROWEST_CUT = 8;
/** A longer cell is shown whole but pushes its row out of line, so that it does not pad every other row. */
const WIDEST_PADDING = 200;
const NUMBER = /^(?:[+-]?[\d.,]+(?:e[+-]?\d+)?%?|-)?$/i;

interface Column {
  readonly name: string;
  width: number;
  isNumeric: boolean;
}

function textOf(cell: Cell): string {
  return cell instanceof Date ? cellText(cell).replace("T00:00:00.000Z", "") : printable(cellText(cell));
}

/** The greatest width at which the columns fit in `room`, if all wider ones are cut to it. */
function widthToFit(widths: readonly number[], room: number): number {
  let left = room - GAP.length * (widths.length - 1);
  for (const [i, width] of widths.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (widths.length - i));
    if (width > share) return share < NARROWEST_CUT ? Infinity : share;
    left -= width;
  }
  return Infinity;
}

export class TableWriter {
  /** Whether a cell was cut short. */
  hasCut = false;
  private readonly write: (text: string) => void;
  private readonly hasHeader: boolean;
  private readonly room: number;
  private readonly columns: Column[] = [];
  private readonly places = new Map<string, number>();
  private held: string[][] = [];
  private heldText = 0;
  /** How many columns the latest header line showed. Unset before the first row is written. */
  private headed: number | undefined;
  private widest = Infinity;

  /** Cells are cut so that a line fits in `room`, where that leaves them readable. */
  constructor(write: (text: string) => void, hasHeader: boolean, room: number) {
    this.write = write;
    this.hasHeader = hasHeader;
    this.room = room;
  }

  /** Shows a layout's columns even if no record has them. */
  addColumns({ selection, header }: RecordLayout): void {
    if (this.hasHeader) for (const name of selection?.names ?? header.names()) this.placeOf(name);
  }

  take(records: WritableRecords): void {
    const { selection, header } = records.layout;
    for (let row = records.from; row < records.to; row++) {
      const values = cellsOf(records, row, !this.hasHeader);
      if (row === records.from) this.addColumns(records.layout);
      const cells: string[] = [];
      for (const [i, value] of values.entries()) {
        const place = this.placeOf(this.hasHeader ? (selection?.names[i] ?? header.nameAt(i)) : `${i}`);
        cells[place] = textOf(value);
        this.measure(this.columns[place], cells[place]);
      }
      this.held.push(cells);
      if (this.held.length >= MOST_HELD_ROWS || this.heldText >= MOST_HELD_TEXT) this.flush();
    }
    if (this.headed !== undefined) this.flush();
  }

  flush(): void {
    const { columns } = this;
    if (columns.length > (this.headed ?? 0) || this.held.length > 0) this.writeHeader();
    for (const cells of this.held) this.writeLine(cells);
    this.held = [];
    this.heldText = 0;
  }

  private writeHeader(): void {
    const { columns, headed } = this;
    if (columns.length === headed) return;
    this.headed = columns.length;
    this.widest = widthToFit(
      columns.map(({ width }) => width),
      this.room,
    );
    if (!this.hasHeader) return;
    if (headed !== undefined) this.write("\n");
    this.writeLine(columns.map(({ name }) => name));
    this.writeLine(columns.map(({ width }) => "─".repeat(Math.min(width, this.widest))));
  }

  private placeOf(name: string): number {
    let place = this.places.get(name);
    if (place === undefined) {
      const shown = printable(name);
      const width = this.hasHeader ? Math.min(widthOf(shown), WIDEST_PADDING) : 0;
      place = this.columns.push({ name: shown, width, isNumeric: true }) - 1;
      this.places.set(name, place);
    }
    return place;
  }

  private measure(column: Column, text: string): void {
    this.heldText += text.length + 1;
    column.width = Math.max(column.width, text.length > WIDEST_PADDING ? WIDEST_PADDING : widthOf(text));
    if (this.headed === undefined) column.isNumeric &&= NUMBER.test(text);
  }

  private writeLine(cells: readonly string[]): void {
    const padded = this.columns.slice(0, cells.length).map(({ width, isNumeric }, i) => {
      let text = cells[i] ?? "";
      if (widthOf(text) > this.widest) {
        text = cutToWidth(text, this.widest);
        this.hasCut = true;
      }
      const padding = " ".repeat(Math.max(0, Math.min(width, this.widest) - widthOf(text)));
      return isNumeric ? padding + text : text + padding;
    });
    this.write(`${padded.join(GAP).trimEnd()}\n`);
  }
}
