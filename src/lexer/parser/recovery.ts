// The token at which a parser resumes may start an item, as `let` does, or end one, as `;` does. The caller does
// not say which, so that is learnt from how the rule treats it.
import { ParseError } from "../../errors/parse-error.js";
import type { Kind, Token } from "../token.js";
import { passes, type TokenTest } from "./token-test.js";

/** What recovery needs of a token stream. */
interface Tokens<K extends Kind> {
  readonly done: boolean;
  readonly previous: Token<K> | undefined;
  next(): unknown;
  except(test: TokenTest<K>): unknown;
  save(): number;
}

/** A rule that threw. */
export interface Failure<K extends Kind> {
  readonly error: unknown;
  /** The place where the rule began, and the token there. */
  readonly began: number;
  readonly first: Token<K> | undefined;
}

export class Recovery<K extends Kind> {
  private readonly tokens: Tokens<K>;
  private resumedAt = -1;
  /** The text of the token that ended the last item. */
  private terminator: string | undefined = undefined;

  constructor(tokens: Tokens<K>) {
    this.tokens = tokens;
  }

  endItem(): void {
    this.terminator = this.tokens.previous?.text;
  }

  /** Is it only the terminator of the item that failed before, which the rule has refused to start with? */
  isAftermath(failure: Failure<K>, resumeAt: TokenTest<K>): boolean {
    return failure.began === this.resumedAt && this.refusesTerminator(failure, resumeAt);
  }

  /** Drops the rest of the failed item. */
  skipItem(failure: Failure<K>, resumeAt: TokenTest<K>): void {
    const { tokens } = this;
    const { previous } = tokens;
    const hasConsumed = tokens.save() > failure.began;
    if (hasConsumed && previous && previous.text === this.terminator && passes(previous, resumeAt)) return;
    const isAtTerminator = this.refusesTerminator(failure, resumeAt);
    if (!hasConsumed && !tokens.done) tokens.next();
    if (isAtTerminator) {
      this.endItem();
      return;
    }
    while (tokens.except(resumeAt));
    this.resumedAt = tokens.save();
  }

  private refusesTerminator({ error, began, first }: Failure<K>, resumeAt: TokenTest<K>): boolean {
    if (!(error instanceof ParseError) || error.index !== first?.start || this.tokens.save() > began + 1) return false;
    // A rule may refuse one name and start with another, so a word must be known to end items, or be a keyword.
    const isFixed =
      !/^[\p{L}\p{N}_]/u.test(first.text) || (first.text === first.kind && error.code === "unexpected-token");
    return (isFixed || first.text === this.terminator) && passes(first, resumeAt);
  }
}
