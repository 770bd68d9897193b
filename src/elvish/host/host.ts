// All that a script can reach outside its interpreter. Paths and other strings are Elvish strings.

/** An open file, pipe or terminal. Neither reading nor writing may block. */
export interface HostFile {
  /** The descriptor that `$file[fd]` shows. */
  readonly fd: number;
  /** Up to `size` bytes, and never consumes more. Empty at the end, and `undefined` if there are none yet. */
  read(size: number): Uint8Array | undefined;
  /** How many of the bytes were taken, which may be none for now. */
  write(bytes: Uint8Array): number;
  /** Settles when a read or write that could not go on is worth trying again. */
  ready(): Promise<void>;
  /** Moves to an offset, and gives it as counted from the start. */
  seek(offset: number, whence: "start" | "current" | "end"): number;
  isTerminal(): boolean;
  close(): void;
}

export interface OpenMode {
  readonly access: "read" | "write" | "read-write";
  /** The permissions with which to create a missing file. Without them it must exist. */
  readonly create?: number;
  readonly ifExists?: "truncate" | "append" | "error";
}

export type FileType = "regular" | "dir" | "symlink" | "named-pipe" | "socket" | "device" | "char-device" | "irregular";

export interface FileStatus {
  readonly type: FileType;
  readonly size: bigint;
  /** The permission bits, with setuid, setgid and sticky. */
  readonly mode: number;
  /** What `os:stat` shows under `sys`. */
  readonly system: Readonly<Record<string, bigint>>;
}

/** Each method fails with a `SystemError`. */
export interface FileSystem {
  workingDirectory(): string;
  changeDirectory(path: string): void;
  open(path: string, mode: OpenMode): HostFile | Promise<HostFile>;
  status(path: string, followsLinks: boolean): FileStatus;
  /** The names in a directory, in any order. */
  list(path: string): string[];
  readLink(path: string): string;
  makeDirectory(path: string, mode: number): void;
  /** Removes a file, a link or an empty directory. */
  remove(path: string): void;
  rename(from: string, to: string): void;
  symlink(target: string, link: string): void;
  changeMode(path: string, mode: number): void;
  truncate(path: string, size: number): void;
}

export interface Environment {
  get(name: string): string | undefined;
  set(name: string, value: string): void;
  delete(name: string): void;
  names(): string[];
}

export interface ProcessRequest {
  readonly path: string;
  readonly args: readonly string[];
  readonly env: Environment;
  /** By descriptor. The files come from the same host. */
  readonly files: readonly (HostFile | undefined)[];
  /** Whether to keep it from the terminal's signals. */
  readonly isBackground: boolean;
}

export type ProcessEnd = { readonly status: number } | { readonly signal: number; readonly signalName: string };

export interface HostProcess {
  readonly pid: number;
  readonly ended: Promise<ProcessEnd>;
  terminate(): void;
}

export interface Processes {
  pipe(): { readonly reader: HostFile; readonly writer: HostFile };
  start(request: ProcessRequest): Promise<HostProcess>;
}

/** A limit is absent where there is none. */
export type ResourceLimits = Readonly<Record<string, { readonly cur?: bigint; readonly max?: bigint }>>;

export interface System {
  readonly pid: number;
  /** In Go's words, such as `linux` and `amd64`. */
  readonly os: string;
  readonly arch: string;
  hostname(): string;
  /** Of the named account, or else of the own. */
  homeDirectory(user?: string): string;
  umask(): number;
  setUmask(mask: number): void;
  resourceLimits(): ResourceLimits;
  interfaceAddresses(): string[];
  collectGarbage(): void;
}

export interface Host {
  readonly env: Environment;
  readonly files: FileSystem;
  readonly processes: Processes;
  readonly system: System;
}
