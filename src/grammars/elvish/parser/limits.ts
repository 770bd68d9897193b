/** One level of brackets is up to twelve of JSON, and `JSON.stringify` overflows Node's stack at about 380. */
export const MAX_DEPTH = 256;

// A tree takes some 70 bytes for each character, and an error more than a kilobyte. Running out of heap
// cannot be caught, so these refuse what would take well over a gigabyte.
export const MAX_LENGTH = 16_777_216;
export const MAX_ERRORS = 1_000_000;
