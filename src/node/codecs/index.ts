// dist/runecut-codecs.cjs, which `nodeCodecs` loads.
import * as zlib from "node:zlib";
import type { NodeCodecs } from "../../records/input/codecs.js";
import { GzipMember } from "./gzip.js";
import { ZstdFrame } from "./zstd.js";

export { TextDecoder } from "@exodus/bytes/encoding.js";

export const gzip: NodeCodecs["gzip"] = "crc32" in zlib ? () => new GzipMember() : undefined;
export const zstd: NodeCodecs["zstd"] = "createZstdDecompress" in zlib ? () => new ZstdFrame() : undefined;
