// Unpacks a source that turns out to be gzip or zstd.
import { type MemberCodec, nodeCodecs } from "./codecs.js";
import { toUnits } from "./input.js";
import { portableGzip } from "./portable-gzip.js";
import { type OpenSource, SourceFault, type SourceStep } from "./source.js";

interface Compression {
  readonly name: string;
  /** A piece of this size unpacks to some tens of megabytes at most. */
  readonly pieceSize: number;
  readonly openMember: () => MemberCodec;
  canStartMember(byte: number): boolean;
}

/** The most bytes that it takes to tell. */
export const MAGIC_LENGTH = 4;

const isZstdStart = (byte: number): boolean => byte === 0x28 || byte >> 4 === 5;

/** zstd may start with a frame of metadata, as that of pzstd does. */
export function compressionName(head: Uint8Array): "gzip" | "zstd" | undefined {
  if (head[0] === 0x1f && head[1] === 0x8b) return "gzip";
  const rest = `${head.subarray(1, MAGIC_LENGTH)}`;
  return isZstdStart(head[0]) && rest === (head[0] === 0x28 ? "181,47,253" : "42,77,24") ? "zstd" : undefined;
}

function compressionOf(head: Uint8Array): Compression | undefined {
  const name = compressionName(head);
  if (name === "gzip") {
    const openMember = nodeCodecs()?.gzip ?? portableGzip;
    return { name, pieceSize: 16384, openMember, canStartMember: (byte) => byte === 0x1f };
  }
  const openMember = name && nodeCodecs()?.zstd;
  // Without a codec, the reader refuses the bytes by name.
  return openMember && { name: "zstd", pieceSize: 1024, openMember, canStartMember: isZstdStart };
}

/** Whether more bytes could make these the start of compressed data. */
function isUndecided(head: Uint8Array): boolean {
  if (head.length >= MAGIC_LENGTH || head.includes(10)) return false;
  return head.length === 0 || head[0] === 0x1f || isZstdStart(head[0]);
}

function bytesOf({ value }: SourceStep): Uint8Array | undefined {
  const units = toUnits(value);
  return typeof units === "string" ? undefined : units;
}

/** Gives the chunks of a source as they are, or unpacked. Progress stays in the source's own bytes. */
export class UnpackedSource implements OpenSource {
  private readonly source: OpenSource;
  /** Unset once the source's chunks are known to pass as they are. */
  private steps: AsyncGenerator<SourceStep, void, undefined> | undefined = this.start();
  private packedPosition: number | undefined;
  private member: MemberCodec | undefined;

  constructor(source: OpenSource) {
    this.source = source;
  }

  get size(): number | undefined {
    return this.source.size;
  }

  get position(): number | undefined {
    return this.packedPosition ?? this.source.position;
  }

  next(): SourceStep | Promise<SourceStep> {
    return this.steps?.next().then(({ value }) => value ?? { done: true }) ?? this.source.next();
  }

  release(reason?: unknown): unknown {
    this.member?.close?.();
    return this.source.release(reason);
  }

  private async *start(): AsyncGenerator<SourceStep, void, undefined> {
    let head: Uint8Array = new Uint8Array(0);
    let step: SourceStep;
    for (;;) {
      step = await this.source.next();
      const bytes = bytesOf(step);
      if (!bytes) break;
      const joined = head.length === 0 ? bytes : concat(head, bytes);
      if (isUndecided(joined)) {
        head = joined.slice();
        continue;
      }
      const compression = compressionOf(joined);
      if (compression) return yield* this.unpack(joined, compression);
      [head, step] = [head.subarray(0, 0), { value: joined }];
      break;
    }
    if (head.length > 0) yield { value: head };
    this.steps = undefined;
    yield step;
  }

  private async *unpack(first: Uint8Array, compression: Compression): AsyncGenerator<SourceStep, void, undefined> {
    this.packedPosition = 0;
    for (let step: SourceStep = { value: first }; !step.done; step = await this.source.next()) {
      const bytes = bytesOf(step);
      if (typeof step.value === "string")
        throw new TypeError("a source must give only strings or only bytes, not both");
      if (bytes) yield* this.unpackChunk(bytes, compression);
      else yield step;
    }
    if (this.member) throw damaged(compression, "is truncated");
  }

  private async *unpackChunk(bytes: Uint8Array, compression: Compression): AsyncGenerator<SourceStep, void, undefined> {
    const start = this.packedPosition as number;
    let ready: readonly Uint8Array[] = [];
    let fault: string | undefined;
    for (let at = 0; at < bytes.length && !fault; ) {
      if (!this.member && !compression.canStartMember(bytes[at])) {
        // Zeros after a member are only padding.
        if (bytes[at++] !== 0) fault = "is damaged (other data follows it)";
        continue;
      }
      this.member ??= compression.openMember();
      const piece = bytes.subarray(at, at + compression.pieceSize);
      const pending = this.member.unpack(piece);
      // zlib works on another thread meanwhile.
      for (const value of ready) yield { value };
      const { chunks, rest, damage } = await pending;
      ready = chunks;
      at += piece.length - (rest?.length ?? 0);
      this.packedPosition = start + at;
      if (damage) fault = `is damaged (${damage})`;
      if (rest) this.member = undefined;
    }
    for (const value of ready) yield { value };
    if (fault) throw damaged(compression, fault);
    this.packedPosition = start + bytes.length;
  }
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

function damaged({ name }: Compression, problem: string): SourceFault {
  return new SourceFault(`bad-${name}`, `the ${name} data ${problem}`, "copy or download the file again");
}
