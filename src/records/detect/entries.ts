// Tries the logs whose entries start with a time on a sample.
import { LEVELS } from "../../dialect/logs/applog.js";
import { ScanFlag } from "../../engine/layout.js";
import { cellValue } from "../../engine/offsets.js";
import { scanAll } from "../../engine/scan.js";
import { createFormat } from "../scan/format.js";
import { countLineEnds } from "./text.js";

type Entry = Readonly<Record<string, string | null>>;

export interface EntryLog {
  readonly dialect: "syslog" | "applog";
  /** Whether most entries have a level. */
  readonly hasLevels: boolean;
}

/** Words on the first line, or several on later ones. */
const WORDED = /^[^\n]*[a-z\x80-\uffff]{2}|\S \S/i;
const MOST_BANNER_LINES = 10;

/** Gives the entries, and the number of lines before the first. */
function readEntries(dialect: EntryLog["dialect"], text: string): [Entry[], number] {
  const { program, names = [] } = createFormat({ dialect }, undefined);
  const offsets = scanAll(program, text, ScanFlag.SkipEmptyLines, -1);
  const entries = Array.from({ length: offsets.rows.length / 3 }, (_, row) =>
    Object.fromEntries(names.map((name, i) => [name, cellValue(text, offsets, row * names.length + i, [])])),
  );
  return offsets.faults.length > 0 ? [entries.slice(1), countLineEnds(entries[0].message ?? "") + 1] : [entries, 0];
}

function isSyslog(entries: readonly Entry[]): boolean {
  const isLevel = (word: string | null): boolean => ` ${LEVELS} `.includes(` ${word?.toLowerCase()} `);
  const tagged = entries.filter(({ host, app }) => app && !isLevel(host) && (host || !isLevel(app)));
  // RFC 3339, a word and a word with a colon are common, so that takes a process id or the kernel to confirm it.
  const isTypical = ({ time, host, app, pid }: Entry): boolean =>
    pid !== null || app === "kernel" || (host !== null && /^[a-z]|\.\d{6}[-+]/i.test(time ?? ""));
  const prioritised = entries.filter(({ priority }) => priority !== null);
  const isTimed = prioritised.some(({ time }) => time !== null);
  return (
    (isTimed && 2 * prioritised.length > entries.length) ||
    (2 * tagged.length >= entries.length && tagged.some(isTypical))
  );
}

/** The format of `text`, which has that many `lines`, if enough of them start its entries. */
export function entryLogOf(text: string, lines: number): EntryLog | undefined {
  const isEnough = (entries: number, bannerLines: number, areClear: boolean): boolean =>
    entries > 1
      ? areClear || bannerLines <= MOST_BANNER_LINES || entries >= 0.3 * lines
      : entries === 1 && (areClear ? bannerLines <= MOST_BANNER_LINES : lines === 1);
  const [entries, bannerLines] = readEntries("applog", text);
  const [messages, linesAbove] = readEntries("syslog", text);
  if (2 * messages.length >= entries.length && isSyslog(messages) && isEnough(messages.length, linesAbove, true)) {
    return { dialect: "syslog", hasLevels: false };
  }
  const hasLevels = 2 * entries.filter(({ level }) => level !== null).length > entries.length;
  const worded = entries.filter(({ level, message }) => level !== null || WORDED.test(message ?? "")).length;
  const fits = 2 * worded > entries.length && isEnough(worded, bannerLines, hasLevels);
  return fits ? { dialect: "applog", hasLevels } : undefined;
}
