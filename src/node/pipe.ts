// Reads what can only be read once, from front to back: a pipe, a socket, a terminal or a device.
import { closeSync, read, type Stats } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";

export interface PipeReader {
  /** Fills the start of the buffer, and gives how much of it. That is 0 at the end. */
  read(): Promise<number>;
  /** Says whether a read that is waiting keeps the process alive. */
  holdProcess(holds: boolean): void;
  close(): void;
}

/** A read that waits takes up a thread of Node's pool, and nothing can end it. */
function descriptorReader(fd: number, buffer: Uint8Array, ownsFd: boolean): PipeReader {
  let isClosed = false;
  return {
    read: () =>
      new Promise((resolve, reject) => {
        const attempt = (): void =>
          isClosed
            ? resolve(0)
            : read(fd, buffer, 0, buffer.length, null, (error, count) => {
                if (error?.code === "EAGAIN") setTimeout(attempt, 2);
                else if (error && error.code !== "EOF") reject(error);
                else resolve(error ? 0 : count);
              });
        attempt();
      }),
    holdProcess() {},
    close() {
      isClosed = true;
      if (ownsFd) closeSync(fd);
    },
  };
}

/** A socket waits in the event loop, so it can be closed meanwhile. It takes over the descriptor. */
class SocketReader implements PipeReader {
  private readonly socket: Socket;
  private pending: { resolve(count: number): void; reject(error: Error): void } | undefined;
  private failure: Error | undefined;

  constructor(fd: number, buffer: Uint8Array, isTerminal: boolean) {
    const callback = (count: number): boolean => {
      this.pending?.resolve(count);
      // This pauses the socket, so that the buffer stays as it is.
      return false;
    };
    const options = { readable: true, writable: false, manualStart: true, onread: { buffer, callback } };
    this.socket = isTerminal
      ? new (process.getBuiltinModule("node:tty").ReadStream)(fd, options)
      : new (process.getBuiltinModule("node:net").Socket)({ fd, ...options } as SocketConstructorOpts);
    this.socket.on("error", (error) => {
      this.failure = error;
      this.pending?.reject(error);
    });
    for (const event of ["end", "close"]) this.socket.on(event, () => this.pending?.resolve(0));
  }

  read(): Promise<number> {
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
      if (this.failure) reject(this.failure);
      else if (this.socket.readable) this.socket.resume();
      else resolve(0);
    });
  }

  holdProcess(holds: boolean): void {
    if (holds) this.socket.ref();
    else this.socket.unref();
  }

  close(): void {
    this.socket.destroy();
  }
}

/** Bun and Deno make no socket of a descriptor. */
export const HAS_SOCKET_READER = !("Bun" in globalThis || "Deno" in globalThis);

export function openPipeReader(fd: number, stats: Stats, buffer: Uint8Array, ownsFd: boolean): PipeReader {
  const isTerminal = stats.isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(fd);
  if (HAS_SOCKET_READER && (isTerminal || stats.isFIFO() || stats.isSocket())) {
    try {
      return new SocketReader(fd, buffer, isTerminal);
    } catch {
      // Node takes no datagram socket, and under --permission perhaps none at all.
    }
  }
  return descriptorReader(fd, buffer, ownsFd);
}
