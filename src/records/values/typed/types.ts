// The public types of typed values, and how they follow from the options.
import type { ColumnType } from "../../options/options.js";

interface Values {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  date: Date;
}

/** What a typed cell can be. */
export type Value = Values[ColumnType] | null;

/** The values of a column for which `types` says `Wanted`. */
export type ValueOf<Wanted> = Wanted extends ColumnType ? Values[Wanted] | null : Value;

interface ColumnBase<Type extends ColumnType> {
  readonly type: Type;
  readonly length: number;
  /** `null` for a cell that is empty or missing, and for a row that is not there. */
  get(row: number): Values[Type] | null;
}

interface Columns {
  string: ColumnBase<"string"> & { readonly values?: undefined };
  /** `values` has NaN where `get` gives `null`. */
  number: ColumnBase<"number"> & { readonly values: Float64Array };
  /** `values` has 0 where `get` gives `null`. */
  bigint: ColumnBase<"bigint"> & { readonly values: BigInt64Array };
  /** `values` has 1 for true, and 0 for false and where `get` gives `null`. */
  boolean: ColumnBase<"boolean"> & { readonly values: Uint8Array };
  /** `values` has milliseconds since 1970, and NaN where `get` gives `null`. */
  date: ColumnBase<"date"> & { readonly values: Float64Array };
}

/** One column of a table. Testing its `type` tells TypeScript what `get` and `values` give. */
export type Column<Type extends ColumnType = ColumnType> = Columns[Type];

type Declared<Types, Name> = Types extends string ? Types : Name extends keyof Types ? Types[Name] : undefined;
type ColumnFor<Wanted> = Wanted extends ColumnType ? Column<Wanted> : Column;

/** Records, column by column. */
export interface Table {
  /** The number of rows. */
  readonly length: number;
  readonly names: readonly string[];
  /**
   * The column with this name, or at this position from 0.
   * @throws {TypeError} listing the real names, if there is none.
   */
  column(name: string | number): Column;
}

/** A table whose columns have the types that `Options` asks for. */
export interface TableOf<Options> extends Table {
  column<Name extends string | number>(name: Name): ColumnFor<Declared<TypesOf<Options>, Name>>;
}

/** The `types` option in `Options`. */
export type TypesOf<Options> = "types" extends keyof Options ? Options["types"] : undefined;
