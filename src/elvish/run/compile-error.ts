import { type Site, showAt, withoutColors } from "./source.js";

/** A mistake that is found before any code runs. */
export interface Diagnostic extends Site {
  readonly kind: "parse" | "compilation";
  readonly message: string;
}

const TITLES = { parse: "Parse error", compilation: "Compilation error" };

function showDiagnostics(diagnostics: readonly Diagnostic[], indent: string): string {
  const [first] = diagnostics;
  if (diagnostics.length === 1) return `${TITLES[first.kind]}: ${showAt(first.message, first, indent)}`;
  const shown = diagnostics.map((diagnostic) => showAt(diagnostic.message, diagnostic, `${indent}  `));
  return [`Multiple ${first.kind} errors:`, ...shown].join(`\n${indent}  `);
}

/** The code did not parse or did not compile, so none of it ran. */
export class CompileError extends Error {
  override readonly name = "CompileError";

  /** @param diagnostics One or more, all of one kind. */
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(withoutColors(showDiagnostics(diagnostics, "")));
  }

  /** As Elvish shows it, with terminal colours. */
  show(indent = ""): string {
    return showDiagnostics(this.diagnostics, indent);
  }
}
