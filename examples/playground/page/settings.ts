// The form that shows what was detected, and overrides it.
import type { Sniffed } from "runecut";
import type { Input } from "../jobs.js";
import { byId } from "./dom.js";
import { chosenFilter } from "./filter.js";

const DELIMITER_NAMES: Record<string, string> = {
  ",": "comma",
  ";": "semicolon",
  "\t": "tab",
  "|": "bar",
  " ": "space",
};

const select = (id: string): HTMLSelectElement => byId<HTMLSelectElement>(id);

export function chosenOptions(): Input["options"] {
  const [header, quote] = [select("header").value, select("quote").value];
  const skipLines = byId<HTMLInputElement>("skip-lines").valueAsNumber;
  const pattern = byId<HTMLInputElement>("pattern").value;
  const marks = {
    dialect: (select("dialect").value || undefined) as Sniffed["dialect"] | undefined,
    delimiter: select("delimiter").value || undefined,
    quote: quote === "none" ? null : quote || undefined,
  };
  // A pattern says by itself where fields end.
  for (const id of Object.keys(marks)) select(id).disabled = pattern !== "";
  return {
    ...(pattern ? { pattern } : marks),
    where: chosenFilter(),
    types: byId<HTMLInputElement>("types").checked ? "infer" : undefined,
    skipLines: Number.isNaN(skipLines) ? undefined : skipLines,
    encoding: select("encoding").value || undefined,
    header: header ? header === "names" : undefined,
    strict: byId<HTMLInputElement>("strict").checked,
  };
}

export function showDetected(format: Sniffed | undefined): void {
  const found = format && {
    dialect: format.pattern ? "pattern" : typeof format.dialect === "string" ? format.dialect : "custom",
    delimiter: format.delimiter && (DELIMITER_NAMES[format.delimiter] ?? JSON.stringify(format.delimiter)),
    quote: format.quote === null ? "none" : format.quote?.toString(),
    encoding: format.encoding,
  };
  byId<HTMLInputElement>("skip-lines").placeholder = format ? `Auto: ${format.skipLines}` : "Auto";
  for (const id of ["dialect", "delimiter", "quote", "encoding"] as const) {
    const isDetected = found?.[id] && select(id).value === "";
    select(id).options[0].textContent = isDetected ? `Auto: ${found[id]}` : "Auto";
  }
}
