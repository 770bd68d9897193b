// The types of rows and objects, as they follow from the options.
import type { TypesOf, Value, ValueOf } from "./typed/types.js";

/** A selected column may be missing from a short record. */
type TextRow<Options> = "select" extends keyof Options ? (string | null)[] : string[];

/** Under `types` the header line is still a row of strings, and so are the columns that it does not name. */
type CellOf<Types> = Types extends undefined
  ? never
  : Types extends string
    ? ValueOf<Types> | string
    : ValueOf<Types extends readonly (infer Wanted)[] ? NonNullable<Wanted> : Types[keyof Types]> | string | null;

export type RowOf<Options> = [TypesOf<Options>] extends [undefined] ? TextRow<Options> : CellOf<TypesOf<Options>>[];

/** A repeated logfmt key has an array of values, and `"auto"` may find logfmt. */
type OneOrMany<Options, Cell> = Options extends { readonly dialect: "csv" | "tsv" | "clf" | "w3c" | "words" }
  ? Cell | null
  : Cell | Cell[] | null;

/** A column that `types` names is taken to stand once in a record. */
type TypedObject<Options, Types> = Types extends undefined
  ? Record<string, OneOrMany<Options, string>>
  : Types extends string
    ? Record<string, OneOrMany<Options, ValueOf<Types>>>
    : Types extends readonly unknown[]
      ? Record<string, OneOrMany<Options, CellOf<Types>>>
      : string extends keyof Types
        ? Record<string, OneOrMany<Options, Value>>
        : { -readonly [Name in keyof Types]: ValueOf<Types[Name]> } & Record<string, OneOrMany<Options, CellOf<Types>>>;

export type ObjectOf<Options> = TypedObject<Options, TypesOf<Options>>;
