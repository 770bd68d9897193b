// A scan's faults -> errors and warnings.
import { faultError } from "../../dialect/faults.js";
import { PatternProgram } from "../../dialect/pattern/assemble.js";
import { Fault } from "../../engine/layout.js";
import type { Locator } from "../../errors/locator.js";
import type { ParseError } from "../../errors/parse-error.js";
import { badEncoding } from "../input/problems.js";
import { MOST_FIELDS, maxRecordSizeOf, type ReadOptions } from "../options/options.js";
import type { PlacedFault } from "./block.js";
import type { Format } from "./format.js";
import { missingLiteral, strayLine, tooLong, tooManyFields, unmatchedLine } from "./problems.js";
import type { LostRecord } from "./scanner.js";

/** Whether a fault makes its record a bad one. The others are warnings. */
export function isError({ fault }: PlacedFault, { strict, onError }: ReadOptions): boolean {
  if (fault === Fault.Stray) return strict === true || onError !== undefined;
  return strict === true || (fault !== Fault.CutOff && fault !== Fault.TextAfterQuote && fault !== Fault.Orphan);
}

export function warningCode({ fault }: PlacedFault): string {
  if (fault === Fault.Orphan || fault === Fault.Stray) return "unmatched-line";
  return fault === Fault.CutOff ? "unclosed-quote" : "text-after-quote";
}

/** `fields` is the number in its record. */
export function describeFault(
  { fault, at, instruction = 0 }: PlacedFault,
  fields: number,
  locator: Locator,
  { dialect, program, logRules }: Format,
  options: ReadOptions,
  encoding: string | undefined,
): ParseError {
  const place = locator.place(at);
  if (fault === Fault.BadEncoding) return badEncoding(place, encoding);
  if (fault === Fault.Stray) return strayLine(place, logRules?.entry);
  if (program instanceof PatternProgram && fault !== Fault.TooLarge) {
    const { logName, joinsLines } = program;
    if (logName) return unmatchedLine(place, logName, joinsLines);
    return missingLiteral(place, program.literalOf(instruction), joinsLines);
  }
  if (fault !== Fault.TooLarge) return faultError(fault, place, locator.char(at), dialect);
  return fields > MOST_FIELDS ? tooManyFields(place) : tooLong(place, maxRecordSizeOf(options), undefined);
}

export function describeLost(lost: LostRecord, locator: Locator, format: Format, options: ReadOptions): ParseError {
  const { fault, at } = lost.faults.find((placed) => isError(placed, options)) as PlacedFault;
  const place = locator.place(at);
  if (fault !== Fault.TooLarge) return faultError(fault, place, locator.char(at), format.dialect);
  if (lost.hasTooManyFields) return tooManyFields(place);
  const openQuoteLine = lost.openQuote === undefined ? undefined : locator.place(lost.openQuote).line;
  return tooLong(place, maxRecordSizeOf(options), openQuoteLine);
}
