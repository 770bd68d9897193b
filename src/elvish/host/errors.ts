/** The C library's texts, which Elvish shows. JavaScript runtimes word many of them differently. */
const TEXT_OF_CODE: Readonly<Record<string, string>> = {
  E2BIG: "argument list too long",
  EACCES: "permission denied",
  EBADF: "bad file descriptor",
  EBUSY: "device or resource busy",
  EEXIST: "file exists",
  EFBIG: "file too large",
  EINVAL: "invalid argument",
  EIO: "input/output error",
  EISDIR: "is a directory",
  ELOOP: "too many levels of symbolic links",
  EMFILE: "too many open files",
  ENAMETOOLONG: "file name too long",
  ENOENT: "no such file or directory",
  ENOEXEC: "exec format error",
  ENOMEM: "cannot allocate memory",
  ENOSPC: "no space left on device",
  ENOTDIR: "not a directory",
  ENOTEMPTY: "directory not empty",
  ENXIO: "no such device or address",
  EPERM: "operation not permitted",
  EPIPE: "broken pipe",
  EROFS: "read-only file system",
  ESPIPE: "illegal seek",
  ETXTBSY: "text file busy",
  EXDEV: "invalid cross-device link",
};

/**
 * A failed system call, in Elvish's words.
 *
 * @example
 * new SystemError("open x", "ENOENT").message; // "open x: no such file or directory"
 */
export class SystemError extends Error {
  override readonly name = "SystemError";

  constructor(
    operation: string,
    readonly code: string,
    text: string = TEXT_OF_CODE[code] ?? code,
  ) {
    super(`${operation}: ${text}`);
  }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && "code" in error && codes.includes(String(error.code));
}
