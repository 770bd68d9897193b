import { ParseError } from "runecut";

export function describeFailure(error: Error): string {
  return error instanceof ParseError && error.excerpt ? `${error.message}\n${error.excerpt}` : error.message;
}
