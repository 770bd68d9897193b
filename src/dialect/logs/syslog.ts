// Syslog, as RFC 3164 and RFC 5424 have it, and as it lies on disk.
import { Trait } from "../../engine/pattern-layout.js";
import {
  accept,
  ahead,
  capture,
  END,
  type Expression,
  either,
  type Grammar,
  type Key,
  optional,
  REST,
  repeat,
  run,
  shape,
  word,
} from "../pattern/grammar.js";
import { digits, MONTHS, syslogTime } from "./times.js";

/** RFC 5424's field: a word, or a dash for none. */
function field(key: Key, value: Expression = run(/[^ ]/)): Expression {
  return either("- ", [capture(key, value), " "]);
}

function structuredData(): Expression {
  const value = ['"', repeat(either(run(/[^"\\]/), ["\\", optional(run(/["\\]/, 1, 1))])), '"'];
  const element = ["[", repeat(either(run(/[^"\]]/), value)), "]"];
  return [element, repeat(element)];
}

export function syslogGrammar(): Grammar {
  const keys = "priority time host app pid msgid data message".split(" ").map((name) => ({ name }));
  const [priority, time, host, app, pid, msgid, data, message] = keys;
  const done = [capture(message, REST), accept(message)];

  const name = run(/[^ :[]/);
  const tag = either(
    [capture(app, name), "[", capture(pid, run(/[^ \]]/)), "]", either(": ", ":", " ", END)],
    [capture(app, name), ":", either(" ", END)],
    // Only a process id tells a tag with spaces from the start of a message.
    [capture(app, name, " ", name, optional(" ", name)), "[", capture(pid, digits(1, 10)), "]: "],
  );
  // A colon inside a host is IPv6's, and one at the end of the word is a tag's.
  const hostName = [run(/[^ :[]/, 0), repeat(run(/:/), run(/[^ :[]/))];
  const origin = either([capture(host, hostName), either(run(/ /), END), optional(tag)], tag, []);
  const traditional = [capture(time, syslogTime()), either(run(/ /), ": ", END), origin, done];

  // Nearly every line on disk is like this. `traditional` gives the same, in twice the steps.
  const usual = [
    capture(time, word(MONTHS), run(/[ \d]/, 3, 3), shape(" ##:##:##")),
    [" ", capture(host, name), " ", capture(app, name)],
    either(["[", capture(pid, digits(1, 10)), "]: ", done], [": ", done]),
  ];

  const fields = [field(host), field(app), field(pid), field(msgid), either("-", capture(data, structuredData()))];
  const modern = (timeValue?: Expression): Expression => [
    digits(1, 2),
    " ",
    field(time, timeValue),
    fields,
    either([END, accept(message)], [" ", optional("\ufeff"), done]),
  ];
  // Over TCP, a message may follow its length.
  const prefix = [optional(digits(1, 6), " "), "<", capture(priority, digits(1, 5)), ">"];
  const damaged = [ahead("<", digits(1)), done];
  return {
    line: either(usual, traditional, [prefix, either(modern(), traditional, done)], modern(syslogTime()), damaged),
    columns: keys.map((key) => [key]),
    traits: Trait.JoinsLines,
    log: { name: "syslog", orphans: message },
  };
}
