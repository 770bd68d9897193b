import { Area, Kind, Most } from "./columns-layout.js";
import { binary, fallback } from "./generated/columns.js";
import { getKernel, type Kernel } from "./kernel.js";
import { Address } from "./layout.js";

interface Exports {
  readColumn(position: number, from: number, to: number, notation: number): number;
  readText(length: number, index: number, notation: number): number;
}

/** Turns cells into values. What it gives must be used or copied before any code of a user's runs. */
export class ColumnsKernel {
  readonly host: Kernel;
  readonly values: Float64Array;
  readonly kinds: Int32Array;
  /** Reads one field of the staged block's records, and gives all the kinds that it saw. */
  readonly readColumn: Exports["readColumn"];
  private readonly exports: Exports;

  constructor(host: Kernel) {
    this.host = host;
    this.values = new Float64Array(host.memory, Address.Scratch + Area.Values, Most.Cells);
    this.kinds = new Int32Array(host.memory, Address.Scratch + Area.Kinds, Most.Cells);
    this.exports = host.attach({ binary, fallback });
    this.readColumn = this.exports.readColumn;
  }

  /** Reads `text` into `values[index]`, and gives its kind. */
  readText(text: string, index: number, notation: number): number {
    if (text.length > Most.Cells) return Kind.Text;
    const { bytes } = this.host;
    for (let i = 0; i < text.length; i++) bytes[Address.Scratch + Area.Text + i] = Math.min(text.charCodeAt(i), 0xff);
    return this.exports.readText(text.length, index, notation);
  }
}

let current: ColumnsKernel | undefined;

export function getColumnsKernel(): ColumnsKernel {
  const host = getKernel();
  if (current?.host !== host) current = new ColumnsKernel(host);
  return current;
}
