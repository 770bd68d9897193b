import type { Task } from "../fibers/pending.js";
import { command, type Definitions, task } from "../run/builtin.js";
import { Callable, type Options } from "../run/callable.js";
import type { Frame } from "../run/frame.js";
import { ANY_OPTIONS, VALUES } from "../run/signature.js";
import { renderStyledown } from "../text/styledown.js";
import { textWidth } from "../text/width.js";
import { asCharacter, asInteger, asString, asValue } from "../values/convert.js";
import { kindOf } from "../values/operations.js";
import { repr } from "../values/repr.js";
import { DEFAULT_COLOR, isAttribute, PLAIN, parseColor, restyled, type Style } from "../values/style.js";
import { Segment, StyledText } from "../values/styled.js";
import type { Value } from "../values/value.js";

function optionValue(name: string, value: Value): string | boolean {
  if (isAttribute(name)) {
    if (typeof value !== "boolean") throw new Error(`value for option '${name}' must be a bool value`);
    return value;
  }
  if (name !== "fg-color" && name !== "bg-color") throw new Error(`unrecognized option '${name}'`);
  const color = value === DEFAULT_COLOR ? value : typeof value === "string" && parseColor(value);
  if (!color) throw new Error(`value for option '${name}' must be a valid color string`);
  return color;
}

function withOptions(style: Style, given: Options): Style {
  return { ...style, ...Object.fromEntries(Array.from(given, ([name, value]) => [name, optionValue(name, value)])) };
}

function segmentsOf(input: Value): readonly Segment[] {
  if (typeof input === "string") return [new Segment(input)];
  if (input instanceof Segment) return [input];
  if (input instanceof StyledText) return input.segments;
  throw new Error(`expected string, styled segment or styled text; got ${kindOf(input)}`);
}

function* transformed(frame: Frame, segments: readonly Segment[], transformer: Value): Task<Segment[]> {
  if (typeof transformer === "string") {
    if (!restyled(PLAIN, transformer)) throw new Error(`${repr(transformer)} is not a valid style transformer`);
    return segments.map(({ text, style }) => new Segment(text, restyled(style, transformer), frame.runtime.showsColor));
  }
  if (!(transformer instanceof Callable)) throw new Error(`need string or callable; got ${kindOf(transformer)}`);
  const results: Segment[] = [];
  for (const segment of segments) {
    const outputs = yield* frame.outputsOf(transformer, [segment]);
    const [result] = outputs;
    if (outputs.length !== 1)
      throw new Error(`styling function must return a single segment; got ${outputs.length} values`);
    if (!(result instanceof Segment)) throw new Error(`styling function must return a segment; got ${kindOf(result)}`);
    results.push(result);
  }
  return results;
}

export const styling: Definitions = {
  styled: task([asValue, VALUES], function* (frame, input, transformers) {
    let segments = segmentsOf(input);
    for (const transformer of transformers) segments = yield* transformed(frame, segments, transformer);
    yield frame.put(new StyledText(segments));
  }),
  "styled-segment": command([asValue, ANY_OPTIONS], (frame, input, given) => {
    const segment = typeof input === "string" ? new Segment(input) : input;
    if (!(segment instanceof Segment))
      throw new Error("argument to styled-segment must be a string or a styled segment");
    return frame.put(new Segment(segment.text, withOptions(segment.style, given), frame.runtime.showsColor));
  }),
  "render-styledown": command([asString], (frame, text) => frame.put(renderStyledown(text, frame.runtime.showsColor))),
  wcswidth: command([asString], (frame, text) => frame.put(textWidth(text, frame.runtime.widthOverrides))),
  "-override-wcwidth": command([asCharacter, asInteger], ({ runtime }, char, width) => {
    if (width < 0) runtime.widthOverrides.delete(char);
    else runtime.widthOverrides.set(char, width);
    return undefined;
  }),
};
