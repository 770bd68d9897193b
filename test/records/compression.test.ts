import * as zlib from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseRows, RecordStream, streamRows } from "../../src/index.js";
import { streamRows as streamPortably } from "../../src/records/read.js";
import { treacherousCsv } from "../cli/support.js";
import { collect, cutAt, inPieces } from "../support/chunks.js";

const TEXT = treacherousCsv(4000);
const ROWS = parseRows(TEXT);

/** With every optional field of the header. */
function gzipWithName(text: string | Buffer) {
  const packed = zlib.gzipSync(text);
  const header = Buffer.concat([packed.subarray(0, 10), Buffer.from("\x02\0\0\0a.csv\0note\0")]).fill(30, 3, 4);
  const check = Buffer.alloc(2);
  check.writeUInt16LE(zlib.crc32(header) & 0xffff);
  return Buffer.concat([header, check, packed.subarray(10)]);
}

async function readAll(batches) {
  const rows = [];
  try {
    for await (const batch of batches) rows.push(...batch);
    return { rows };
  } catch (error) {
    return { rows, error };
  }
}

const hasZstd = "zstdCompressSync" in zlib;

describe.each([
  ["gzip", "zlib", zlib.gzipSync, streamRows],
  ["gzip", "zlib, and a long header", gzipWithName, streamRows],
  ["gzip", "pako", gzipWithName, streamPortably],
  ...(hasZstd ? [["zstd", "zlib", zlib.zstdCompressSync, streamRows]] : []),
])("%s with %s", (name, _, pack, stream) => {
  const packed = pack(TEXT);

  test("is unpacked in any members and any chunks", async () => {
    const text = Buffer.from(treacherousCsv(30));
    const property = fc.asyncProperty(
      fc.array(fc.nat(900)),
      fc.array(fc.nat(900)),
      fc.nat(3),
      async (members, cuts, zeros) => {
        const bytes = Buffer.concat([...cutAt(text, members).map((member) => pack(member)), Buffer.alloc(zeros)]);
        expect(await collect(stream(cutAt(bytes, cuts)))).toEqual(parseRows(text));
      },
    );
    await fc.assert(property, { seed: 11, numRuns: 60 });
    expect(await collect(stream(inPieces(pack("a,b\n"), 1)))).toEqual([["a", "b"]]);
  });

  test("has its progress in packed bytes", async () => {
    const reports = [];
    expect(await collect(stream(new Blob([packed]), { onProgress: (report) => reports.push(report) }))).toEqual(ROWS);
    expect(reports.filter(({ read }) => read > packed.length)).toEqual([]);
    expect(reports.at(-1)).toEqual({ read: packed.length, total: packed.length, rows: ROWS.length });
  });

  test.each(["junk", "\x1f\x00 junk", "(junk"])("gives every record before %j", async (junk) => {
    const { rows, error } = await readAll(stream(Buffer.concat([packed, Buffer.from(junk)])));
    expect([rows.length, error.code]).toEqual([ROWS.length, `bad-${name}`]);
  });

  test.each([1, 9, 2000])("is truncated without its last %i bytes, and gives only whole records", async (count) => {
    const { rows, error } = await readAll(stream(packed.subarray(0, -count)));
    expect(error.problem).toBe(`the ${name} data is truncated`);
    expect(rows).toEqual(ROWS.slice(0, Math.max(1000, rows.length)));
  });

  test.runIf(name === "gzip").each([8, 4])("is damaged with a wrong check %i bytes from its end", async (back) => {
    const changed = Buffer.from(packed);
    changed[changed.length - back] ^= 1;
    expect((await readAll(stream(changed))).error.problem).toMatch(/damaged \(incorrect/);
  });
});

test("a RecordStream unpacks gzip", async () => {
  expect(await collect(new Blob([zlib.gzipSync(TEXT)]).stream().pipeThrough(new RecordStream("rows")))).toEqual(ROWS);
});

test("zstd is refused by name where there is no codec", async () => {
  await expect(collect(streamPortably(Buffer.from("28b52ffd0458210000612c620a", "hex")))).rejects.toThrow(
    /is zstd data/,
  );
});

test.each(["(", "P", "Pa,b", "\x1f"])("%j only starts as compressed data does", async (text) => {
  expect(await collect(streamRows(inPieces(Buffer.from(text), 1), { dialect: "tsv" }))).toEqual([[text]]);
});
