// Checked dialect -> the walker's modes and rules. All that a dialect's properties mean is said here.
import type { Program } from "../engine/kernel.js";
import { Action, Fault, FieldFlag, Plain, Replacement, Search } from "../engine/layout.js";
import { addCodes } from "./codes.js";
import type { Escapes, FullDialect, QuoteRule } from "./dialect.js";
import { type Machine, MachineMode, programOf, type Step } from "./machine.js";
import { LINE_BREAKS } from "./presets.js";

/** What a dialect is compiled for. */
export interface Purpose {
  /** Line breaks end records, and a fault spoils one record. Otherwise a fault ends the scan. */
  readonly records: boolean;
  readonly strict?: boolean;
  /** Which field is the raw rest, if any. Only "the first" needs rules of its own; the kernel counts to the others. */
  readonly rest?: "first" | "later";
  /** Leaves a cut for every escape, so that escaped characters can be told from others. */
  readonly marksEscapes?: boolean;
  /** What escaped characters become. Unlike the dialect's `sequences`, these make nothing escapable. */
  readonly substitutions?: Readonly<Record<string, string>>;
  /** Reports where each comment line starts. */
  readonly notesComments?: boolean;
}

export function restOf(limit: number): Purpose["rest"] {
  if (limit >= 2 ** 31) return undefined;
  return limit === 1 ? "first" : "later";
}

/** The steps that finish a field's content. A key has other ones than a value. */
type Ends = (mode: MachineMode) => void;

/** Every mark that is special somewhere outside quotes. */
export function marksOf({ separators, quotes, assignment }: FullDialect): string[] {
  return [
    ...separators,
    ...quotes.flatMap(({ open, close }) => [...open, ...close]),
    ...(assignment ? [assignment] : []),
  ];
}

class Compiler {
  private readonly dialect: FullDialect;
  private readonly purpose: Purpose;
  private readonly breaks: readonly string[];
  private readonly blanks: readonly string[];
  private readonly replacements: string[] = [];
  private readonly stopped = new MachineMode(Search.None);
  private readonly recordStart = new MachineMode(Search.Field);
  private readonly fieldStart = new MachineMode(Search.Field);
  /** Where the scan goes once a record is over. */
  private readonly nextRecord: MachineMode;
  private readonly lastField: Step;
  private readonly noField: Step;

  constructor(dialect: FullDialect, purpose: Purpose) {
    const separators = dialect.separators.filter((mark) => !(purpose.records && /[\r\n]/.test(mark)));
    this.dialect = { ...dialect, separators };
    this.purpose = purpose;
    this.breaks = purpose.records ? dialect.newlines : [];
    this.blanks = dialect.trim ? [" ", "\t"] : [];
    this.stopped.otherwise = this.stopped.atEnd;
    const firstMode = dialect.allowEmpty ? new MachineMode(Search.None) : this.recordStart;
    this.nextRecord = purpose.records ? firstMode : this.stopped;
    this.lastField = { action: Action.EndFieldAndRecord, to: this.nextRecord };
    this.noField = dialect.allowEmpty ? this.lastField : { action: Action.EndRecord, to: this.nextRecord };
  }

  compile(): Machine {
    const { dialect, purpose, recordStart, fieldStart } = this;
    const valueEnds: Ends = (mode) => {
      mode.on(dialect.separators, { action: Action.EndField, to: fieldStart });
      this.endsRecord(mode, this.lastField);
    };
    const ends = dialect.assignment ? this.keyEnds(valueEnds) : valueEnds;
    const rest = new MachineMode(Search.None);
    for (const mode of [recordStart, fieldStart, rest]) {
      const isRest = mode === rest || (mode === recordStart && purpose.rest === "first");
      this.betweenFields(mode, isRest ? rest : fieldStart);
    }
    this.field(purpose.rest === "first" ? [fieldStart] : [recordStart, fieldStart], ends);
    this.rawRest(purpose.rest === "first" ? [recordStart, rest] : [rest]);
    if (purpose.records) recordStart.atEnd = this.stopped.atEnd;
    if (purpose.records && dialect.endLine) this.skipsLine(dialect.endLine);
    if (purpose.records && dialect.allowEmpty) this.skipsByteOrderMark(this.nextRecord);
    return {
      first: purpose.records ? this.nextRecord : recordStart,
      rest: purpose.rest ? rest : this.stopped,
      dropsEmpty: !dialect.allowEmpty && !dialect.keepQuotedEmpty && !dialect.assignment,
      replacements: this.replacements,
      mask: this.mask(),
    };
  }

  private endsRecord(mode: MachineMode, step: Step): void {
    mode.on(this.breaks, step);
    mode.atEnd = step;
  }

  /** Joined files leave one at a record's start. It has a mode of its own, so that no search stops at its bytes. */
  private skipsByteOrderMark(mode: MachineMode): void {
    const mark = "\ufeff";
    // The mask scanner counts a line of only the mark, so that is an empty field and no empty line.
    const alone = new MachineMode(Search.None);
    this.endsRecord(alone, this.lastField);
    for (const end of this.breaks) mode.on([mark + end], { action: Action.Cut, to: alone, over: mark, cut: mark });
    mode.on([mark], { action: Action.Skip, to: mode, atEnd: { action: Action.SkipLine, to: mode } });
    mode.otherwise = { action: Action.Keep, to: this.recordStart };
  }

  private skipsLine(line: string): void {
    const { recordStart } = this;
    const skip: Step = { action: Action.SkipLine, to: this.nextRecord };
    for (const lineBreak of this.breaks) recordStart.on([line + lineBreak], skip);
    recordStart.on([line], { ...recordStart.otherwise, over: "", atEnd: skip });
  }

  /** A record is read on to its end, so that it can be skipped. A single text is given up where it is. */
  private faulty(fault: Fault, to: MachineMode): Step {
    return this.purpose.records ? { action: Action.Keep, to, fault } : { ...this.lastField, fault, over: "" };
  }

  /** What is passed over before a field begins. */
  private betweenFields(mode: MachineMode, later: MachineMode): void {
    const { separators, allowEmpty, escape: mark, continuation, comment, commentAt } = this.dialect;
    const skip: Step = { action: Action.Skip, to: later };
    this.endsRecord(mode, this.noField);
    if (!allowEmpty) mode.on(separators, skip);
    mode.on(
      this.blanks.filter((blank) => !separators.includes(blank)),
      skip,
    );
    if (mark && continuation && !this.purpose.records) mode.on([`${mark}\n`], skip);
    if (!comment || (commentAt === "line" && mode !== this.recordStart)) return;

    const inComment = new MachineMode(Search.Inside);
    const isLine = this.purpose.records && mode === this.recordStart;
    const fault = isLine && this.purpose.notesComments ? Fault.Comment : Fault.None;
    mode.on([comment], { action: Action.Keep, to: inComment, fault });
    if (isLine) {
      this.endsRecord(inComment, { action: Action.SkipLine, to: this.nextRecord });
    } else {
      const afterComment = new MachineMode(Search.None);
      this.endsRecord(afterComment, this.noField);
      this.endsRecord(inComment, { action: Action.Skip, to: afterComment, over: "" });
      inComment.on(["\n"], { action: Action.Skip, to: mode });
    }
  }

  private rawRest(starts: MachineMode[]): void {
    const body = new MachineMode(Search.Outside);
    this.endsRecord(body, this.lastField);
    body.on(this.blanks, { action: Action.Blank, to: body });
    for (const start of starts) {
      start.otherwise = { action: Action.Keep, to: body };
      if (this.purpose.records) continue;
      // The rest of a single text is never scanned, so even a mode that searches must stop at once.
      start.search = Search.None;
      start.otherwise = { action: Action.Stop, to: start, fault: Fault.Rest };
    }
  }

  private keyEnds(valueEnds: Ends): Ends {
    const valueStart = new MachineMode(Search.Field);
    this.field([valueStart], valueEnds);
    // A key without a value leaves its separator to end an empty one.
    const bareKey: Step = { action: Action.EndField, to: valueStart, over: "" };
    return (mode) => {
      mode.on([this.dialect.assignment], { action: Action.EndField, to: valueStart });
      mode.on(this.dialect.separators, bareKey);
      mode.on(this.breaks, bareKey);
      mode.atEnd = bareKey;
    };
  }

  /** Builds the modes of one field, entered from `starts`. */
  private field(starts: MachineMode[], ends: Ends): void {
    const { dialect } = this;
    const word = this.unquoted(ends);
    const closed = this.afterQuote(word, ends);
    for (const start of starts) {
      const { atEnd } = start;
      ends(start);
      if (start === this.recordStart || start === this.fieldStart) start.atEnd = atEnd;
      start.otherwise = { action: Action.Keep, to: word };
    }
    for (const rule of dialect.quotes) {
      const open: Step = {
        action: Action.Cut,
        to: this.quoted(rule, closed),
        flags: FieldFlag.Quoted,
        plain: Plain.Opener,
      };
      for (const mode of dialect.strayQuote === "opens" ? [...starts, word] : starts) mode.on(rule.open, open);
    }
    this.strayQuotes(starts, word);
    this.escapes(word, {});
    // `$$` is one parameter, so its second half starts no `$'`.
    if (dialect.shellSafe && word.steps.has("$'")) {
      for (const mode of [...starts, word]) mode.on(["$$"], { action: Action.Keep, to: word });
    }
    if (dialect.escape) {
      for (const start of starts) {
        this.keepsNulls(start, word);
        if (dialect.leadingEscape) this.escapes(start, { escapable: "any" }, word, FieldFlag.Escaped);
        else start.on([dialect.escape], { action: Action.Keep, to: word, over: "" });
      }
    }
  }

  /** A null marker that is the whole field stays as it is written, which is how it is known later. */
  private keepsNulls(start: MachineMode, word: MachineMode): void {
    for (const marker of this.dialect.nulls) {
      const keep: Step = { action: Action.Keep, to: word, over: marker };
      for (const end of [...this.dialect.separators, ...this.breaks]) start.on([marker + end], keep);
      start.on([marker], { ...keep, over: "", atEnd: keep });
    }
  }

  private unquoted(ends: Ends): MachineMode {
    const mode = new MachineMode(Search.Outside);
    ends(mode);
    mode.on(this.blanks, { action: Action.Blank, to: mode });
    return mode;
  }

  private strayQuotes(starts: MachineMode[], word: MachineMode): void {
    const { quotes, strayQuote } = this.dialect;
    if (strayQuote === "opens" || (strayQuote === "data" && !this.purpose.strict)) return;
    const marks = quotes.flatMap(({ open, close }) =>
      strayQuote === "error" ? [...open, ...close] : open.filter((mark) => close.includes(mark)),
    );
    for (const mode of [...starts, word]) mode.on(marks, this.faulty(Fault.UnexpectedQuote, word));
  }

  /** The mode that follows a closing mark. */
  private afterQuote(word: MachineMode, ends: Ends): MachineMode {
    const { afterQuote, strayQuote } = this.dialect;
    const { records, strict } = this.purpose;
    const isFault = records && strayQuote === "data" && (strict || afterQuote === "continues");
    if (afterQuote === "continues" && !isFault) return word;
    const mode = this.unquoted(ends);
    mode.search = Search.None;
    const fault = isFault ? Fault.TextAfterQuote : Fault.None;
    // After a key, the new field is its value.
    const next = mode.atEnd.action === Action.EndField ? mode.atEnd.to : this.fieldStart;
    if (afterQuote === "new") mode.otherwise = { action: Action.EndField, to: next };
    else if (afterQuote === "raw") mode.otherwise = { action: Action.Unquote, to: this.unquoted(ends), fault };
    else mode.otherwise = { action: Action.Keep, to: word, fault };
    if (isFault && afterQuote === "continues" && this.dialect.multiline) {
      const padded = new MachineMode(Search.None);
      ends(padded);
      padded.otherwise = mode.otherwise;
      for (const each of [mode, padded]) {
        each.on([" ", "\t"], { action: Action.Keep, to: padded, fault: Fault.BlankAfterQuote });
      }
    }
    return mode;
  }

  private quoted(rule: QuoteRule, closed: MachineMode): MachineMode {
    const { close } = rule;
    const { doubled, multiline, unclosedQuote } = this.dialect;
    const { records } = this.purpose;
    const mode = new MachineMode(Search.Inside);
    mode.on(close, { action: Action.Cut, to: closed, plain: Plain.Closer });
    if (doubled) for (const mark of close) mode.on([mark + mark], { action: Action.Cut, to: mode, cut: mark });

    const leave: Step = { action: Action.Keep, to: closed, over: "" };
    if (records && multiline) mode.on(this.breaks, { action: Action.Keep, to: mode, flags: FieldFlag.Multiline });
    if (unclosedQuote === "closes") this.endsRecord(mode, leave);
    else if (!records) mode.atEnd = this.faulty(Fault.UnclosedQuote, mode);
    else if (unclosedQuote === "warns") this.endsRecord(mode, { ...leave, fault: Fault.CutOff });
    else if (multiline) mode.atEnd = { action: Action.Stop, to: mode, fault: Fault.UnclosedQuote };
    else this.endsRecord(mode, { ...leave, fault: Fault.UnclosedQuote });
    this.escapes(mode, rule);
    return mode;
  }

  /** What `own` leaves unset is as in the dialect. */
  private escapes(mode: MachineMode, own: Escapes, to = mode, flags = this.escapedFlag()): void {
    const { dialect } = this;
    const { escape: mark, multiline, danglingEscape } = dialect;
    const { escapable = dialect.escapable, sequences = dialect.sequences } = own;
    const { codes = dialect.codes, continuation = dialect.continuation } = own;
    if (!mark || escapable === null) return;
    const { records, marksEscapes, substitutions = {} } = this.purpose;
    const replacement = marksEscapes ? Replacement.EscapeMark : Replacement.Nothing;
    const literal: Step = { action: Action.Cut, to, cut: mark, replacement, flags };
    const dangling: Step =
      danglingEscape === "error" ? this.faulty(Fault.DanglingEscape, to) : { action: Action.Keep, to };
    const before = (marks: readonly string[]): string[] => marks.map((next) => mark + next);

    if (continuation && (multiline || !records)) mode.on(before(["\n"]), { action: Action.Cut, to });
    if (records && !multiline) {
      // The line break is left to end the record.
      mode.on(before(this.breaks), { ...dangling, over: mark });
    } else if (escapable === "any" || escapable === "marks") {
      mode.on(before(this.breaks), literal);
    }
    const listed =
      escapable === "any" ? undefined : [mark, ...(escapable === "marks" ? marksOf(this.dialect) : escapable)];
    const substituted = Object.entries(substitutions).filter(([next]) => listed?.includes(next) ?? true);
    for (const [next, text] of [...Object.entries(sequences), ...substituted]) {
      mode.on(before([next]), { action: Action.Cut, to, replacement: this.list(text), flags });
    }
    addCodes(mode, codes, mark, to, flags);
    if (!listed) {
      mode.on([mark], { ...literal, extra: 1, atEnd: dangling });
    } else {
      mode.on(before(listed), literal);
      if (danglingEscape === "error") mode.on([mark], { action: Action.Keep, to, atEnd: dangling });
    }
  }

  private escapedFlag(): number {
    return this.dialect.leadingEscape ? 0 : FieldFlag.Escaped;
  }

  private list(text: string): number {
    if (text === "") return Replacement.Nothing;
    if (text.length === 1 && text.charCodeAt(0) < Replacement.Listed) return text.charCodeAt(0);
    return Replacement.Listed + this.replacements.push(text) - 1;
  }

  private mask(): Machine["mask"] {
    const { separators, quotes, allowEmpty, doubled, multiline, ...others } = this.dialect;
    const marks = [...separators, ...new Set(quotes.flatMap(({ open, close }) => [...open, ...close]))];
    const isPlain = !(others.escape || others.comment || others.assignment || others.trim || this.purpose.rest);
    const linesFit = others.newlines === LINE_BREAKS && !others.endLine;
    const quotesFit = quotes.length === 0 || (marks.length === 2 && doubled && multiline);
    const bytesFit = separators.length === 1 && marks.every((mark) => /^[^\r\n\x80-\uffff]$/.test(mark));
    if (!(this.purpose.records && allowEmpty && isPlain && linesFit && quotesFit && bytesFit)) return undefined;
    return [marks[0].charCodeAt(0), marks[1]?.charCodeAt(0) ?? -1];
  }
}

export function compile(dialect: FullDialect, purpose: Purpose): Program {
  return programOf(new Compiler(dialect, purpose).compile());
}
