import type { Container } from "./json/value.js";

/** A note is advice, and never fails a run. New advice about a document that was handled correctly must be a note. */
type Severity = "error" | "warning" | "note";

/** Every code, with its severity and what to do about it. A code is a promise: never rename or reuse one. */
export const CATALOGUE = {
  usage: ["error", "Run oas-split --help for the commands and their options."],
  "bad-option": ["error", "Correct the option; oas-split --help lists them all."],
  "unreadable-file": ["error", "Check the path and its permissions."],
  "unwritable-file": ["error", "Check the output's path and its permissions."],
  "would-overwrite": ["error", "Write to another place with -o, or move the file away."],
  "bad-encoding": ["error", "Save the file as UTF-8."],
  syntax: ["error", "Correct the file at this place."],
  "not-openapi": ["error", "Give an OpenAPI 2.0, 3.0, 3.1 or 3.2 document."],
  "broken-ref": ["error", "Correct the reference, or add what it names."],
  "circular-ref": ["error", "Let one of the references lead to real content."],
  "path-not-allowed": ["error", "If you trust the document, allow the folder with --allow-path."],
  "remote-not-allowed": ["error", "If you trust the document, pass --allow-remote."],
  "remote-failed": ["error", "Check the address, or save the file beside the document."],
  limit: ["error", "Simplify that part of the document, and look for aliases or references that multiply."],
  "bad-rule": ["error", "Correct the rule."],
  "unknown-name": ["error", "Use a name from the document."],
  "cannot-upgrade": ["error", "Correct the document, or run without --target."],
  "not-json": ["error", "Write YAML instead, or change the value."],
  "no-match": ["error", "Correct the glob or the output. Write a glob with forward slashes."],
  "same-output": ["error", "Give each its own output, for example with {name}, {dir} or {path} in the path."],
  "stale-output": ["error", "Run the same command without --check, and commit the result."],
  "left-over": [
    "error",
    'Delete it if its document is gone. If it is a document, list it in input by its path. To skip it, exclude it with "!".',
  ],
  "invalid-example": ["error", "Correct the example or its schema."],
  "invalid-payload": ["error", "Correct the payload."],
  "invalid-document": ["error", "Correct the document's structure."],
  "lossy-setting": ["error", "Change the generator's config. Without that, its client would lose data."],
  internal: ["error", "This is a fault in oas-split. Please report it, with the document if you can."],
  "duplicate-key": ["warning", "Remove one of the two."],
  mended: ["warning", "Write it that way in the source."],
  "not-a-schema": ["warning", "Correct it. Until then, it is copied as it is, and not split."],
  "loose-ref": ["warning", "Correct the reference, or remove it."],
  "skipped-document": [
    "warning",
    'Delete it if its document is gone. If it is a document, list it in input by its path. To skip it, exclude it with "!".',
  ],
  "no-operations": ["warning", "Give the document that has the paths, or name the views to split for with --unused."],
  "both-markers": ["warning", "Remove one of the two markers."],
  "borrowed-marker": [
    "warning",
    "Put the marker beside the $ref: false to keep the property, true to delete it. To make all such markers count, set match: [{ keyword: readOnly, rule: { request: never } }, { keyword: writeOnly, rule: { read: never } }].",
  ],
  "family-property": ["warning", "Put the rule on the parent, or move the property out of it."],
  "closed-part": ["warning", "Pass --flatten to close the merged object instead."],
  "name-collision": ["warning", "Rename the other schema, or choose another --suffix."],
  "unused-rule": ["warning", "Correct the rule, or remove it."],
  "cannot-forbid": ["warning", "Pass --target 3.1, or 3.0, to reject them."],
  contradiction: ["warning", "Correct the schemas, so that a value can match all of them."],
  "bad-keyword": ["warning", "Correct the keyword's value."],
  "lost-in-upgrade": ["warning", "Change the API to a form that OpenAPI 3 has, or run without --target."],
  "lost-in-draft": ["warning", "Check this in your own code, or leave out --draft and use a 2020-12 validator."],
  "deleted-field": ["warning", "Remove the field, or accept it with --read-only allow or --write-only allow."],
  drift: ["warning", "Make the copies agree, if the difference is not meant."],
  renamed: ["warning", "Keep the old name, or tell the SDK's callers. --always-split prevents most later renames."],
  "unrelated-baseline": ["warning", "Give --baseline an earlier output of this API, or its unsplit document."],
  "missing-setting": ["warning", "Change the generator's config."],
  overruled: ["note", "Remove the marker or rule: the discriminator needs this property."],
  "no-guard": ["note", "If a validator reads the output, pass --target 3.0, and it will reject them."],
  "lifted-required": ["note", "If clients must send it, remove the marker. If not, take it out of required."],
  "nothing-to-send": [
    "note",
    "Mark the property itself readOnly, or let clients send one of its properties, such as its id.",
  ],
  "patch-default": [
    "note",
    "If the server stores it, set x-split-partial: true on the operation, or partial: true in the config file's operations.",
  ],
  "patch-required": [
    "note",
    "If a PATCH may send less, set x-split-partial: true on the operation, or partial: true in the config file's operations.",
  ],
  "whole-choice": ["note", "Give the oneOf or anyOf a discriminator, so that a PATCH can send a part of one branch."],
  "no-family-union": ["note", "Give the operations that use it a oneOf of its children, with a discriminator."],
  "name-the-tool": ["note", "Name the tool that runs next with --for, and the output will suit it."],
  "untested-generator": ["note", "Check the generated code, with and without the split."],
  "tool-setting": ["note", "Do so before you generate code."],
  "tool-limit": ["note", "Check these calls."],
  "not-folded": ["note", "Nothing is lost: the split still handles each of them."],
  "dropped-text": ["note", "Look for them in the diff, and move over any that is worth keeping."],
  "fold-change": ["note", "Generated code may change with it, so check the code that calls it."],
  "skipped-example": ["note", "To have it checked, give it as value, in YAML or JSON rather than as text."],
  "skipped-file": ["note", "To split it too, list it by its path."],
  "no-baseline": ["note", "A new API has none. Otherwise, correct the baseline's path."],
  "config-not-read": ["note", "Name it with --config, or run the command in its folder."],
  bundled: ["note", "To keep the files, make the same change in them by hand."],
} as const satisfies Record<string, readonly [Severity, string]>;

export type Code = keyof typeof CATALOGUE;

/** The codes that `--ignore` takes. Stored config files may name one that is no longer given. */
export const IGNORABLE = [
  ...Object.entries(CATALOGUE).flatMap(([code, [severity]]) => (severity === "error" ? [] : code)),
  "legacy-encoding",
];

/** How many places are listed for one code. */
export const MAX_PLACES = 5;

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
  /** The setting of a generator that it asks for. */
  setting?: { key: string; value: string | boolean };
  /** A run gives one note per code, and one per setting. This is the number of places that it applies to. */
  count?: number;
  /** For a note: the next few of those places. */
  others?: (Position & { message: string })[];
}

/** A container, or one of its members. Its line is worked out only if a diagnostic needs it. */
export interface Place {
  container: Container;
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
  return { code, severity, message: withoutPasswords(message), hint, ...position };
}

/** A message may quote an address, and ends up in a CI log. */
function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/)(?:[^\s"/:@]*:(?!\d+\/)[^\s"]*|[^\s"/]*)@/g, "$1***@");
}

export function failure(code: Code, message: string, position?: Position): OasSplitError {
  return new OasSplitError([diagnostic(code, message, position)]);
}

/** These notes are what `fold` has to say, and its reader needs each place. */
const LISTED_IN_FULL: readonly Code[] = ["not-folded", "dropped-text", "fold-change"];

/** Collects a run's diagnostics. The same message at the same place is kept once, however many views produce it. */
export class Report {
  diagnostics: Diagnostic[] = [];
  /** Where each `unused-rule` is written, since another document may use the same rule. */
  readonly unusedRules = new Map<Diagnostic, Place>();
  private readonly said = new Set<string>();
  private readonly notes = new Map<Code, Required<Pick<Diagnostic, "count" | "others">>>();
  private ignored: readonly string[] = [];

  constructor(readonly locator: Locator) {}

  /** Silences warnings and notes, also those that reading the config file gave. */
  ignore(codes: readonly string[]): void {
    this.ignored = codes;
    this.diagnostics = this.diagnostics.filter(({ code }) => !codes.includes(code));
  }

  add(code: Code, message: string, at: Place | Position = {}, data?: Pick<Diagnostic, "setting">): void {
    if (this.ignored.includes(code)) return;
    const locate = (): Position => ("container" in at ? this.locator.locate(at) : at);
    if (CATALOGUE[code][0] === "note" && !data) {
      if (this.isNew(message)) this.addNote(code, message, locate);
      return;
    }
    const position = locate();
    if (!this.isNew(`${formatPosition(position)} ${message}`)) return;
    const added = { ...diagnostic(code, message, position), ...data };
    this.diagnostics.push(added);
    if (code === "unused-rule" && "container" in at) this.unusedRules.set(added, at);
  }

  include(diagnostics: readonly Diagnostic[]): void {
    for (const { code, message, severity, hint, count, others, ...position } of diagnostics) {
      this.add(code as Code, message, position);
    }
  }

  private isNew(words: string): boolean {
    return this.said.size < this.said.add(words).size;
  }

  private addNote(code: Code, message: string, locate: () => Position): void {
    const note = this.notes.get(code);
    if (!note) {
      const first = { ...diagnostic(code, message, locate()), count: 1, others: [] };
      this.notes.set(code, first);
      this.diagnostics.push(first);
    } else if (++note.count <= MAX_PLACES || LISTED_IN_FULL.includes(code)) {
      note.others.push({ message, ...locate() });
    }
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

/** Whether a diagnostic makes a run exit 1. */
export function isFinding({ severity }: Diagnostic, isStrict = false): boolean {
  return severity === "error" || (isStrict && severity === "warning");
}
