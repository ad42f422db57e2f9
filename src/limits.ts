import type { Place } from "./diagnostics.js";
import { count } from "./support/words.js";

const MEBIBYTE = 1024 * 1024;

/** The limits on one run. Each is far above any real document, and keeps a hostile one from exhausting the machine. */
export const LIMITS = {
  size: { max: 256 * MEBIBYTE, unit: "bytes of input" },
  output: { max: 300_000_000, unit: "characters of output, with each alias and copy written out" },
  files: { max: 20_000, unit: "files" },
  nesting: { max: 400, unit: "levels of nesting" },
  inheritance: { max: 250, unit: "levels of inheritance" },
  inherited: { max: 2_000_000, unit: "properties gained by inheritance" },
  expansion: { max: 2_000_000, unit: "values added by alias expansion or repeated inclusion" },
  growth: { max: 500_000, unit: "schemas of growth by copies, flattening or generics" },
  branchCopies: {
    max: 1000,
    unit: "copies of one branch, each for other properties that the oneOf or anyOf around it deletes",
  },
  combinations: { max: 50_000, unit: "combinations of object schemas that allOf gives to one property" },
  unevaluated: {
    max: 5000,
    unit: "references that validate must follow for one unevaluatedProperties or unevaluatedItems",
  },
  pathSteps: { max: 100, unit: "steps in the path of a rule" },
  patternTime: { max: 1000, unit: "milliseconds to test one text against one pattern" },
  remoteSize: { max: 32 * MEBIBYTE, unit: "bytes in a remote file" },
  remoteTime: { max: 20, unit: "seconds for a remote file" },
} as const;

type Limit = keyof typeof LIMITS;

/** Each kind of depth has its own limit, but a document that combines them can still overflow the stack. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/.test(error.message);
}

export function pastLimit(limit: Limit): string {
  const { max, unit } = LIMITS[limit];
  return `This is past the limit of ${count(max, unit, unit)}.`;
}

/** Thrown by code that has no report. `withFaultsReported` turns it into a diagnostic with a position. */
export class LimitError extends Error {
  constructor(
    limit: Limit,
    readonly place?: Place,
  ) {
    super(pastLimit(limit));
  }
}
