// The types of rows and objects, as they follow from the options.
import type { ReadOptions, WithCallbacks } from "../options/options.js";
import type { StandardSchema } from "../options/schema.js";
import type { TypesOf, Value, ValueOf } from "./typed/types.js";

/** Options under which a field of a row may have no value. */
type WithNulls =
  | { readonly nulls: unknown }
  | { readonly pattern: unknown }
  | { readonly logFormat: unknown }
  | { readonly dialect: "dump" | "syslog" | "applog" | "zeek" | { readonly nulls: readonly [string, ...string[]] } };

/** A selected column may also be missing from a short record. */
type TextRow<Options> = "select" extends keyof Options
  ? (string | null)[]
  : [Options] extends [WithNulls]
    ? (string | null)[]
    : string[];

/** Under `types` the header line is still a row of strings, and so are the columns that it does not name. */
type CellOf<Types> = Types extends undefined
  ? never
  : Types extends string
    ? ValueOf<Types> | string
    : ValueOf<Types extends readonly (infer Wanted)[] ? NonNullable<Wanted> : Types[keyof Types]> | string | null;

export type RowOf<Options> = [TypesOf<Options>] extends [undefined] ? TextRow<Options> : CellOf<TypesOf<Options>>[];

type DialectOf<Options> = "dialect" extends keyof Options ? Options["dialect"] : undefined;

/** A repeated key has an array of values, so that is allowed for where `dialect` may be one of keys and values. */
type OneOrMany<Options, Cell> = [Extract<DialectOf<Options>, "logfmt" | "ltsv" | object>] extends [never]
  ? Cell | null
  : Cell | Cell[] | null;

/** The value of a column that `types` does not name. */
type OtherValue<Options, Types> = OneOrMany<
  Options,
  Types extends undefined
    ? string
    : Types extends string
      ? ValueOf<Types>
      : string extends keyof Types
        ? Value
        : CellOf<Types>
>;

/** The names that a list spells out. */
type NamesIn<List> = List extends readonly (infer Name)[] ? (string extends Name ? never : Name & string) : never;

type ListedNames<Options> = Options extends { readonly select: infer List }
  ? NamesIn<List>
  : Options extends { readonly header: infer List }
    ? NamesIn<List>
    : never;

type TypedNames<Types> = Types extends string | readonly unknown[] | undefined
  ? never
  : string extends keyof Types
    ? never
    : keyof Types;

/** A column that `types` names is taken to stand once in a record. */
type NamedValue<Options, Types, Name> = Name extends TypedNames<Types> & keyof Types
  ? ValueOf<Types[Name]>
  : OtherValue<Options, [TypedNames<Types>] extends [never] ? Types : undefined>;

/** It stays open to other keys, since a record may have more fields than names. */
type OpenObject<Options, Types, Names extends PropertyKey> = [Names] extends [never]
  ? Record<string, OtherValue<Options, Types>>
  : { [Name in Names]: NamedValue<Options, Types, Name> } & Record<string, OtherValue<Options, Types>>;

type TypedObject<Options, Types> = Types extends unknown
  ? OpenObject<Options, Types, ListedNames<Options> | TypedNames<Types>>
  : never;

/** Whether a type argument is that of options. Any other is that of the records: it needs a key that no option has. */
type IsOptions<Given> = string extends keyof Given
  ? false
  : [Given] extends [ReadOptions]
    ? object extends Omit<Given, keyof ReadOptions | "range" | "threads">
      ? true
      : false
    : [keyof Given] extends ["range" | "threads"]
      ? true
      : false;

/** The options of a function whose type argument is inferred from them, or is given as the type of its records. */
export type OptionsFor<Given, Allowed extends ReadOptions = ReadOptions> = [IsOptions<Given>] extends [true]
  ? WithCallbacks<Given> & Allowed
  : Allowed;

/** The same type, but never inferred from where a result goes. */
type Stated<Given> = Given extends infer Same ? Same : never;

/** The objects that these options give. For the type of a record, that type. */
export type ObjectOf<Given> =
  IsOptions<Given> extends false
    ? Stated<Given>
    : [Given] extends [{ readonly schema: StandardSchema<infer Output> }]
      ? Output
      : TypedObject<Given, TypesOf<Given>>;
