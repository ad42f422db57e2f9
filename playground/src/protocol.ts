// What the page and its worker tell each other.

import type { OperationExplanation, SchemaExplanation } from "../../src/commands/explain/model.js";
import type { Diagnostic } from "../../src/diagnostics.js";
import type { FoldOptions, Options } from "../../src/options/options.js";
import type { Format } from "../../src/text/span.js";

export interface Job {
  command: "split" | "fold";
  /** The text of each file, by its path. */
  files: Record<string, string>;
  /** The path of the document. */
  main: string;
  /** The path of the config file, if there is one. */
  config: string | undefined;
  /** What the controls set. It beats the config file, as flags do. */
  options: Options & FoldOptions;
}

/** What holds where a control is not set: it depends on the config file, and on the tool that runs next. */
export type Defaults = Partial<Record<keyof Job["options"], unknown>>;

/** Lines of the output, counted from 0, and the lines of the input that stood in their place. */
export interface Change {
  from: number;
  to: number;
  removed: string[];
}

export interface Result {
  text: string;
  format: Format;
  changes: Change[];
  /** The first line of each schema, operation and so on, counted from 0, by `blockKey`. */
  outline: Map<string, number>;
  summary: string;
  /** The keys of the config file that the page does not follow, and so its command must turn off. */
  ignored: string[];
}

/** What the table of fields shows: a schema, or the inline bodies of an operation. */
export type Subject = SchemaExplanation | OperationExplanation;

/** Names of subjects under headings, such as "Split". */
export type SchemaGroups = [heading: string, names: string[]][];

export type Request = { job: Job } | { schema: string };

/** A job is answered with `defaults`, then `outcome`, which has no result if it failed, and then `done`. */
export type Reply =
  | { kind: "defaults"; defaults: Defaults }
  | { kind: "outcome"; result?: Result; diagnostics: Diagnostic[] }
  | { kind: "done"; schemas?: SchemaGroups }
  | { kind: "fields"; subject?: Subject };

export function blockKey(keys: readonly (string | undefined)[]): string {
  return keys.join("\n");
}
