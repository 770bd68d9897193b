// The prompt on a terminal.
import { type CompleterResult, clearScreenDown, createInterface, type Interface, moveCursor } from "node:readline";
import { parseElvish } from "../../../grammars/elvish/index.js";
import type { Interpreter } from "../../embed/interpreter.js";
import { repr } from "../../values/repr.js";
import { type Completion, complete } from "../editing/completion.js";
import type { History } from "./history.js";
import type { EntryReader } from "./reader.js";

const CONTINUATION_PROMPT = "… ";
const NO_NEWLINE_MARK = "\x1b[7m⏎\x1b[m";
const MOST_RECALLED = 10_000;

/** What the user did: entered a line, pressed Ctrl-C, or ended the input. */
type Event = { readonly line: string } | "cancel" | "end";

function isUnfinished(code: string): boolean {
  try {
    const { errors } = parseElvish(code);
    return errors.length > 0 && errors.every(({ partial }) => partial);
  } catch {
    return false;
  }
}

/**
 * The prompt would erase output that lacks a final newline. A mark and a line's worth of blanks wrap to the next line
 * only if the cursor is not at the margin; otherwise the prompt erases just them.
 */
function startFreshLine(): void {
  const { columns } = process.stderr;
  if (columns > 0) process.stderr.write(`${NO_NEWLINE_MARK}${" ".repeat(columns - 1)}\r`);
}

export class LineEditor implements EntryReader {
  private readonly lines: Interface;
  /** Newest first. `readline` keeps this very array. */
  private readonly recalled: string[] = [];
  /** A paste gives several lines at once. */
  private readonly events: Event[] = [];
  private onEvent: (() => void) | undefined;
  /** The lines before the current one, each with its newline. */
  private unfinished = "";

  constructor(
    private readonly interpreter: Interpreter,
    private readonly history: History,
  ) {
    this.lines = createInterface({
      input: process.stdin,
      output: process.stderr,
      terminal: true,
      history: this.recalled,
      historySize: MOST_RECALLED,
      completer: (line, done) =>
        void this.complete(line).then(
          (result) => done(null, result),
          () => done(null, [[], line]),
        ),
    });
    this.lines.on("line", (line) => this.receive({ line }));
    this.lines.on("SIGINT", () => this.receive("cancel"));
    this.lines.on("close", () => this.receive("end"));
    this.lines.on("SIGCONT", () => this.lines.prompt(true));
  }

  async read(prompt: string): Promise<string | undefined> {
    // `readline` remembers single lines, and whole entries are wanted.
    this.recalled.splice(0, Infinity, ...new Set(this.history.commands.slice(-MOST_RECALLED).reverse()));
    this.unfinished = "";
    process.stdin.setRawMode(true);
    startFreshLine();
    try {
      return await this.readEntry(prompt);
    } finally {
      // The terminal is the running code's now: its keys, and its Ctrl-C.
      process.stdin.pause().setRawMode(false);
    }
  }

  notify(message: string): void {
    const isEditing = this.onEvent !== undefined;
    if (isEditing) {
      const { rows, cols } = this.lines.getCursorPos();
      moveCursor(process.stderr, -cols, -rows);
      clearScreenDown(process.stderr);
    }
    process.stderr.write(`${message}\n`);
    if (!isEditing) return;
    // `prompt` starts by going up to where it believes the entry begins.
    process.stderr.write("\n".repeat(this.lines.getCursorPos().rows));
    this.lines.prompt(true);
  }

  private async readEntry(prompt: string): Promise<string | undefined> {
    for (;;) {
      const event = await this.nextEvent(this.unfinished === "" ? prompt : CONTINUATION_PROMPT);
      if (event === "end") {
        process.stderr.write("\n");
        return undefined;
      }
      if (event === "cancel") this.discardEntry();
      else if (isUnfinished(this.unfinished + event.line)) this.unfinished += `${event.line}\n`;
      else return this.unfinished + event.line;
    }
  }

  private async nextEvent(prompt: string): Promise<Event> {
    if (this.events.length === 0) {
      this.lines.setPrompt(prompt);
      this.lines.prompt(true);
      process.stdin.resume();
      await new Promise<void>((resolve) => (this.onEvent = resolve));
    }
    return this.events.shift() as Event;
  }

  private receive(event: Event): void {
    this.events.push(event);
    this.onEvent?.();
    this.onEvent = undefined;
  }

  private discardEntry(): void {
    this.unfinished = "";
    this.lines.write(null, { ctrl: true, name: "e" });
    process.stderr.write(`^C${"\n".repeat(1 + this.lines.getCursorPos().rows)}`);
    this.lines.write(null, { ctrl: true, name: "u" });
  }

  /** A `cd` to no directory here completes to those visited before. */
  private visited(line: string, { from }: Completion): string[] {
    if (line.slice(0, from).trim() !== "cd") return [];
    const matching = this.history.directories.filter((directory) => directory.includes(line.slice(from)));
    return matching.slice(-1).map((directory) => repr(directory));
  }

  private async complete(line: string): Promise<CompleterResult> {
    const code = this.unfinished + line;
    const completion = await complete(this.interpreter, code);
    if (!completion || completion.from < this.unfinished.length) return [[], line];
    const texts = completion.candidates.map(({ text }) => text);
    return [texts.length > 0 ? texts : this.visited(code, completion), code.slice(completion.from)];
  }
}
