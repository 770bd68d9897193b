import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { History } from "../../src/elvish/command/prompt/history.js";
import { temporaryFolder } from "./support.js";

const open = (path: string) => new History(path, expect.unreachable);

test("two shells write to one private file", () => {
  const folder = join(temporaryFolder(), "state");
  const path = join(folder, "history");
  const [first, second] = [open(path), open(path)];
  first.add({ command: "a\nb" });
  second.add({ directory: "/d" });
  first.add({ command: "c" });
  expect(open(path)).toMatchObject({ commands: ["a\nb", "c"], directories: ["/d"] });
  expect([folder, path].map((each) => statSync(each).mode & 0o777)).toEqual([0o700, 0o600]);
});

test("a record that a killed shell left unfinished costs no other", () => {
  const path = join(temporaryFolder(), "history");
  const survivor = open(path);
  survivor.add({ command: "before" });
  appendFileSync(path, '\n{"command":"cut');
  survivor.add({ command: "after" });
  expect(open(path).commands).toEqual(["before", "after"]);
});

test("version 1 of the format opens", () => {
  const path = join(temporaryFolder(), "history");
  const lines = [
    '{"format":"runecut-elvish history","version":1}',
    "",
    '{"command":"ls","time":"2026-01-01T00:00:00.000Z"}',
    '{"directory":"/tmp","time":"2026-01-01T00:00:01.000Z"}',
  ];
  writeFileSync(path, lines.join("\n"));
  expect(open(path)).toMatchObject({ commands: ["ls"], directories: ["/tmp"] });
});

test.each([
  ["another program's file", "notes", "my notes", "not a history file"],
  ["a later version", "history", '{"format":"runecut-elvish history","version":2}\n', "has version 2"],
  ["Elvish's database, even a missing one", "db.bolt", undefined, "Elvish's own"],
])("leaves alone %s", (_, name, content, reason) => {
  const path = join(temporaryFolder(), name);
  if (content) writeFileSync(path, content);
  const errors = [];
  const history = new History(path, (error) => errors.push(error.message));
  history.add({ command: "remembered" });
  expect([errors, history.commands]).toEqual([[expect.stringContaining(reason)], ["remembered"]]);
  expect(existsSync(path) ? readFileSync(path, "utf8") : undefined).toBe(content);
});
