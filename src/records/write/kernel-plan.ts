// A layout and an output format -> what the convert kernel needs to write records by itself.
import { Kind } from "../../engine/columns-layout.js";
import { encodePlan } from "../../engine/convert-kernel.js";
import { Quoting, Style } from "../../engine/convert-layout.js";
import type { RecordLayout } from "../header/span.js";
import type { ColumnState } from "../values/typed/inference.js";
import { type ConvertSettings, delimiterOf, isDelimited, JSON_SEPARATOR } from "./settings.js";

const QUOTINGS = { needed: Quoting.Needed, all: Quoting.All, never: Quoting.Never };
const STYLES = {
  untyped: Style.Untyped,
  string: Style.Text,
  number: Style.PointNumber,
  bigint: Style.Bigint,
  boolean: Style.Boolean,
  date: Style.Date,
};

/** A column without a type has only empty cells. */
export function styleOf({ type = "string", seen }: ColumnState): Style {
  return type === "number" && seen & Kind.Commas ? Style.CommaNumber : STYLES[type];
}

/** Gives `undefined` where the kernel cannot do the work. A record of more than `width` fields is beyond the plan. */
export function planFor(
  layout: RecordLayout,
  settings: ConvertSettings,
  width: number,
  styles: readonly Style[],
): Uint8Array | undefined {
  const { format, options, header, selection } = layout;
  const { to, arrays, nullAs, quoting = "needed", escapeFormulas = true } = settings;
  if (settings.forTerminal || options.process || (format.naming === "keys" && (selection || !arrays))) return undefined;

  const fields = selection?.positions ?? Array.from({ length: width }, (_, i) => i);
  const common = {
    fields,
    styles: styles.slice(0, fields.length),
    keepsExtra: !selection,
    escapesFormulas: escapeFormulas,
    quoting: QUOTINGS[quoting],
    nullAs,
  };
  if (isDelimited(settings)) {
    const least = selection ? fields.length : 0;
    return encodePlan({ ...common, least, delimiter: delimiterOf(settings), leads: [], ending: "\n" });
  }
  const opening = (to === "json" ? JSON_SEPARATOR : "") + (arrays ? "[" : "{");
  const key = (i: number): string => (arrays ? "" : `${JSON.stringify(selection?.names[i] ?? header.nameAt(i))}:`);
  return encodePlan({
    ...common,
    least: selection ? fields.length : arrays ? 0 : header.width,
    delimiter: undefined,
    leads: fields.map((_, i) => (i === 0 ? opening : ",") + key(i)),
    ending: (arrays ? "]" : "}") + (to === "json" ? "" : "\n"),
  });
}
