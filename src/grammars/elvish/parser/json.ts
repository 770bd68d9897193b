import type { Node } from "./nodes.js";

/** A node as JSON data: `type`, `from`, `to` and the fields of its type. */
export interface NodeJson {
  readonly type: Node["type"];
  readonly from: number;
  readonly to: number;
  readonly [field: string]: string | number | boolean | NodeJson | readonly NodeJson[];
}

const LEFT_OUT: ReadonlySet<string> = new Set(["parent", "children", "source"]);

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * The syntax tree below `node` as JSON data, without `parent`, `children`, empty lists, false flags and absent nodes.
 * A value that is not valid UTF-8 is given as `valueHex`. `JSON.stringify` does this by itself for a whole tree.
 */
export function toJson(node: Node): NodeJson {
  const json: Record<string, unknown> = {};
  for (const [field, value] of Object.entries(node)) {
    if (LEFT_OUT.has(field) || value === undefined || value === false) continue;
    if (field === "bytes") json.valueHex = hex(value);
    else if (Array.isArray(value)) {
      if (value.length > 0) json[field] = value.map(toJson);
    } else if (typeof value === "object") json[field] = toJson(value);
    else if (field !== "value" || !("bytes" in node)) json[field] = value;
  }
  return json as NodeJson;
}
