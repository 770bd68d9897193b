// The stage that `schema` adds: objects go through a user's schema, and those that fail it are bad records.
import { ParseError } from "../../errors/parse-error.js";
import { printable, quoted } from "../../errors/printable.js";
import type { RecordLayout, RecordSpan } from "../header/span.js";
import type { SchemaIssue, StandardSchema } from "../options/schema.js";
import { type RecordObject, toObjects } from "./objects.js";
import type { RecordOrigins } from "./typed/grid.js";
import { toTypedObjects } from "./typed/records.js";
import type { TypedBatch } from "./typed/type-stage.js";

const MOST_LISTED_ISSUES = 3;

/** Objects that were made of records in a row, from number `from` of their block on. */
interface MadeObjects {
  readonly objects: readonly RecordObject[];
  readonly from: number;
  readonly origins: RecordOrigins;
  readonly layout: RecordLayout;
}

function nameIn({ path }: SchemaIssue): string | undefined {
  const first = path?.[0];
  return first === undefined ? undefined : String(typeof first === "object" ? first.key : first);
}

function describe(issue: SchemaIssue, object: RecordObject): string {
  const name = nameIn(issue);
  const value = name === undefined ? undefined : object[name];
  const cell = value === undefined || value === null ? "" : `${quoted(String(value))} in `;
  const subject = name === undefined ? "the record" : `${cell}column ${quoted(name)}`;
  return `${subject} fails the schema (${printable(issue.message)})`;
}

function failure(
  issues: readonly SchemaIssue[],
  { objects, from, origins, layout }: MadeObjects,
  i: number,
): ParseError {
  const { format, header, selection } = layout;
  const name = issues.map(nameIn).find((found) => found !== undefined) ?? "";
  const field = selection ? selection.positions[selection.names.indexOf(name)] : header.known.indexOf(name);
  const listed = issues.slice(0, MOST_LISTED_ISSUES).map((issue) => describe(issue, objects[i]));
  if (issues.length > listed.length) listed.push(`${issues.length - listed.length} more`);
  const place = origins.place(from + i, format.naming === "keys" ? undefined : field);
  const remedy = "correct the record, or pass onError to skip it";
  return Object.assign(new ParseError("schema", place, listed.join(", and "), remedy), { issues });
}

/** For records that wait for their types while the input moves on. Each is placed at its start. */
export function lastingOrigins(span: RecordSpan): RecordOrigins {
  const { from, to } = span;
  const kept = Array.from({ length: to - from }, (_, i) => ({ place: span.place(from + i), raw: span.raw(from + i) }));
  return { place: (row) => kept[row - from].place, raw: (row) => kept[row - from].raw };
}

/** Its generators give lists of the schema's outputs: those before a bad record come before that is thrown. */
export class SchemaStage {
  private readonly schema: StandardSchema;
  private readonly reject: (error: ParseError, raw: string) => void;

  constructor(schema: StandardSchema, reject: SchemaStage["reject"]) {
    this.schema = schema;
    this.reject = reject;
  }

  takeText(span: RecordSpan): Generator<unknown[], void, undefined> {
    return this.check([{ objects: toObjects(span), from: span.from, origins: span, layout: span.layout }]);
  }

  takeTyped({ grids, columnTypes }: TypedBatch): Generator<unknown[], void, undefined> {
    return this.check(
      grids.map((grid) => ({
        objects: toTypedObjects({ grids: [grid], columnTypes }),
        from: grid.from + grid.start,
        origins: grid.origins as RecordOrigins,
        layout: grid.layout as RecordLayout,
      })),
    );
  }

  private *check(lists: readonly MadeObjects[]): Generator<unknown[], void, undefined> {
    const outputs: unknown[] = [];
    try {
      for (const made of lists) {
        for (const [i, object] of made.objects.entries()) {
          const result = this.schema["~standard"].validate(object);
          if ("then" in result) {
            result.catch(() => {});
            throw new TypeError("schema must not be asynchronous; run such checks on the records that are given");
          }
          if (result.issues) this.reject(failure(result.issues, made, i), made.origins.raw(made.from + i));
          else outputs.push(result.value);
        }
      }
    } catch (error) {
      if (outputs.length > 0) yield outputs;
      throw error;
    }
    if (outputs.length > 0) yield outputs;
  }
}
