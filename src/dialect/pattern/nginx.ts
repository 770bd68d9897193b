// nginx's `log_format`: the whole directive, its quoted strings, or their text.
import { type FormatParts, unescaped, type Variable } from "./variable.js";

const DIRECTIVE = /^\s*(?:log_format\s+\S+\s+)?(?:escape=(\w+)\s+)?/;
const STRING_OR_COMMENT = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|#.*/g;
const LIST = /^upstream_(?:addr|status|bytes_\w+|\w+_(?:time|length))$|x_forwarded_for$/;

function variableOf(name: string): Variable {
  const isOnlyOpener = name === "is_args";
  return {
    name,
    spaces: name === "time_local" ? 1 : name === "request" ? 2 : 0,
    isList: LIST.test(name),
    opener: isOnlyOpener ? "?" : /^(?:request_|document_)?uri$/.test(name) ? "/" : undefined,
    isOnlyOpener,
  };
}

export function nginxParts(source: string): FormatParts {
  const [directive, escaping] = DIRECTIVE.exec(source) as RegExpExecArray;
  const body = source.slice(directive.length).trimEnd();
  // Without the directive, double quotes are the log's own, as in `"$request" "$status"`.
  const isConfiguration = directive.trim() !== "" || body[0] === "'" || body.endsWith('";');
  const isStrings = isConfiguration && /^[\s;]*$/.test(body.replace(STRING_OR_COMMENT, ""));
  const text = isStrings
    ? [...body.matchAll(STRING_OR_COMMENT)].map(([, single, double]) => single ?? double ?? "").join("")
    : body.replace(isConfiguration ? /;$/ : /$/, "");
  const parts = unescaped(text)
    .split(/\$(\w+|\{\w+\})/)
    .map((part, i) => (i % 2 ? variableOf(part.replace(/[{}]/g, "")) : part));
  return { parts, isEscaped: escaping !== "none" };
}
