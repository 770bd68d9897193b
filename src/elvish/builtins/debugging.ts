import { awaited } from "../fibers/pending.js";
import { command, type Definitions, task } from "../run/builtin.js";
import { showSite } from "../run/source.js";
import { stringToBytes } from "../values/bytes.js";
import { asString } from "../values/convert.js";

export const debugging: Definitions = {
  "-gc": command([], (frame) => void frame.host.system.collectGarbage()),
  "-ifaddrs": command([], (frame) => frame.putAll(frame.host.system.interfaceAddresses())),
  // The call stack is the interpreter's own; JavaScript's would show only the scheduler.
  "-stack": command([], (frame) => {
    let shown = "";
    for (let trace = frame.trace; trace; trace = trace.caller) shown += `${showSite(trace.site, "")}\n`;
    return frame.print(shown);
  }),
  "-log": task([asString], function* ({ host, runtime }, path) {
    const mode = { access: "write", create: 0o644, ifExists: "truncate" } as const;
    const file = path === "" ? undefined : yield* awaited(host.files.open(path, mode));
    runtime.log?.close();
    runtime.log = file && {
      write: (line) => void file.write(stringToBytes(`${new Date().toISOString()} ${line}\n`)),
      close: () => file.close(),
    };
  }),
};
