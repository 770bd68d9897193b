/** What every node has. Ranges are half-open, in UTF-16 code units of the source. */
interface Base {
  readonly from: number;
  readonly to: number;
  /** Only the root has none. */
  readonly parent: Node | undefined;
  /** In source order, `Sep` leaves included. If there are any, they cover the node's range exactly. */
  readonly children: readonly Node[];
}

/** Pipelines separated by newlines or `;`. */
export interface Chunk extends Base {
  readonly type: "Chunk";
  readonly pipelines: readonly Pipeline[];
}

/** The root. It ends before the source does if the last error is `unexpected-char`. */
export interface Tree extends Chunk {
  readonly source: string;
}

/** Forms joined by `|`. */
export interface Pipeline extends Base {
  readonly type: "Pipeline";
  readonly forms: readonly Form[];
  /** Whether it ends in `&`. */
  readonly background: boolean;
}

/** One command. Its range includes the blanks and comment after it. */
export interface Form extends Base {
  readonly type: "Form";
  readonly head: Compound;
  readonly args: readonly Compound[];
  readonly opts: readonly MapPair[];
  readonly redirs: readonly Redir[];
}

/** `<`, `>`, `<>`, `>>`, or any other run of those signs. */
export type RedirMode = "Read" | "Write" | "ReadWrite" | "Append" | "BadRedirMode";

/** A redirection, such as `>file` or `2>&1`. */
export interface Redir extends Base {
  readonly type: "Redir";
  readonly left: Compound | undefined;
  readonly mode: RedirMode;
  /** Whether `&` precedes the right side. */
  readonly rightIsFd: boolean;
  readonly right: Compound;
}

/** `&key=value`. Without `=` there is no value; with it there is one, perhaps empty. */
export interface MapPair extends Base {
  readonly type: "MapPair";
  readonly key: Compound;
  readonly value: Compound | undefined;
}

/** A word: indexings with nothing between them. */
export interface Compound extends Base {
  readonly type: "Compound";
  readonly indexings: readonly Indexing[];
}

/** A primary and the `[…]` indices after it. */
export interface Indexing extends Base {
  readonly type: "Indexing";
  readonly head: Primary;
  readonly indices: readonly ArrayNode[];
}

/** The words between the brackets of an index. */
export interface ArrayNode extends Base {
  readonly type: "Array";
  readonly compounds: readonly Compound[];
}

/** A primary that is a leaf. */
export interface TextPrimary extends Base {
  readonly type: "Primary";
  readonly kind: "Bareword" | "SingleQuoted" | "DoubleQuoted" | "Variable" | "Wildcard" | "Tilde";
  /** Without quotes or `$`, and with escapes decoded. */
  readonly value: string;
  /** The exact value, only where escapes make it invalid UTF-8. `value` then has U+FFFD for the bad bytes. */
  readonly bytes?: Uint8Array;
}

/** `(…)` or `?(…)`. */
export interface CapturePrimary extends Base {
  readonly type: "Primary";
  readonly kind: "OutputCapture" | "ExceptionCapture";
  readonly chunk: Chunk;
}

/** `[a b]` or `[&k=v]`. A List has no pairs, and a Map has elements only beside an error. */
export interface CollectionPrimary extends Base {
  readonly type: "Primary";
  readonly kind: "List" | "Map";
  readonly elements: readonly Compound[];
  readonly mapPairs: readonly MapPair[];
}

/** `{|a &k=v| …}`: `elements` are its parameters and `mapPairs` its options. */
export interface LambdaPrimary extends Base {
  readonly type: "Primary";
  readonly kind: "Lambda";
  readonly elements: readonly Compound[];
  readonly mapPairs: readonly MapPair[];
  readonly chunk: Chunk;
}

/** `{a,b}`. */
export interface BracedPrimary extends Base {
  readonly type: "Primary";
  readonly kind: "Braced";
  readonly braced: readonly Compound[];
}

/** The smallest expression. Narrow it by `kind`. */
export type Primary = TextPrimary | CapturePrimary | CollectionPrimary | LambdaPrimary | BracedPrimary;

/** Punctuation, or a run of blanks, comments and continuations. */
export interface Sep extends Base {
  readonly type: "Sep";
}

/** Any node. Narrow it by `type`. */
export type Node = Chunk | Pipeline | Form | Redir | MapPair | Compound | Indexing | ArrayNode | Primary | Sep;
