import type { Ports } from "../io/port.js";
import type { Trace } from "./exception.js";

/**
 * A `Frame`, as the things inside one know it. A frame holds scopes, which hold variables, which hold functions, which
 * are called with a frame: this is where that circle is cut. An implementation may take the whole `Frame`.
 */
export interface Caller {
  readonly ports: Ports;
  readonly trace: Trace | undefined;
}
