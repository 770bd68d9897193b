// A layout and an output format -> what the convert kernel needs to write records by itself.
import { encodePlan } from "../../engine/convert-kernel.js";
import type { RecordLayout } from "../header/span.js";
import { type ConvertSettings, delimiterOf, isDelimited, JSON_SEPARATOR } from "./settings.js";

/** Gives `undefined` where the kernel cannot do the work. A record of more than `width` fields is beyond the plan. */
export function planFor(layout: RecordLayout, settings: ConvertSettings, width: number): Uint8Array | undefined {
  const { format, options, header, selection } = layout;
  const { to, arrays } = settings;
  if (settings.forTerminal || options.process || (format.naming === "keys" && (selection || !arrays))) return undefined;

  const fields = selection?.positions ?? Array.from({ length: width }, (_, i) => i);
  const common = { fields, keepsExtra: !selection, escapesFormulas: settings.escapeFormulas };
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
