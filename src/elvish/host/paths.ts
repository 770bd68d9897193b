// Unix paths as text, by the rules of Go's `filepath`.

export const isAbsolute = (path: string): boolean => path.startsWith("/");

export function cleanPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "" || part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (!isAbsolute(path)) parts.push(part);
  }
  return isAbsolute(path) ? `/${parts.join("/")}` : parts.join("/") || ".";
}

export function joinPath(parts: readonly string[]): string {
  const joined = parts.filter((part) => part !== "").join("/");
  return joined && cleanPath(joined);
}

export function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
}

export function baseName(path: string): string {
  const trimmed = withoutFinalSlashes(path);
  if (trimmed === "") return path === "" ? "." : "/";
  return trimmed.slice(trimmed.lastIndexOf("/") + 1);
}

export const directoryOf = (path: string): string => cleanPath(path.slice(0, path.lastIndexOf("/") + 1));

export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") ? path.slice(dot) : "";
}
