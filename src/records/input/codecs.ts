// What Node's entry points add to the portable code: exact decoders, and zlib. They are in a file of their own, which
// is too large for a page's bundle, and which is loaded only when an input needs it.

/** The part of `TextDecoder` that is used. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

export interface Unpacked {
  readonly chunks: readonly Uint8Array[];
  /** The bytes after the member, once that has ended. */
  readonly rest?: Uint8Array;
  /** What is wrong with the data after `chunks`. */
  readonly damage?: string;
}

/** Unpacks one member of gzip data, or one frame of zstd. */
export interface MemberCodec {
  unpack(piece: Uint8Array): Unpacked | Promise<Unpacked>;
  close?(): void;
}

export interface NodeCodecs {
  readonly TextDecoder: new (label: string, options?: { ignoreBOM: boolean }) => Decoder & { encoding: string };
  readonly gzip: (() => MemberCodec) | undefined;
  readonly zstd: (() => MemberCodec) | undefined;
}

let entryUrl: string | undefined;
let loaded: NodeCodecs | undefined;

/** `url` is that of a file in dist/. */
export function findCodecsBeside(url: string): void {
  entryUrl = url;
}

/** Unset in a page, and where a bundler has left the file behind. */
export function nodeCodecs(): NodeCodecs | undefined {
  const url = entryUrl;
  entryUrl = undefined;
  try {
    if (url) loaded ??= globalThis.process.getBuiltinModule("module").createRequire(url)("./runecut-codecs.cjs");
  } catch {
    // Each caller has a portable way.
  }
  return loaded;
}
