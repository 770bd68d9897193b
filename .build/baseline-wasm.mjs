// The compilers are large WebAssembly programs that run for a second or two. V8's optimising tier would spend
// longer on them than they run.
import { setFlagsFromString } from "node:v8";

setFlagsFromString("--no-wasm-tier-up");
setFlagsFromString("--no-wasm-dynamic-tiering");
