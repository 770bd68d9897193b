/** One level of brackets is up to twelve of JSON, and `JSON.stringify` overflows Node's stack at about 380. */
export const MAX_DEPTH = 256;

/** A longer source is checked against the limits before its tree is built, and its plain words are folded. */
export const LARGE_SOURCE = 500_000;
/** Errors after this many are of the light kind. */
export const FULL_ERRORS = 1000;

// A node takes up to 110 bytes, and an error some 130. Running out of heap cannot be caught, so these
// refuse what would take well over a gigabyte. Usual source has 0.6 nodes for each character, but `a;` has 3.
export const MAX_LENGTH = 16_777_216;
export const MAX_NODES = 12_000_000;
export const MAX_ERRORS = 1_000_000;
