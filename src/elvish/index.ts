export type { CheckResult } from "./compile/index.js";
export { SPECIAL_FORMS } from "./compile/special/index.js";
export { assertCode, assertValue, type CodeExpectation, type ValueExpectation } from "./embed/assertions.js";
export type { CallContext } from "./embed/call-context.js";
export { ExitError, type Output, ScriptError } from "./embed/errors.js";
export { createNamespace, hostFunction, type Members } from "./embed/host-function.js";
export type { Input } from "./embed/input.js";
export {
  createInterpreter,
  type EvalOptions,
  type Interpreter,
  type InterpreterOptions,
  type Module,
  type SourceOptions,
} from "./embed/interpreter.js";
export { type Collector, type PortCallbacks, ports } from "./embed/ports.js";
export type { RunOptions } from "./embed/run.js";
export { SystemError } from "./host/errors.js";
export type {
  Environment,
  FileStatus,
  FileSystem,
  FileType,
  Host,
  HostFile,
  HostProcess,
  OpenMode,
  ProcessEnd,
  Processes,
  ProcessRequest,
  ResourceLimits,
  System,
} from "./host/host.js";
export { createEnvironment } from "./host/sandbox.js";
export type { ElvishFile } from "./io/file.js";
export type { Port } from "./io/port.js";
export { asCallable, type Callable } from "./run/callable.js";
export { CompileError, type Diagnostic } from "./run/compile-error.js";
export { combineExceptions, ErrorReason, Exception, PipelineReason, type Reason } from "./run/exception.js";
export { asNamespace, Namespace } from "./run/namespace.js";
export { ExternalReason, FailReason, FlowReason } from "./run/reasons.js";
export { ELVISH_VERSION, type Hooks } from "./run/runtime.js";
export { INPUTS, optional, options, type Parameter, rest } from "./run/signature.js";
export type { Site, Source } from "./run/source.js";
export { type SettableVariable, type Variable, variables } from "./run/variable.js";
export { unifyNumbers } from "./values/arithmetic.js";
export { bytesToString, stringToBytes } from "./values/bytes.js";
export {
  asBoolean,
  asCharacter,
  asFloat,
  asInteger,
  asList,
  asListOf,
  asMap,
  asNumber,
  asRecord,
  asString,
  asTuple,
  asValue,
  type Converter,
  orNil,
} from "./values/convert.js";
export { fromJs, fromRecord, toJs } from "./values/javascript.js";
export { ElvishList } from "./values/list.js";
export { ElvishMap } from "./values/map.js";
export { Float, Fraction, fraction, type Num } from "./values/numbers.js";
export {
  assoc,
  concat,
  dissoc,
  equal,
  hash,
  hasKey,
  index,
  isTrue,
  iterate,
  keysOf,
  kindOf,
  lengthOf,
} from "./values/operations.js";
export { compare, compareTotal } from "./values/order.js";
export { parseNumber } from "./values/parse-number.js";
export { PseudoMap } from "./values/pseudo-map.js";
export { listRepr, mapRepr, repr, toText } from "./values/repr.js";
export { ElvishObject, type Value } from "./values/value.js";
