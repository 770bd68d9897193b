// Apache's `LogFormat`: the whole directive, its quoted string, or the text of that.
import { quoted } from "../../errors/printable.js";
import { type FormatParts, unescaped, type Variable, wrongFormat } from "./variable.js";

const DIRECTIVE = /^\s*(?:LogFormat\s+|CustomLog\s+\S+\s+)?"((?:[^"\\]|\\.)*)"(?:\s+[\w=!-]+)*\s*$/i;
const FIELD = /%[<>!\d,]*(?:\{([^}]*)\})?[<>]?(\^\w\w|.?)/;
/** A directive's letter, and then its name. */
const NAMES =
  "hhost aclientAddress AlocalAddress lident uuser ttime rrequest mmethod Upath qquery Hprotocol sstatus bsize Bsize " +
  "IbytesReceived ObytesSent SbytesTransferred Dmicroseconds Tseconds vvhost VserverName pport Ppid ffile Rhandler " +
  "kkeepAlives LlogId XconnectionStatus";

/** `User-Agent` -> `userAgent`, `SSL_PROTOCOL` -> `sslProtocol`. */
function camelCase(words: string): string {
  return words.toLowerCase().replace(/[-_]+(.)/g, (_, letter) => letter.toUpperCase());
}

function nameOf(letter: string, argument: string | undefined): string | undefined {
  if (argument && letter === "T") return { ms: "milliseconds", us: "microseconds" }[argument] ?? "seconds";
  if (argument && letter === "t" && argument.endsWith("_frac")) return camelCase(argument);
  if (argument && /^[ioCenxc^]/.test(letter)) return camelCase(argument);
  return NAMES.split(" ")
    .find((entry) => entry[0] === letter)
    ?.slice(1);
}

function partsOf(letter: string, argument: string | undefined): (string | Variable)[] {
  if (letter === "%") return ["%"];
  const name = nameOf(letter, argument);
  if (!name) throw wrongFormat(`${quoted(`%${letter}`)} is no directive of Apache's; write %% for a percent sign`);
  if (letter === "t" && !argument) return ["[", { name }, "]"];
  const spaces = letter === "r" ? 2 : letter === "t" ? argument?.match(/ /g)?.length : 0;
  return [{ name, spaces, isList: name === "xForwardedFor", opener: { U: "/", q: "?" }[letter] }];
}

export function apacheParts(source: string): FormatParts {
  const joined = source.replace(/\\\r?\n/g, "");
  const inner = DIRECTIVE.exec(joined)?.[1];
  // A literal, an argument and a letter take turns.
  const pieces = unescaped(inner ?? joined.trim()).split(FIELD);
  const parts = pieces.flatMap((piece, i) => (i % 3 === 0 ? piece : i % 3 === 2 ? partsOf(piece, pieces[i - 1]) : []));
  // `%O` stands where the common format has its size in Debian's.
  const hasSize = parts.some((part) => typeof part !== "string" && part.name === "size");
  const sized = (part: string | Variable): string | Variable =>
    !hasSize && typeof part !== "string" && part.name === "bytesSent" ? { name: "size" } : part;
  return { parts: parts.map(sized), isEscaped: true };
}
