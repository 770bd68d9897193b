// What can be wrong with bytes, in words.
import { ParseError } from "../../errors/parse-error.js";
import { type Place, START } from "../../errors/position.js";
import { isPartlyKnown } from "./decoders.js";

export function badEncoding(place: Place, encoding: string | undefined): ParseError {
  let problem = `bytes that are not valid ${encoding}`;
  let other = "repair the file";
  if (encoding === "utf-8") {
    other = 'set fallbackEncoding to the code page of such bytes, such as "windows-1252"';
  } else if (encoding && isPartlyKnown(encoding)) {
    problem += ", or that this runtime cannot decode";
    other = "convert the file to UTF-8";
  }
  return new ParseError("bad-encoding", place, problem, `name the right one with the encoding option, or ${other}`);
}

export function guessedEncoding(place: Place, encoding: string | undefined): ParseError {
  const problem = `not UTF-8, so read as ${encoding} from here`;
  return new ParseError("guessed-encoding", place, problem, "if that is wrong, set the encoding option");
}

export function binaryInput(name: string, remedy: string): ParseError {
  return new ParseError("binary", { ...START, excerpt: "" }, `the input is ${name}, which cannot be split`, remedy);
}

export function skippedNuls(count: number): ParseError {
  const problem = `skipped ${count} NUL${count === 1 ? "" : "s"} at the start`;
  const remedy = "if a log was truncated while open, have its writer append";
  return new ParseError("skipped-padding", { ...START, excerpt: "" }, problem, remedy);
}

export function skippedPadding(place: Place): ParseError {
  const problem = "skipped the Ctrl-Z or NUL padding at the end";
  return new ParseError("skipped-padding", place, problem, "if it is data, name the format with the dialect option");
}

export function skippedRecords(place: Place, option: "skipLines" | "skipFooter", count: number): ParseError {
  const problem = `${option} counts line breaks, and has left out ${count} records that end in U+001E`;
  return new ParseError("skipped-records", place, problem, "set newline to that character, so that each is a line");
}

export function tailTooLarge(place: Place, isPadding: boolean): ParseError {
  const [what, remedy] = isPadding ? ["padding", "cut it off"] : ["the footer", "set skipFooter to fewer lines"];
  return new ParseError("too-large", place, `${what} is over 256 MiB`, remedy);
}
