// What can be wrong with bytes, in words.
import { ParseError } from "../../errors/parse-error.js";
import { type Place, START } from "../../errors/position.js";

export function badEncoding(place: Place, encoding: string | undefined): ParseError {
  const remedy = "name the right one with the encoding option, or repair the file";
  return new ParseError("bad-encoding", place, `bytes that are not valid ${encoding}`, remedy);
}

export function guessedEncoding(place: Place, encoding: string | undefined): ParseError {
  const problem = `not UTF-8, so read as ${encoding} from here`;
  return new ParseError("guessed-encoding", place, problem, "if that is wrong, set the encoding option");
}

export function binaryInput(name: string, remedy: string): ParseError {
  return new ParseError("binary", { ...START, excerpt: "" }, `the input is ${name}, which cannot be split`, remedy);
}
