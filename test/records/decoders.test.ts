import { TextDecoder as Standard } from "@exodus/bytes/encoding.js";
import { expect, test } from "vitest";
import { createDecoder, decodeAll } from "../../src/records/input/decoders.js";
import { parseRows as parsePortably } from "../../src/records/read.js";
import { workshop } from "../cli/support.js";
import { runModule } from "../package/support.js";
import { thrownBy } from "../support/thrown.js";

const { runecut } = workshop();

const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const product = (first: number[], ...others: number[][]) =>
  others.length === 0
    ? first.map((byte) => [byte])
    : first.flatMap((byte) => product(...others).map((rest) => [byte, ...rest]));

const SINGLE_BYTE = [
  ..."ibm866 koi8-r koi8-u macintosh x-mac-cyrillic iso-8859-8-i windows-874".split(" "),
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15].map((part) => `iso-8859-${part}`),
  ...range(1250, 1258).map((page) => `windows-${page}`),
];
const bytes = () => product(range(0, 255));
const pairs = () => [...bytes(), ...product(range(0x80, 0xff), range(0x30, 0xff))];
const [digits, high] = [range(0x30, 0x39), range(0xa1, 0xfe)];

test.each([
  ...SINGLE_BYTE.map((encoding) => [encoding, bytes]),
  ...["shift_jis", "euc-kr", "big5", "gbk"].map((encoding) => [encoding, pairs]),
  // ICU also reads row F3, which is IBM's and which the standard refuses.
  [
    "euc-jp",
    () => [
      ...pairs(),
      ...product(
        [0x8f],
        high.filter((row) => row !== 0xf3),
        high,
      ),
    ],
  ],
  ["gb18030", () => [...pairs(), ...product(range(0x81, 0x84), digits, range(0x81, 0xfe), digits)]],
  ["iso-2022-jp", () => product([27], [36], [66], range(33, 126), range(33, 126))],
])("without Node's codecs, every character of %s is right or refused", (encoding, sequences) => {
  const [ours, standard] = [createDecoder(encoding), new Standard(encoding)];
  const garbled = sequences().filter((sequence) => {
    const text = decodeAll(ours, Uint8Array.from(sequence));
    return !text.includes("\ufffd") && text !== standard.decode(Uint8Array.from(sequence));
  });
  expect(garbled.slice(0, 10)).toEqual([]);
});

const CASES = [
  ["windows-949", "8c63bee7", "똠양"],
  ["big5", "9def", "嘅"],
  ["gbk", "a2e395328236", "€𠀀"],
  ["koi8-u", "ae", "ў"],
  ["iso-8859-16", "ba", "ș"],
];

test.each(CASES)("Node and the command read %s as the standard does", async (encoding, hex, text) => {
  const source = `
    import { parseRows } from "runecut";
    console.log(JSON.stringify(parseRows(Buffer.from("${hex}", "hex"), { encoding: "${encoding}" })));`;
  expect(await runModule(source)).toEqual([[text]]);
  expect(JSON.parse(runecut(`--no-header --encoding ${encoding}`, Buffer.from(hex, "hex")).out)).toEqual([text]);
});

test.skipIf(new TextDecoder("euc-kr").decode(Uint8Array.of(0x8c, 0x63)) === "똠")(
  "a decoder that would garble some characters reads the others, and says why it refuses",
  () => {
    expect(parsePortably(Buffer.from("bee7", "hex"), { encoding: "euc-kr" })).toEqual([["양"]]);
    expect(thrownBy(() => parsePortably(Buffer.from("bee78c63", "hex"), { encoding: "euc-kr" }))).toMatchObject({
      code: "bad-encoding",
      column: 2,
      problem: expect.stringContaining("this runtime cannot decode"),
    });
  },
);
