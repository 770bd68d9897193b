import type { Compound, Form, LambdaPrimary } from "../../../grammars/elvish/index.js";
import { endOf, type Range } from "../compiler.js";
import { describeShape, lambdaOf, literalOf } from "../syntax.js";

/** A special form has the wrong shape. Only the first such mistake in a form is reported. */
export class ShapeError extends Error {
  constructor(
    readonly range: Range,
    message: string,
  ) {
    super(message);
  }
}

/** Reads the arguments of a special form from left to right. `what` names the wanted one in errors. */
export class Arguments {
  private position = 0;

  constructor(readonly form: Form) {}

  get remaining(): number {
    return this.form.args.length - this.position;
  }

  peek(what: string): Compound {
    if (this.remaining === 0) throw new ShapeError(endOf(this.form), `need ${what}`);
    return this.form.args[this.position];
  }

  next(what: string): Compound {
    const word = this.peek(what);
    this.position++;
    return word;
  }

  accept(keyword: string): boolean {
    const isThere = literalOf(this.form.args[this.position]) === keyword;
    if (isThere) this.position++;
    return isThere;
  }

  literal(what: string): string {
    const word = this.next(what);
    const text = literalOf(word);
    if (text === undefined) throw new ShapeError(word, `${what} must be string literal, found ${describeShape(word)}`);
    return text;
  }

  lambda(what: string): LambdaPrimary {
    const word = this.next(what);
    const lambda = lambdaOf(word);
    if (!lambda) throw new ShapeError(word, `${what} must be lambda, found ${describeShape(word)}`);
    return lambda;
  }

  /** A lambda without parameters. */
  body(keyword: string): LambdaPrimary {
    return checkedBody(keyword, this.lambda(`${keyword} body`));
  }

  /** The body after an optional keyword. A keyword with nothing after it is left as superfluous. */
  clause(keyword: string): LambdaPrimary | undefined {
    return this.remaining > 1 && this.accept(keyword) ? this.body(keyword) : undefined;
  }

  finish(): void {
    if (this.remaining === 0) return;
    throw new ShapeError({ from: this.form.args[this.position].from, to: this.form.to }, "superfluous arguments");
  }
}

export function checkedBody(keyword: string, lambda: LambdaPrimary): LambdaPrimary {
  if (lambda.elements.length > 0) throw new ShapeError(lambda, `${keyword} body must not have arguments`);
  if (lambda.mapPairs.length > 0) throw new ShapeError(lambda, `${keyword} body must not have options`);
  return lambda;
}
