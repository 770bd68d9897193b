// Whole files as text.

import { constants } from "node:buffer";
import { survey } from "../engine/survey.js";
import { textOfUnits } from "../errors/locator.js";
import { checkOptions, FUNCTION, type OptionRule } from "../errors/options.js";
import { ParseError } from "../errors/parse-error.js";
import { START } from "../errors/position.js";
import { Input } from "../records/input/input.js";
import { badEncoding } from "../records/input/problems.js";
import { SourceFault } from "../records/input/source.js";
import type { ReadOptions } from "../records/options/options.js";
import { ByteBuffer } from "./byte-buffer.js";
import { type InputFile, unpackedChunks } from "./input-file.js";

export type TextOptions = Pick<ReadOptions, "encoding" | "fallbackEncoding" | "guessEncoding" | "onWarning">;

const LABEL: OptionRule = ["a WHATWG encoding label", (value) => typeof value === "string"];
const WHOLE_FILE = { ...START, excerpt: "" };

async function readBytes(file: InputFile): Promise<Uint8Array> {
  const bytes = new ByteBuffer();
  const check = (size: number): void => {
    if (size <= constants.MAX_STRING_LENGTH) return;
    throw new ParseError("too-large", WHOLE_FILE, "the file is too large for one string", "read it as a stream");
  };
  check(file.size ?? 0);
  try {
    for await (const chunk of unpackedChunks(file)) {
      check(bytes.length + chunk.length);
      bytes.append(chunk);
    }
  } catch (error) {
    throw error instanceof SourceFault ? error.at(WHOLE_FILE) : error;
  }
  return bytes.view();
}

/** Unpacks and decodes a file by the same rules as records are. */
export async function readText(file: InputFile, options: TextOptions): Promise<string> {
  checkOptions(options, {
    encoding: LABEL,
    fallbackEncoding: LABEL,
    guessEncoding: FUNCTION,
    onWarning: FUNCTION,
  });
  // No dialect is detected here, so the end of the text is never taken for padding.
  const input = new Input({ ...options, dialect: "csv" });
  input.push(await readBytes(file));
  input.finish();
  input.settle();
  input.settleEncoding();
  input.reportGuess(Infinity);
  const units = input.slice(0, input.available(Infinity));
  const [fault] = typeof units === "string" ? input.findUndecodable(units) : survey(units, false).nonUtf8;
  if (fault !== undefined) throw badEncoding(input.locator(units.length).place(fault), input.encoding);
  return textOfUnits(units);
}
