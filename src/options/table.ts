// Describes every option. The flags, `--help`, config.schema.json and the tables in docs/options.md are made from this.

import { IGNORABLE } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import { VIEWS } from "../openapi/views.js";
import { TOOL_CHOICES } from "../targets/choose.js";
import type { Format } from "../text/span.js";
import type { Choices } from "./choices.js";
import { DEFAULTS, type FoldOptions, type Options, type SchemaFileOptions } from "./options.js";
import { FIELDS, MATCH, NAMES, OPERATIONS } from "./rule-schemas.js";

export const REPORTERS = ["text", "json", "github"] as const;

/** The options that only the command line has. */
export interface CommandOptions {
  output?: string;
  format?: Format;
  check?: boolean;
  watch?: boolean;
  baseline?: string;
  generatorConfig?: string | false;
  strict?: boolean;
  quiet?: boolean;
  reporter?: (typeof REPORTERS)[number];
}

export type Config = Options & SchemaFileOptions & FoldOptions & CommandOptions;

/** The commands that a job may name. Without one, it splits. */
export const JOB_COMMANDS = ["schemas", "explain", "validate"] as const;

/** The options of the whole process, which a job cannot have. */
export const NOT_IN_JOBS = ["watch", "reporter"];

export const EXPLAIN_FORMATS = ["text", "markdown", "json", "html"] as const;

export type JobConfig = Config & { input?: string | string[]; command?: (typeof JOB_COMMANDS)[number] };

export const CONFIG_FILE_NAMES = ["oas-split.config.yaml", "oas-split.config.yml", "oas-split.config.json"];

/** What a config file holds. */
export type FileConfig = Omit<JobConfig, "command"> & { jobs?: Record<string, JobConfig> };

export type OptionSpec = { help: string; short?: string } & (
  | { type: "boolean"; isOnByDefault?: boolean }
  | ({ type: "choice"; default?: string; placeholder?: string } & Choices)
  | { type: "text"; placeholder: string; helpWhenOff?: string }
  | { type: "list"; placeholder: string; choices?: readonly string[] }
  | { type: "suffixes" }
  | { type: "rules"; schema: JsonObject }
);

type Table<T> = { [Key in keyof Required<T>]: OptionSpec };

const ABSENCES = ["omit", "allow", "forbid"];

const COMMON = {
  for: {
    type: "choice",
    ...TOOL_CHOICES,
    placeholder: "tool",
    help: "adapt the output to the code generator or validator that runs next",
  },
  target: { type: "choice", choices: ["3.0", "3.1"], placeholder: "version", help: "upgrade an older document" },
  suffix: {
    type: "suffixes",
    help: "set the suffixes of the new names, for input, update, patch, mergePatch and output",
  },
  prune: { type: "boolean", help: "remove the schemas that nothing refers to" },
  flatten: { type: "boolean", help: "merge each allOf into one schema" },
  dereference: { type: "boolean", help: "write the target of each $ref in its place" },
} satisfies Partial<Table<Options>>;

const PROPERTIES = {
  readOnly: {
    type: "choice",
    choices: ABSENCES,
    default: DEFAULTS.readOnly,
    help: "what to do with a readOnly property in a request",
  },
  writeOnly: {
    type: "choice",
    choices: ABSENCES,
    default: DEFAULTS.writeOnly,
    help: "what to do with a writeOnly property in a response",
  },
  outputRequired: {
    type: "choice",
    choices: ["as-written", "defaults", "all"],
    default: DEFAULTS.outputRequired,
    help: "which properties are required in responses",
  },
  patch: {
    type: "choice",
    choices: ["shared", "all", "none"],
    default: DEFAULTS.patch,
    help: "which schemas lose their required lists and defaults in a PATCH",
  },
  nonEmptyPatch: { type: "boolean", help: "reject an empty PATCH body" },
  reverseCallbacks: {
    type: "boolean",
    isOnByDefault: DEFAULTS.reverseCallbacks,
    help: "treat the API as the sender in callbacks and webhooks",
  },
  pinDiscriminators: {
    type: "boolean",
    help: "make each branch of a oneOf or anyOf accept only its own discriminator values",
  },
  fields: { type: "rules", schema: FIELDS, help: "rules for properties, keyed by Schema.property or a longer path" },
  operations: {
    type: "rules",
    schema: OPERATIONS,
    help: "rules for single operations, keyed by operationId, by method and path, or by a pattern such as PATCH /v1/*",
  },
  match: { type: "rules", schema: MATCH, help: "rules for the properties that have a keyword, name or description" },
} satisfies Partial<Table<Options>>;

const SCHEMAS = {
  alwaysSplit: { type: "boolean", help: "split every object schema, so that a later readOnly renames nothing" },
  keep: { type: "list", placeholder: "schema", help: "leave a schema, and all that it refers to, as written" },
  unused: {
    type: "list",
    placeholder: "view",
    choices: VIEWS,
    help: "also split the schemas that no operation uses, for read, create, update or patch",
  },
  names: { type: "rules", schema: NAMES, help: "your own names for the variants of a schema" },
} satisfies Partial<Table<Options>>;

const REFERENCES = {
  allowPath: { type: "list", placeholder: "dir", help: "let a $ref read files in another folder" },
  allowRemote: { type: "boolean", help: "fetch http(s) references" },
} satisfies Partial<Table<Options>>;

const IGNORE = {
  ignore: { type: "list", placeholder: "code", choices: IGNORABLE, help: "hide a warning or a note" },
} satisfies Partial<Table<Options>>;

const WORKAROUNDS = {
  stripMarkers: {
    type: "boolean",
    help: "remove readOnly and writeOnly from all schemas, not only from variants; --no-strip-markers removes none",
  },
  mergeChoices: { type: "boolean", help: "avoid turning a oneOf into an anyOf, by pinning or merging its branches" },
  mapParents: {
    type: "choice",
    choices: ["renamed", "all", "none"],
    help: "which parents are listed in their own discriminator's mapping; by default none, or renamed once responses get a suffix",
  },
  familyClasses: { type: "boolean", help: "write discriminators for generators that make a class of each child" },
  familyUnions: { type: "boolean", help: "write a oneOf of a discriminator's children wherever their parent is used" },
  liftDefaults: {
    type: "boolean",
    help: "move the default of a named enum that a PATCH shares to the places that use it",
  },
} satisfies Partial<Table<Options>>;

export const SPLIT_OPTIONS: Table<Options> = {
  ...COMMON,
  ...PROPERTIES,
  ...SCHEMAS,
  ...REFERENCES,
  ...IGNORE,
  ...WORKAROUNDS,
};

export const OUTPUT_OPTIONS: Table<Pick<CommandOptions, "output" | "format" | "check" | "watch" | "baseline">> = {
  output: {
    type: "text",
    placeholder: "file",
    short: "o",
    help: "write to this file or folder instead of standard output",
  },
  format: {
    type: "choice",
    choices: ["yaml", "json"],
    placeholder: "format",
    help: "write this format, whatever the output's extension or the input's format",
  },
  check: { type: "boolean", help: "write nothing, and exit 1 if the output file is stale or missing" },
  watch: { type: "boolean", help: "split again whenever an input or the config file changes" },
  baseline: {
    type: "text",
    placeholder: "file",
    help: "warn of each schema that has another name than in this earlier output or unsplit document",
  },
};

export const SCHEMA_FILE_OPTIONS: Table<SchemaFileOptions> = {
  draft: {
    type: "choice",
    choices: ["2020-12", "7"],
    default: "2020-12",
    placeholder: "draft",
    help: "the JSON Schema draft of the files that schemas writes",
  },
};

export const FOLD_OPTIONS: Table<FoldOptions> = {
  loose: { type: "boolean", help: "let fold change orders, titles, defaults and extensions, and list each change" },
  only: { type: "list", placeholder: "schema", help: "fold only the group that this schema is in" },
};

/** The options that one command other than the split has. */
export const COMMAND_OPTIONS = { ...SCHEMA_FILE_OPTIONS, ...FOLD_OPTIONS };

const REPORT_OPTIONS: Table<Pick<CommandOptions, "strict" | "quiet" | "reporter">> = {
  strict: { type: "boolean", help: "exit 1 on a warning" },
  quiet: { type: "boolean", short: "q", help: "print only what makes the run fail" },
  reporter: {
    type: "choice",
    choices: REPORTERS,
    default: "text",
    placeholder: "name",
    help: "how to print errors, warnings and notes",
  },
};

const GENERATOR_CONFIG: Table<Pick<CommandOptions, "generatorConfig">> = {
  generatorConfig: {
    type: "text",
    placeholder: "file",
    help: "adapt the output to the generator, library and settings in this config of openapi-generator",
    helpWhenOff: "do not look for the generator in openapitools.json",
  },
};

export const CONFIG_OPTIONS: Table<Config> = {
  ...GENERATOR_CONFIG,
  ...OUTPUT_OPTIONS,
  ...COMMAND_OPTIONS,
  ...SPLIT_OPTIONS,
  ...REPORT_OPTIONS,
};

/** The options of every command, under their headings. What most users need comes first. */
export const OPTION_GROUPS: Record<string, Record<string, OptionSpec>> = {
  "Common options": { ...COMMON, ...GENERATOR_CONFIG },
  "Properties in requests and responses": PROPERTIES,
  "Which schemas are split": SCHEMAS,
  "References to other files": REFERENCES,
  Reporting: { ...REPORT_OPTIONS, ...IGNORE },
  "Workarounds for generators": WORKAROUNDS,
};

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
