import type { ParseError } from "../../../index.js";
import type { Task } from "../../fibers/pending.js";
import { asCallable, type Callable, type Options } from "../../run/callable.js";
import type { Frame } from "../../run/frame.js";
import { ElvishMap } from "../../values/map.js";
import { inScriptTerms, libraryOptions } from "./options.js";

/** Holds the library's warnings and bad records until a script's callback, which may wait, can have them. */
export class Reports {
  /** For the library, with its callbacks. */
  readonly options: object;
  private readonly waiting: [ParseError, Callable | undefined][] = [];

  constructor(
    private readonly frame: Frame,
    given: Options,
  ) {
    const others = new Map(given);
    const [onWarning, onError] = ["on-warning", "on-error"].map((name) => {
      const callback = given.get(name);
      others.delete(name);
      return callback === undefined ? undefined : asCallable(callback);
    });
    const holdFor = (callback: Callable | undefined) => (error: ParseError) =>
      void this.waiting.push([error, callback]);
    this.options = {
      ...libraryOptions(others),
      onWarning: holdFor(onWarning),
      ...(onError && { onError: holdFor(onError) }),
    };
  }

  /** A warning without a callback goes to port 2. */
  *deliver(): Task {
    for (const [{ code, line, column, raw = null, message: text }, callback] of this.waiting.splice(0)) {
      const message = inScriptTerms(text);
      if (callback) yield this.frame.call(callback, [ElvishMap.of({ code, message, line, column, raw })]);
      else yield this.frame.printError(`runecut: warning: ${message}\n`);
    }
  }
}
