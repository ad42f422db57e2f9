// What is decided about a property in one view, and why.
import type { Code, Place } from "../../diagnostics.js";
import type { Presence } from "../../openapi/views.js";
import type { DeletingKey } from "../../schema/index.js";

const EXPLICIT_CAUSES = ["match", "x-split", "fields", "x-split-request", "x-split-response", "operations"] as const;

/** Whether an author has spelt a rule out. */
export function isExplicit({ cause }: Rule): boolean {
  return EXPLICIT_CAUSES.some((each) => each === cause);
}

/** `written` is the `required` lists, or their silence. */
export type Cause =
  | "written"
  | "partial"
  | DeletingKey
  | (typeof EXPLICIT_CAUSES)[number]
  | "output-required"
  | "discriminator"
  | "json-api"
  | "hierarchy"
  | "borrowed";

export interface Rule {
  presence: Presence;
  cause: Cause;
  /** Where the cause is written. */
  place?: Place;
  /** For a rule that holds in one place: the operation or the schema whose rule it is. */
  ruleOwner?: string;
  /** To report if an operation meets this rule. */
  diagnostic?: { code: Code; message: string; place: Place };
}

/** Each cause as a word or two, and as what can be said of a property. */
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
  "json-api": { label: "JSON:API", predicate: "is decided by JSON:API" },
  hierarchy: { label: "inherited with a discriminator", predicate: "is inherited from a parent with a discriminator" },
  borrowed: { label: "borrowed marker ignored", predicate: "has its marker only behind a $ref, where it is ignored" },
};
