/** A failure to write, in the terms of the path that the user gave. */
export class OutputError extends Error {
  readonly path: string;
  /** The system's, such as `ENOSPC`. */
  readonly code: string | undefined;
  override readonly cause: NodeJS.ErrnoException;

  constructor(path: string, cause: unknown) {
    super(`cannot write ${path}`);
    this.path = path;
    this.cause = cause as NodeJS.ErrnoException;
    this.code = this.cause.code;
  }
}

export function writingTo<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new OutputError(path, error);
  }
}
