import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseRows, sniff } from "../../src/index.js";
import { guessCodePage as guessEncoding, readFileColumns, readFileLines } from "../../src/node/index.js";
import { workshop } from "../cli/support.js";
import { collectRows, cutAt, inPieces } from "../support/chunks.js";
import { thrownBy } from "../support/thrown.js";
import { withWarnings } from "./sniff/warnings.js";

const { write, runecut } = workshop();

const bytesOf = (text) => Buffer.from(text, "latin1");

/** The platform only decodes, so this looks each character up among the sequences of one and two bytes. */
function encode(text, encoding) {
  const sequences = new Map();
  const decode = (bytes) => new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
  for (let lead = 0; lead < 256; lead++) {
    const single = decode([lead]);
    if (single && !sequences.has(single)) sequences.set(single, [lead]);
    if (single) continue;
    const pairs = Array.from({ length: 191 }, (_, i) => [lead, 64 + i]);
    const characters = decode(pairs.flatMap((pair) => [...pair, 10])).split("\n");
    for (const [i, pair] of pairs.entries()) if (!sequences.has(characters[i])) sequences.set(characters[i], pair);
  }
  return Buffer.from([...text].flatMap((character) => sequences.get(character)));
}

describe("guesses a legacy code page, and says so", () => {
  test.each([
    ["windows-1252", "crème brûlée à 6 €"],
    ["windows-1252", "Müller Köln Größe Straße Bäcker Düsseldorf schön Nürnberg"],
    ["windows-1252", "São João ações coração informações não Conceição"],
    ["windows-1252", "Århus København Tromsø blåbær Ålesund Næstved Malmö Växjö"],
    ["windows-1252", "Þórður Guðmundsdóttir Hafnarfjörður Ísafjörður Reykjavík"],
    ["windows-1252", "“quoted” – it’s 5 m² at 20 °C ± ½ … £3 © µg"],
    ["windows-1250", "Łódź Wrocław Białystok Częstochowa Dąbrowa Świętokrzyska książka"],
    ["windows-1250", "Plzeň České Budějovice Přerov Děčín Havířov město žena"],
    ["windows-1251", "Москва Новосибирск Екатеринбург Казань"],
    ["koi8-r", "Москва Новосибирск Екатеринбург Казань"],
    ["ibm866", "Москва Новосибирск Екатеринбург Казань"],
    ["windows-1253", "Αθήνα Θεσσαλονίκη Πάτρα Ηράκλειο Λάρισα"],
    ["windows-1254", "İstanbul Eskişehir Diyarbakır Muğla Şanlıurfa Ağrı Çankırı"],
    ["windows-1255", "ירושלים תל אביב חיפה באר שבע נתניה"],
    ["windows-1256", "القاهرة الرياض بيروت عمان المدينة"],
    ["windows-1257", "Šiauliai Panevėžys Klaipėda Mažeikiai Telšiai Plungė Biržai"],
    ["macintosh", "supplément réanimation inférieur à numéro général médecin très"],
    ["shift_jis", "東京都 ポイント 表示 大阪府"],
    ["euc-jp", "東京都のお店 ありがとうございます"],
    ["euc-kr", "서울특별시 부산광역시 대구"],
    ["gbk", "北京市 上海市 广州 深圳 中国人民银行"],
    ["gbk", "北京 大连 长春 福建 广东 陈喆 黄璟"],
    ["gbk", "北京 成都 大连 广东 河北 江门"],
    ["gbk", "深圳市 东莞市 漯河市 衢州市 泸州市"],
    ["gbk", "时间 北京市 上海市 广州"],
    ["big5", "台北市 高雄市 新竹 中華民國 許功"],
  ])("%s: %s", async (encoding, text) => {
    const rows = [
      ["id", "text"],
      ["1", text],
    ];
    const bytes = encode(`id|text\n1|${text}\n`, encoding);
    const { records, warnings } = withWarnings(parseRows, bytes, { guessEncoding });
    expect(records).toEqual(rows);
    expect(warnings).toMatchObject([{ code: "guessed-encoding", line: 2 }]);
    expect(warnings[0].message).toMatch(new RegExp(`${encoding}.*encoding option`));
    expect(await collectRows(inPieces(bytes, 1), { guessEncoding })).toEqual(rows);
    expect(withWarnings(parseRows, bytes, { encoding })).toMatchObject({ records: rows, codes: [] });
  });

  test("the likeliest, alike in the library, for files and in the command", async () => {
    const text = "Москва Новосибирск Екатеринбург Казань";
    const bytes = encode(`city\n${text}\n`, "windows-1251");
    expect(sniff(bytes).encoding).toBe("windows-1251");
    expect(sniff(bytes, { guessEncoding: () => null }).encoding).toBe("windows-1252");
    const file = write("cities.csv", bytes);
    expect(await readFileLines(file)).toEqual(["city", text]);
    expect((await readFileColumns(file)).column("city").get(0)).toBe(text);
    expect(JSON.parse(runecut([file]).out)).toEqual({ city: text });
    expect(JSON.parse(runecut(["sniff", file]).out).encoding).toBe("windows-1251");
  });

  test("however late the first such byte comes", () => {
    const bytes = bytesOf(`a,b\n${"1,2\n".repeat(40000)}3,caf\xe9\n`);
    const { records, warnings } = withWarnings(parseRows, bytes);
    expect(records.at(-1)).toEqual(["3", "café"]);
    expect(warnings).toMatchObject([{ line: 40002, index: bytes.length - 2 }]);
    expect(sniff(bytes).encoding).toBe("windows-1252");
  });
});

test.each([
  ["after UTF-8", "\xc3\xa9,b\nc,\xe9\n", {}, 7],
  ["right after UTF-8", "a,b\nc,\xc3\xa9\xe9\n", {}, 8],
  ["after a UTF-8 BOM", "\xef\xbb\xbfa,b\nc,\xe9\n", {}, 9],
  ["in a given encoding", "a,b\nc,\xe9\n", { encoding: "utf8" }, 6],
  ["in UTF-16", "\xff\xfea\0\n\0\0\xd8b\0", {}, 6],
  ["at the end of UTF-16", "\xff\xfea\0\n\0b", {}, 6],
  ["in Shift_JIS", "\x93\x8c,b\nc,\x81\n", { encoding: "sjis" }, 7],
])("refuses bad bytes %s", (_, input, options, index) => {
  expect(thrownBy(() => parseRows(bytesOf(input), options))).toMatchObject({ code: "bad-encoding", line: 2, index });
});

test.each(["名前,年齢\n上田,30\n", "имя;год\nЯна;3\n", "a,\ufffd\n1,2\n"])(
  "finds UTF-16 without a BOM in %j",
  (text) => {
    expect(parseRows(Buffer.from(text, "utf16le"))).toEqual(parseRows(text));
    expect(parseRows(Buffer.from(text, "utf16le").swap16())).toEqual(parseRows(text));
  },
);

test.each(["ERROR café broke, twice", "ОШИБКА: сбой в работе,"])(
  "a stray NUL after %j is no sign of UTF-16",
  (line) => {
    for (const text of [`${line}\0\nnext\n`, `${line}.\0\nnext\n`]) {
      expect(parseRows(Buffer.from(text), { dialect: "tsv" })).toEqual(parseRows(text, { dialect: "tsv" }));
    }
  },
);

test("a BOM overrules the encoding option", () => {
  expect(parseRows(Buffer.from("\ufeffé,b"), { encoding: "latin1" })).toEqual([["é", "b"]]);
});

test.each([
  ["xlsx", "PK\x03\x04\x14\0\x06\0"],
  ["xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"],
  ["bzip2", "BZh91AY&SY\0"],
  ["tar", `${"a.csv".padEnd(257, "\0")}ustar\0`],
  ["Parquet", "PAR1\x15\x04"],
  ["SQLite", "SQLite format 3\0\x10\0"],
  ["PDF", "%PDF-1.7 x\n"],
  ["UTF-32", "\xff\xfe\0\0a\0\0\0"],
  ["UTF-32", "a\0\0\0,\0\0\0b\0\0\0\n\0\0\0"],
  ["binary data", "\x7fELF\x02\x01\x01\0\0\0\xb0\x9f\0\0\0\0"],
])("refuses %s by name", async (name, input) => {
  const refusal = { code: "binary", message: expect.stringContaining(name) };
  expect(thrownBy(() => parseRows(bytesOf(input)))).toMatchObject(refusal);
  await expect(collectRows(inPieces(bytesOf(input), 1))).rejects.toMatchObject(refusal);
});

describe("UTF-8 after a legacy byte", () => {
  const mixed = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const head = bytesOf("id,text\n1,caf\xe9\n");

  test.each([
    "José",
    "20 °C",
    "à",
    "ACCIÓN",
    "Są",
    "MILOŠ",
    "București",
    "Hà Nội",
    "я в Москве",
    "男",
    "€5 — 🙂",
    "\ufffd",
  ])("stays UTF-8: %s", (text) => {
    const { records, codes } = withWarnings(parseRows, mixed(head, `2,${text}\n`));
    expect([records[1][1], records[2][1], codes]).toEqual(["café", text, ["guessed-encoding"]]);
  });

  test.each(["„groß“", "« café\xa0»", "voilà\xa0»", "NESTLÉ®", "JOSÉ’S", "”HYVÄ”", "Ø\xa012", "3×½", "Spaß…"])(
    "is not seen in windows-1252: %s",
    (text) => expect(parseRows(mixed(head, encode(`2,${text}\n`, "windows-1252")))[2][1]).toBe(text),
  );

  test.each([
    ["windows-1251", "Её Ні Ці"],
    ["ibm866", "сад так"],
  ])("is not seen in the short words of %s", (encoding, words) => {
    const text = `Москва Новосибирск Екатеринбург Казань ${words}`;
    expect(parseRows(mixed(encode(`a,${text}\n`, encoding), "b,José Привет")).map((row) => row[1])).toEqual([
      text,
      "José Привет",
    ]);
  });

  test("is no evidence of a code page, and may come however late", () => {
    const rows = parseRows(mixed(head, "2,北京市上海市\n".repeat(20_000), "3,José\n"));
    expect([rows[1][1], rows.at(-2)[1], rows.at(-1)[1]]).toEqual(["café", "北京市上海市", "José"]);
  });

  test("has the same records and places in any chunks", async () => {
    const piece = fc.constantFrom("é", "🙂", "語".repeat(400), [0xe9], [0xdf, 0x93], "AB", ",", "\n", '\n"a"b\n');
    const property = fc.asyncProperty(
      fc.array(piece),
      fc.array(fc.nat(2000)),
      fc.boolean(),
      async (pieces, cuts, falls) => {
        const bytes = mixed(head, ...pieces);
        const options = { dialect: "csv", fallbackEncoding: falls ? "latin1" : undefined };
        const whole = withWarnings(parseRows, bytes, options);
        const places = [];
        const rows = await collectRows(cutAt(bytes, cuts), {
          ...options,
          onWarning: ({ index }) => places.push(index),
        });
        expect([rows, places]).toEqual([whole.records, whole.warnings.map(({ index }) => index)]);
        for (const { code, index } of whole.warnings) if (code === "text-after-quote") expect(bytes[index]).toBe(98);
      },
    );
    await fc.assert(property, { seed: 14, numRuns: 300 });
  });
});

test("fallbackEncoding, which the error names, reads each byte that is not UTF-8", () => {
  const bytes = bytesOf("Jos\xc3\xa9,\xc3\xa9\xe9\n\x80,\xef\xbf\xbd\xe2\x82");
  expect(thrownBy(() => parseRows(bytes)).remedy).toMatch(/set fallbackEncoding/);
  expect(withWarnings(parseRows, bytes, { dialect: "csv", fallbackEncoding: "windows-1252" })).toMatchObject({
    records: [
      ["José", "éé"],
      ["€", "\ufffdâ‚"],
    ],
    codes: [],
  });
  expect(() => parseRows(bytes, { fallbackEncoding: "gbk" })).toThrow(/^fallbackEncoding must be a code page/);
});

test("a whole input is not unpacked, and the remedy works", async () => {
  const packed = gzipSync("a,b\n");
  expect(() => parseRows(packed)).toThrow(/gzip data.*streamRows/);
  expect(await collectRows(packed)).toEqual([["a", "b"]]);
});
