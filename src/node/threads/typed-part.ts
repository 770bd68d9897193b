// Typed values in one part of a file.
import { Kind } from "../../engine/columns-layout.js";
import type { Typing } from "../../records/columns/inference.js";
import { type Shape, Typer } from "../../records/columns/typer.js";
import type { RecordReader } from "../../records/reader.js";

/** What the main reader's typer knew when a part was given out. */
export interface TypedWork {
  readonly shape: Shape;
  readonly typing: Typing;
}

export function typerFor(reader: RecordReader, { shape, typing }: TypedWork): Typer {
  const typer = new Typer(reader, shape, typing.isSettled ? "stream" : "part");
  typer.typing = structuredClone(typing);
  return typer;
}

/**
 * Whether a cell in a column whose type cannot widen was the first of its kind. Such a cell has a bearing on
 * which later ones fit, so only the main reader may judge it.
 */
export function hasLearnt(before: Typing, after: Typing): boolean {
  for (const [name, { type, seen }] of after.columns) {
    if (!type && !after.isSettled) continue;
    const known = before.columns.get(name);
    if (!known || known.type !== type || seen & ~(known.seen | Kind.Empty)) return true;
  }
  return false;
}
