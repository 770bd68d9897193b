import type { Compound, Redir } from "../../grammars/elvish/index.js";
import { awaited, type Task } from "../fibers/pending.js";
import type { OpenMode } from "../host/host.js";
import { ElvishFile, OpenFile } from "../io/file.js";
import { CLOSED_PORT, FilePort, type Port } from "../io/port.js";
import type { Frame } from "../run/frame.js";
import { badValue, messageOf } from "../values/errors.js";
import { ElvishMap } from "../values/map.js";
import { kindOf } from "../values/operations.js";
import { parseInteger } from "../values/parse-number.js";
import { repr } from "../values/repr.js";
import type { Value } from "../values/value.js";
import type { Compiler } from "./compiler.js";
import { type Command, commandTask, located, onlyValueOf } from "./expression.js";

const PORT_NAMES: readonly Value[] = ["stdin", "stdout", "stderr"];
const HIGHEST_PORT = 1023;
const CLOSE = -1;

const OPEN_MODES: Partial<Record<Redir["mode"], OpenMode>> = {
  Write: { access: "write", create: 0o644, ifExists: "truncate" },
  Append: { access: "write", create: 0o644, ifExists: "append" },
  ReadWrite: { access: "read-write", create: 0o644 },
};

const invalidPort = (number: number | bigint): Error => new Error(`invalid fd: ${number}`);

function portNumber(value: Value, isSource: boolean): number {
  if (PORT_NAMES.includes(value)) return PORT_NAMES.indexOf(value);
  if (isSource && value === "-") return CLOSE;
  const number = typeof value === "string" ? parseInteger(value) : value;
  if (typeof number !== "number") {
    if (isSource) throw badValue("redirection source", "fd name or number or '-'", repr(value));
    throw badValue("redirection destination", "fd name or number", repr(value));
  }
  if (number < 0 || number > HIGHEST_PORT) throw invalidPort(number);
  return number;
}

function fileOfMap(map: ElvishMap, mode: Redir["mode"]): ElvishFile {
  if (mode !== "Read" && mode !== "Write") throw new Error("can only use < or > with maps");
  const [direction, field] = mode === "Read" ? ["input", "r"] : ["output", "w"];
  const file = map.index(field);
  if (file instanceof ElvishFile) return file;
  throw badValue(`map for ${direction} redirection`, `map with file in the '${field}' field`, repr(map));
}

function* open(frame: Frame, path: string, mode: Redir["mode"]): Task<ElvishFile> {
  try {
    return new OpenFile(path, yield* awaited(frame.host.files.open(path, OPEN_MODES[mode] ?? { access: "read" })));
  } catch (error) {
    throw new Error(`failed to open file ${repr(path)}: ${messageOf(error)}`, { cause: error });
  }
}

function compileOperand<Result>(compiler: Compiler, what: string, word: Compound, read: (value: Value) => Result) {
  const [expression, site] = [compiler.word(word), compiler.site(word)];
  return function* (frame: Frame): Task<Result> {
    const value = yield* onlyValueOf(what, expression, frame, site);
    return located(frame, site, () => read(value));
  };
}

/** Gives the port that the right side names, and adds to `opened` a file that it opens. */
type PortSource = (frame: Frame, opened: ElvishFile[]) => Task<Port>;

function compileSource(compiler: Compiler, { right, rightIsFd, mode }: Redir): PortSource {
  if (rightIsFd) {
    const source = compileOperand(compiler, "redirection source", right, (value) => portNumber(value, true));
    return function* (frame) {
      const number = yield* source(frame);
      const port = number === CLOSE ? CLOSED_PORT : frame.ports[number];
      if (!port) throw invalidPort(number);
      return port;
    };
  }
  const source = compileOperand(compiler, "redirection source", right, (value) => {
    if (typeof value === "string" || value instanceof ElvishFile) return value;
    if (value instanceof ElvishMap) return fileOfMap(value, mode);
    throw badValue("redirection source", "string, file or map", kindOf(value));
  });
  return function* (frame, opened) {
    const target = yield* source(frame);
    if (typeof target !== "string") return new FilePort(target);
    const file = yield* open(frame, target, mode);
    opened.push(file);
    return new FilePort(file);
  };
}

function compileRedirection(compiler: Compiler, node: Redir): (frame: Frame, opened: ElvishFile[]) => Task<Frame> {
  const destination =
    node.left && compileOperand(compiler, "redirection destination", node.left, (value) => portNumber(value, false));
  const source = compileSource(compiler, node);
  const site = compiler.site(node);
  return function* (frame, opened) {
    try {
      const number = destination ? yield* destination(frame) : node.mode === "Read" ? 0 : 1;
      return frame.withPort(number, yield* source(frame, opened));
    } catch (error) {
      throw frame.errorAt(site, error);
    }
  };
}

/** The redirections are compiled first, as they run first: they cannot see what the command declares. */
export function compileRedirected(compiler: Compiler, nodes: readonly Redir[], compileCommand: () => Command): Command {
  const redirections = nodes.map((node) => compileRedirection(compiler, node));
  const { run } = compileCommand();
  return commandTask(function* (outer) {
    const opened: ElvishFile[] = [];
    try {
      let frame = outer;
      for (const redirect of redirections) frame = yield* redirect(frame, opened);
      yield run(frame);
    } finally {
      for (const file of opened) file.close();
    }
  });
}
