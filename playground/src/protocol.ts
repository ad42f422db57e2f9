// What the page and its worker tell each other.

import type { SchemaExplanation } from "../../src/commands/explain/model.js";
import type { Diagnostic } from "../../src/diagnostics.js";
import type { TextDocument } from "../../src/load/in-memory.js";
import type { Options } from "../../src/options/options.js";

export interface Job {
  command: "split" | "fold";
  document: Required<TextDocument>;
  options: Options;
}

/** Lines of the output, counted from 0, and the lines of the input that stood in their place. */
export interface Change {
  from: number;
  to: number;
  removed: string[];
}

export interface Result {
  text: string;
  changes: Change[];
  summary: string;
}

export type Request = { job: Job } | { schema: string };

/** A job is answered with `outcome`, which has no result if it failed, and then with `done`. */
export type Reply =
  | { kind: "outcome"; result?: Result; diagnostics: Diagnostic[] }
  | { kind: "done"; schemas?: string[] }
  | { kind: "fields"; schema?: SchemaExplanation };
