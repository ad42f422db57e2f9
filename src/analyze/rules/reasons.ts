// What is decided about a property in one view, and why.
import type { Code, Place } from "../../diagnostics.js";
import type { Presence } from "../../openapi/views.js";
import type { DeletingKey } from "../../schema/index.js";

const EXPLICIT_CAUSES = ["match", "x-split", "fields", "x-split-request", "x-split-response", "operations"] as const;

/** Whether the rule comes from `x-split` or the config file, and not from a marker or a `required` list. */
export function isExplicit({ cause }: Rule): boolean {
  return EXPLICIT_CAUSES.some((each) => each === cause);
}

/** `written` means that the `required` lists alone decided. */
export type Cause =
  | "written"
  | "partial"
  | DeletingKey
  | (typeof EXPLICIT_CAUSES)[number]
  | "output-required"
  | "discriminator"
  | "identifier"
  | "json-api"
  | "hierarchy"
  | "borrowed";

export interface Rule {
  presence: Presence;
  /** It stays only because a parent with a discriminator has it. `forbid` can still reject it. */
  isUnwanted?: boolean;
  cause: Cause;
  /** Where the cause is written. */
  place?: Place;
  /** For a rule that applies in one place only: the operation or the schema that has the rule. */
  ruleOwner?: string;
  /** Whether it is written under the key `patch`, rather than coming from `request`. */
  namesPatch?: boolean;
  /** Reported only if an operation reaches the field. */
  diagnostic?: { code: Code; message: string; place: Place };
}

/** For each cause: a short label for tables, and words that can follow a property's name in a sentence. */
export const CAUSES: Record<Cause, { label: string; predicate: string }> = {
  written: { label: "as written", predicate: "is as written" },
  partial: { label: "partial in PATCH", predicate: "is required, but a PATCH is partial" },
  readOnly: { label: "readOnly", predicate: "is readOnly" },
  writeOnly: { label: "writeOnly", predicate: "is writeOnly" },
  "x-ms-mutability": { label: "x-ms-mutability", predicate: "is left out by x-ms-mutability" },
  "x-split": { label: "x-split", predicate: "has an x-split rule" },
  fields: { label: "fields rule", predicate: "has a rule under fields" },
  match: { label: "match rule", predicate: "fits a rule under match" },
  "x-split-request": { label: "x-split-request", predicate: "has an x-split-request rule" },
  "x-split-response": { label: "x-split-response", predicate: "has an x-split-response rule" },
  operations: { label: "operations rule", predicate: "has a rule under operations" },
  "output-required": { label: "--output-required", predicate: "is required by --output-required" },
  discriminator: { label: "discriminator", predicate: "is a discriminator property" },
  identifier: { label: "identifies a row of a list", predicate: "is readOnly, but says which row of a list is meant" },
  "json-api": { label: "JSON:API", predicate: "is decided by JSON:API" },
  hierarchy: { label: "inherited with a discriminator", predicate: "is inherited from a parent with a discriminator" },
  borrowed: { label: "borrowed marker ignored", predicate: "has its marker only behind a $ref, where it is ignored" },
};
