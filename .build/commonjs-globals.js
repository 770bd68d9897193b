// What the modules in dist/cjs/ get in place of globals that CommonJS lacks, or that Jest's jsdom hides.
const builtin = (name) => globalThis.process?.getBuiltinModule?.(name);
const globalOr = (module, name) => globalThis[name] ?? builtin(module)?.[name];

/** That of dist/, where the files are that are loaded by their path. */
const findUrl = () => builtin("url")?.pathToFileURL(`${__dirname}/../index.js`).href;

export const TextDecoder = /* @__PURE__ */ globalOr("util", "TextDecoder");
export const TextEncoder = /* @__PURE__ */ globalOr("util", "TextEncoder");
export const setImmediate = /* @__PURE__ */ globalOr("timers", "setImmediate");
const url = /* @__PURE__ */ findUrl();

export { url as "import.meta.url" };
