// A slow, obvious splitter that shares no code with the product: one character at a time, straight from the docs.

const BREAKS = ["\r\n", "\n", "\r"];

class Fault {
  constructor(
    readonly code: string,
    readonly index: number,
  ) {}
}

/** `dialect` has every property set, and its quotes are `[open, close]` pairs. */
class Reference {
  at = 0;
  cutOffAt = -1;

  constructor(
    readonly text: string,
    readonly dialect,
    readonly asRecords: boolean,
  ) {}

  /** The longest of `marks` that is at `at`. */
  see(marks: string[], at = this.at) {
    return marks.filter((mark) => mark && this.text.startsWith(mark, at)).sort((a, b) => b.length - a.length)[0];
  }

  atRecordEnd() {
    return this.at >= this.text.length || (this.asRecords && this.see(BREAKS) !== undefined);
  }

  takeChar() {
    const char = String.fromCodePoint(this.text.codePointAt(this.at));
    this.at += char.length;
    return char;
  }

  /** Consumes an escape and what it escapes, if one is here. */
  escaped() {
    const { escape: mark, escapable, sequences, multiline, danglingEscape, separators, quotes } = this.dialect;
    if (!this.see([mark])) return undefined;
    const start = this.at;
    this.at += mark.length;
    if (this.at >= this.text.length || (!multiline && this.atRecordEnd())) {
      if (danglingEscape === "error") throw new Fault("dangling-escape", start);
      return { text: mark, escaped: false };
    }
    const breaks = this.asRecords ? BREAKS : [];
    const marks = escapable === "any" ? breaks : [mark, ...separators, ...quotes.flat(), ...breaks];
    const next = this.see([...Object.keys(sequences), ...marks]);
    if (next === undefined) return escapable === "any" ? { text: this.takeChar(), escaped: true } : { text: mark };
    this.at += next.length;
    return { text: sequences[next] ?? next, escaped: true };
  }

  quotedStretch(open: string, field) {
    const { quotes, doubled, multiline, unclosedQuote } = this.dialect;
    const close = quotes.find((pair) => pair[0] === open)[1];
    const start = this.at;
    this.at += open.length;
    field.quoted = true;
    while (true) {
      if (this.at >= this.text.length || (!multiline && this.atRecordEnd())) {
        if (unclosedQuote === "error" || (unclosedQuote === "warns" && !this.asRecords))
          throw new Fault("unclosed-quote", start);
        if (unclosedQuote === "warns") this.cutOffAt = this.at;
        return;
      }
      if (doubled && this.see([close + close])) {
        field.value += close;
        this.at += 2 * close.length;
      } else if (this.see([close])) {
        this.at += close.length;
        return;
      } else {
        if (this.atRecordEnd()) field.openedAbove = start;
        try {
          this.addContent(field);
        } catch (dangling) {
          // Of two faults in one line, the one that starts first is reported.
          throw this.asRecords && !multiline && unclosedQuote === "error"
            ? new Fault("unclosed-quote", start)
            : dangling;
        }
      }
    }
  }

  addContent(field) {
    const found = this.escaped();
    field.value += found ? found.text : this.takeChar();
    field.escaped ||= Boolean(found?.escaped);
  }

  atFieldEnd() {
    return this.atRecordEnd() || this.see(this.dialect.separators) !== undefined;
  }

  /** Whether only blanks are left of the field. */
  isAtPadding() {
    const start = this.at;
    while (!this.atFieldEnd() && this.see([" ", "\t"])) this.at++;
    const isPadding = this.atFieldEnd();
    this.at = start;
    return isPadding;
  }

  skipBlanks() {
    while (this.dialect.trim && !this.atFieldEnd() && this.see([" ", "\t"])) this.at++;
  }

  field() {
    const { quotes, strayQuote, afterQuote } = this.dialect;
    const field = { value: "", start: this.at, end: this.at, quoted: false, escaped: false };
    let isRaw = false;
    let justClosed = false;
    while (true) {
      field.end = this.at;
      this.skipBlanks();
      if (this.atFieldEnd() || (justClosed && afterQuote === "new")) return field;
      field.value += this.text.slice(field.end, this.at);
      if (
        justClosed &&
        this.asRecords &&
        strayQuote === "data" &&
        afterQuote === "continues" &&
        "openedAbove" in field &&
        !this.isAtPadding()
      ) {
        throw new Fault("unclosed-quote", field.openedAbove);
      }
      if (justClosed && afterQuote === "raw") {
        Object.assign(field, { value: this.text.slice(field.start, this.at), quoted: false, escaped: false });
        isRaw = true;
      }
      justClosed = false;
      const open = this.see(quotes.map((pair) => pair[0]));
      if (isRaw) {
        field.value += this.takeChar();
      } else if (open && (this.at === field.start || strayQuote === "opens")) {
        this.quotedStretch(open, field);
        justClosed = true;
      } else if (strayQuote === "error" && this.see(quotes.flat())) {
        throw new Fault("unexpected-quote", this.at);
      } else {
        this.addContent(field);
      }
    }
  }

  record(limit: number) {
    const { separators, allowEmpty, keepQuotedEmpty } = this.dialect;
    const fields = [];
    while (true) {
      this.skipBlanks();
      if (!allowEmpty && this.atRecordEnd()) return fields;
      if (!allowEmpty && this.see(separators)) {
        this.at += this.see(separators).length;
        continue;
      }
      if (fields.length === limit - 1) {
        const start = this.at;
        while (!this.atRecordEnd()) this.at++;
        const rest = this.text.slice(start, this.at);
        const value = this.asRecords && this.dialect.trim ? rest.replace(/[ \t]+$/, "") : rest;
        return [...fields, { value, start, end: this.at, quoted: false, escaped: false }];
      }
      const { value, start, end, quoted, escaped } = this.field();
      if (value !== "" || allowEmpty || keepQuotedEmpty) fields.push({ value, start, end, quoted, escaped });
      if (this.atRecordEnd()) return fields;
      this.at += this.see(separators)?.length ?? 0;
    }
  }
}

function orFault(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof Fault) return { code: error.code, index: error.index };
    throw error;
  }
}

/** The tokens, or the fault's code and index. */
export function referenceTokens(text: string, dialect, limit = Infinity) {
  return orFault(() => new Reference(text, dialect, false).record(limit));
}

/** The rows, or the first fault's code and index. */
export function referenceRows(text: string, dialect, { limit = Infinity, skipEmptyLines = true } = {}) {
  const reference = new Reference(text, dialect, true);
  return orFault(() => {
    const rows = [];
    while (reference.at < text.length) {
      if (reference.see([dialect.comment])) {
        while (!reference.atRecordEnd()) reference.at++;
      } else {
        const fields = reference.record(limit);
        const isBlank = fields.length <= 1 && fields.every(({ start, end }) => start === end);
        if (!(isBlank && skipEmptyLines) || reference.cutOffAt === reference.at)
          rows.push(fields.map(({ value }) => value));
      }
      reference.at += reference.see(BREAKS)?.length ?? 0;
    }
    return rows;
  });
}

/** The arguments that the Microsoft C runtime gives a program, after its name. */
export function referenceWindowsArguments(line: string): string[] {
  const list = [];
  let at = 0;
  while (true) {
    while (line[at] === " " || line[at] === "\t") at++;
    if (at === line.length) return list;
    let value = "";
    let inQuotes = false;
    while (at < line.length && (inQuotes || (line[at] !== " " && line[at] !== "\t"))) {
      let backslashes = 0;
      for (; line[at] === "\\"; at++) backslashes++;
      if (line[at] !== '"') {
        value += backslashes > 0 ? "\\".repeat(backslashes) : line[at++];
        continue;
      }
      value += "\\".repeat(Math.floor(backslashes / 2));
      at++;
      if (backslashes % 2 === 1) value += '"';
      else if (inQuotes && line[at] === '"') value += line[at++];
      else inQuotes = !inQuotes;
    }
    list.push(value);
  }
}
