// Every option, once. The flags, `--help`, the config file's schema and the reference page all come from here.

import { IGNORABLE } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import { VIEWS } from "../openapi/views.js";
import type { Format } from "../text/span.js";
import type { Options } from "./options.js";
import { FIELDS, MATCH, NAMES, OPERATIONS } from "./rule-schemas.js";
import { TOOLS } from "./tools.js";

export const REPORTERS = ["text", "json", "github"] as const;

/** The options that only the command line has. */
export interface CommandOptions {
  output?: string;
  format?: Format;
  check?: boolean;
  watch?: boolean;
  strict?: boolean;
  quiet?: boolean;
  reporter?: (typeof REPORTERS)[number];
}

export type Config = Options & CommandOptions;

export type OptionSpec = { help: string; short?: string } & (
  | { type: "boolean"; isOnByDefault?: true }
  | { type: "choice"; choices: readonly string[]; default?: string; placeholder?: string }
  | { type: "text"; placeholder: string }
  | { type: "list"; placeholder: string; choices?: readonly string[] }
  | { type: "suffixes" }
  | { type: "rules"; schema: JsonObject }
);

type Table<T> = { [Key in keyof Required<T>]: OptionSpec };

const ABSENCE = { type: "choice", choices: ["omit", "allow", "forbid"], default: "omit" } as const;

export const SPLIT_OPTIONS: Table<Options> = {
  for: {
    type: "choice",
    choices: Object.keys(TOOLS),
    placeholder: "tool",
    help: "set the options that suit the tool that runs next",
  },
  readOnly: { ...ABSENCE, help: "what becomes of a property that a request does not have" },
  writeOnly: { ...ABSENCE, help: "what becomes of a property that a response does not have" },
  outputRequired: {
    type: "choice",
    choices: ["as-written", "defaults", "all"],
    default: "as-written",
    help: "which properties are required in responses",
  },
  patch: {
    type: "choice",
    choices: ["shared", "all", "none"],
    default: "shared",
    help: "which schemas a PATCH makes partial",
  },
  nonEmptyPatch: { type: "boolean", help: "reject an empty PATCH body" },
  reverseCallbacks: {
    type: "boolean",
    isOnByDefault: true,
    help: "treat the API as the sender in callbacks and webhooks",
  },
  stripMarkers: { type: "boolean", help: "remove readOnly and writeOnly from all schemas" },
  pinDiscriminators: { type: "boolean", help: "let each branch of a discriminated choice accept only its own tag" },
  mergeChoices: { type: "boolean", help: "let no oneOf become an anyOf where that can be helped" },
  mapParents: {
    type: "choice",
    choices: ["renamed", "all", "none"],
    default: "renamed",
    help: "which parents map their old name to themselves",
  },
  familyClasses: { type: "boolean", help: "spell a family for generators that make a class of each member" },
  liftDefaults: { type: "boolean", help: "move the default of a named enum or scalar to its uses" },
  fields: { type: "rules", schema: FIELDS, help: "rules for properties, keyed Schema.property or by a longer path" },
  operations: {
    type: "rules",
    schema: OPERATIONS,
    help: "rules for single operations, keyed by operationId or method and path",
  },
  match: { type: "rules", schema: MATCH, help: "rules for properties by keyword, name or description" },
  names: { type: "rules", schema: NAMES, help: "the names of a schema's variants" },
  unused: {
    type: "list",
    placeholder: "view",
    choices: VIEWS,
    help: "split the schemas that no operation reaches for these views",
  },
  suffix: { type: "suffixes", help: "the endings of names, for input, update, patch, mergePatch and output" },
  alwaysSplit: { type: "boolean", help: "give each object schema its suffix, even where its views agree" },
  keep: { type: "list", placeholder: "schema", help: "leave a schema as written" },
  prune: { type: "boolean", help: "remove the schemas that nothing reaches" },
  flatten: { type: "boolean", help: "merge each allOf into one schema" },
  target: { type: "choice", choices: ["3.1"], placeholder: "version", help: "upgrade a 2.0 or 3.0 document" },
  allowPath: { type: "list", placeholder: "dir", help: "let references read under another folder" },
  allowRemote: { type: "boolean", help: "fetch http(s) references" },
  ignore: { type: "list", placeholder: "code", choices: IGNORABLE, help: "leave out a warning or a note" },
};

export const OUTPUT_OPTIONS: Table<Pick<CommandOptions, "output" | "format" | "check" | "watch">> = {
  output: { type: "text", placeholder: "file", short: "o", help: "write here instead of to standard output" },
  format: {
    type: "choice",
    choices: ["yaml", "json"],
    help: "write this format, whatever the output's extension or the input's format",
  },
  check: { type: "boolean", help: "write nothing, and exit 1 if the output file is stale or missing" },
  watch: { type: "boolean", help: "split again whenever an input or the config changes" },
};

export const REPORT_OPTIONS: Table<Pick<CommandOptions, "strict" | "quiet" | "reporter">> = {
  strict: { type: "boolean", help: "exit 1 on a warning" },
  quiet: { type: "boolean", short: "q", help: "print only what makes the run fail" },
  reporter: { type: "choice", choices: REPORTERS, default: "text", help: "how to print diagnostics" },
};

export const CONFIG_OPTIONS: Table<Config> = { ...OUTPUT_OPTIONS, ...SPLIT_OPTIONS, ...REPORT_OPTIONS };

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
