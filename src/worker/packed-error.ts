// A ParseError as plain data. A structured clone of the error itself keeps only its message.
import { InvalidCharError, ParseError } from "../errors/parse-error.js";

/** Every field of a `ParseError`, as plain data. */
export type PackedError = Omit<ParseError, "stack" | "cause"> & {
  readonly char?: string;
  /** The message of the error's cause, which may itself be anything. */
  readonly causeMessage?: string;
};

/** A schema's issue may hold functions and the whole input. */
function plainIssue({ message, path }: NonNullable<ParseError["issues"]>[number]): {
  message: string;
  path?: unknown[];
} {
  const keyOf = (step: unknown): unknown => (typeof step === "object" ? (step as { key: unknown }).key : step);
  return path ? { message, path: path.map(keyOf) } : { message };
}

/**
 * Makes an error or a warning fit for `postMessage`.
 *
 * @example
 * parseRows(text, { onError: (error) => postMessage(packError(error)) });
 */
export function packError(error: ParseError): PackedError {
  const { message, issues, cause } = error;
  return {
    ...error,
    message,
    ...(issues && { issues: issues.map(plainIssue) }),
    ...(cause !== undefined && { causeMessage: cause instanceof Error ? cause.message : String(cause) }),
  };
}

/** The `ParseError` that `packError` was given, on any thread. */
export function unpackError({ causeMessage, message, ...fields }: PackedError): ParseError {
  const { code, char, problem, remedy } = fields;
  const options = causeMessage === undefined ? undefined : { cause: new Error(causeMessage) };
  const error =
    char === undefined
      ? new ParseError(code, fields, problem, remedy, options)
      : new InvalidCharError(code, fields, char, problem, remedy, options);
  return Object.assign(error, fields, { message });
}
