// Runs a case that names a function or the command, its input and its options, and says what must be reported.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import * as runecut from "../../src/index.js";
import { findCodecsBeside } from "../../src/records/input/codecs.js";
import { waysOf } from "../support/remedies.js";

const COMMAND = join(import.meta.dirname, "../../dist/cli.js");
// The source is given the exact decoders that the package has in Node.
findCodecsBeside(new URL("../../dist/index.js", import.meta.url).href);
const READERS = /^(?:parse|sniff)/;

/** JSON has no dates, and lacks some numbers. */
function revived(value) {
  if (Array.isArray(value)) return value.map(revived);
  if (typeof value !== "object" || value === null) return value;
  if ("$date" in value) return new Date(value.$date);
  if ("$number" in value) return Number(value.$number);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revived(item)]));
}

function picked(result, expected) {
  if (!Array.isArray(result)) return result;
  return result.map((record, i) =>
    Object.fromEntries(Object.keys(expected[i] ?? record).map((key) => [key, record[key]])),
  );
}

function runCommand(args: string[], input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { input, encoding: "utf8" });
  return { result: stdout, error: status === 0 ? undefined : new Error(stderr), warnings: stderr ? [stderr] : [] };
}

function runFunction(call: string, input, options) {
  const warnings: string[] = [];
  const onWarning = ({ message }) => warnings.push(message);
  try {
    // biome-ignore lint/performance/noDynamicNamespaceImportAccess: the case names the function
    const result = runecut[call](input, READERS.test(call) ? { ...options, onWarning } : options);
    return { result, warnings };
  } catch (error) {
    return { error, warnings };
  }
}

function checkOutcome({ call, says, pick, expect }, { result, error, warnings }) {
  if (says?.startsWith("refuses ")) {
    assert.ok(call === "command" || error instanceof runecut.ParseError, `no ParseError, but ${error ?? "a result"}`);
    return assert.ok(error?.message.includes(says.slice("refuses ".length)), error?.message);
  }
  assert.ifError(error);
  assert.deepEqual(pick ? picked(result, expect) : result, revived(expect));
  if (says === "and") assert.notDeepEqual(warnings, []);
}

/** An `"or"` case may give another result, if an option that one of its messages names gives the right one. */
function checkFunction(vector, input) {
  const options = revived(vector.options);
  const outcome = runFunction(vector.call, input, options);
  const messages = vector.says === "or" ? [...outcome.warnings, outcome.error?.message ?? ""] : [];
  const remedied = messages.flatMap(waysOf).map((way) => runFunction(vector.call, input, { ...options, ...way }));
  checkOutcome(vector, remedied.find(({ result }) => isDeepStrictEqual(result, revived(vector.expect))) ?? outcome);
}

export default function check(vector) {
  const { call, args, inputBase64 } = vector;
  const input = inputBase64 ? Buffer.from(inputBase64, "base64") : revived(vector.input);
  if (call === "command") return checkOutcome(vector, runCommand(args, input));
  const forms = READERS.test(call) && typeof input === "string" ? [input, Buffer.from(input)] : [input];
  for (const form of forms) checkFunction(vector, form);
}
