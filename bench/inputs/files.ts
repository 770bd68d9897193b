// The names of the input files, apart from the code that makes them, which a page cannot import.

export const CSV_NAMES = ["zipcodes", "birdstrikes", "sp500-2000", "all-quoted", "non-ascii"] as const;
export type InputName = (typeof CSV_NAMES)[number] | "stray-quotes" | "access-log" | "syslog" | "service-log";

export interface InputFile {
  readonly name: InputName;
  readonly megabytes: number;
}

/** A column of birdstrikes, and a value that 2% of its records have there. */
export const RARE = { column: "Origin State", value: "Maryland" } as const;
