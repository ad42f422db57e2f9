import type { Container } from "./json/value.js";

type Severity = "error" | "warning";

/** Every code, with its severity and what to do about it. A code is a promise: never rename or reuse one. */
export const CATALOGUE = {
  usage: ["error", "Run oas-split --help for the commands and their options."],
  "bad-option": ["error", "Correct the option; oas-split --help lists them all."],
  "unreadable-file": ["error", "Check the path and its permissions."],
  "unwritable-file": ["error", "Check the output's path and its permissions."],
  "bad-encoding": ["error", "Save the file as UTF-8."],
  syntax: ["error", "Correct the file at this place."],
  "not-openapi": ["error", "Give an OpenAPI 2.0, 3.0, 3.1 or 3.2 document."],
  "broken-ref": ["error", "Correct the reference, or add what it names."],
  "circular-ref": ["error", "Let one of the references lead to real content."],
  "path-not-allowed": ["error", "If you trust the document, allow the folder with --allow-path."],
  "remote-not-allowed": ["error", "If you trust the document, pass --allow-remote."],
  "remote-failed": ["error", "Check the address, or save the file beside the document."],
  limit: ["error", "Look for a runaway alias or reference, or make the document smaller."],
  "bad-rule": ["error", "Correct the rule."],
  "unknown-name": ["error", "Use a name from the document."],
  "cannot-upgrade": ["error", "Correct the document, or run without --target."],
  "stale-output": ["error", "Run the same command without --check, and commit the result."],
  "invalid-example": ["error", "Correct the example or its schema."],
  "invalid-payload": ["error", "Correct the payload."],
  "invalid-document": ["error", "Correct the document's structure."],
  internal: ["error", "This is a fault in oas-split. Please report it, with the document if you can."],
  "legacy-encoding": ["warning", "Save the file as UTF-8."],
  "duplicate-key": ["warning", "Remove one of the two."],
  mended: ["warning", "Write it that way in the source."],
  "loose-ref": ["warning", "Correct the reference, or remove it."],
  "no-operations": ["warning", "Give the document that has the paths."],
  "both-markers": ["warning", "Remove one of the two markers."],
  "borrowed-marker": ["warning", "Put the marker beside the $ref: false to keep the property, true to delete it."],
  "family-property": ["warning", "Put the rule on the parent, or move the property out of it."],
  "closed-part": ["warning", "Pass --flatten to close the merged object instead."],
  "name-collision": ["warning", "Rename the other schema, or choose another --suffix."],
  "unused-rule": ["warning", "Correct the rule, or remove it."],
  "cannot-forbid": ["warning", "Pass --target 3.1 to reject them."],
  contradiction: ["warning", "Make the parts agree."],
  "bad-keyword": ["warning", "Correct the keyword's value."],
  "deleted-field": ["warning", "Remove the field, or accept it with --read-only allow or --write-only allow."],
} as const satisfies Record<string, readonly [Severity, string]>;

export type Code = keyof typeof CATALOGUE;

export interface Position {
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** Counted from 1. */
  column?: number;
  /** A JSON Pointer within the file, or within the object that was given. */
  pointer?: string;
}

export interface Diagnostic extends Position {
  /** Stable between releases. More codes may be added. */
  code: string;
  severity: Severity;
  message: string;
  /** What to do about it. */
  hint: string;
}

/** A container, or one of its members. Its line is worked out only if a diagnostic needs it. */
export interface Place {
  node: Container;
  key?: string | number;
}

export interface Locator {
  locate(place: Place): Position;
}

/** The job could not be done. `diagnostics` holds every fault that was found, and the warnings up to then. */
export class OasSplitError extends Error {
  override readonly name = "OasSplitError";

  constructor(readonly diagnostics: Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(errors.map((error) => [formatPosition(error), error.message].filter(Boolean).join(": ")).join("\n"));
  }
}

export function formatPosition({ file, line, column, pointer }: Position): string {
  if (file === undefined) return pointer ? `#${pointer}` : "";
  return line === undefined ? file : `${file}:${line}:${column ?? 1}`;
}

export function diagnostic(code: Code, message: string, position: Position = {}): Diagnostic {
  const [severity, hint] = CATALOGUE[code];
  return { code, severity, message, hint, ...position };
}

export function failure(code: Code, message: string, position?: Position): OasSplitError {
  return new OasSplitError([diagnostic(code, message, position)]);
}

/** Collects a run's diagnostics. The same words about the same place count once, however many views meet them. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  private readonly said = new Set<string>();

  /** Without a locator it gives no positions, which suits a report that nobody will read. */
  constructor(readonly locator: Locator = { locate: () => ({}) }) {}

  add(code: Code, message: string, at: Place | Position = {}): void {
    const position = "node" in at ? this.locator.locate(at) : at;
    const words = `${formatPosition(position)} ${message}`;
    if (!this.said.has(words)) this.diagnostics.push(diagnostic(code, message, position));
    this.said.add(words);
  }

  include(diagnostics: readonly Diagnostic[]): void {
    for (const { code, message, severity, hint, ...position } of diagnostics) this.add(code as Code, message, position);
  }

  fail(code: Code, message: string, at?: Place | Position): never {
    this.add(code, message, at);
    throw new OasSplitError(this.diagnostics);
  }

  /** Ends the run if there were errors. Called between stages, so that one run reports several faults. */
  stopOnErrors(): void {
    if (hasErrors(this.diagnostics)) throw new OasSplitError(this.diagnostics);
  }
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
