// The build puts all of this module inside its function, so that an import runs none of pako.
import { ZStream, zlibInflate, zlibInflateInit2 } from "pako";

export interface Pako {
  readonly ZStream: typeof ZStream;
  readonly zlibInflate: typeof zlibInflate;
  readonly zlibInflateInit2: typeof zlibInflateInit2;
}

export function loadPako(): Pako {
  return { ZStream, zlibInflate, zlibInflateInit2 };
}
