import type { FieldRule, Presence, View } from "../openapi/views.js";
import { TOOLS } from "./tools.js";

/** What becomes of a property that a view does not have. */
export type Absence = "omit" | "allow" | "forbid";

export type Tool =
  | "openapi-generator"
  | "openapi-typescript"
  | "hey-api"
  | "orval"
  | "oapi-codegen"
  | "ogen"
  | "openapi-python-client"
  | "datamodel-codegen";

export interface Suffixes {
  input?: string;
  update?: string;
  patch?: string;
  mergePatch?: string;
  output?: string;
}

/** The rules of one operation. `request` and `response` are keyed by a field's path, such as `[].id`. */
export interface OperationRules {
  as?: View;
  request?: Record<string, Presence>;
  response?: Record<string, Presence>;
}

/** A rule for every property that passes the tests which are given. */
export interface Match {
  /** A keyword that is `true` on the property. */
  keyword?: string;
  /** A regular expression for its name. */
  name?: string;
  /** A regular expression for its description. */
  description?: string;
  rule: FieldRule;
}

/** The options of the split. Each is a flag, and a key in the config file, too. */
export interface Options {
  /** The tool that runs next. It stands for the options that suit it, and any option that is given beats those. */
  for?: Tool;
  /** What becomes of a property that a request does not have. Default: `omit`. */
  readOnly?: Absence;
  /** What becomes of a property that a response does not have. Default: `omit`. */
  writeOnly?: Absence;
  /** Which properties are required in responses. Default: `as-written`. */
  outputRequired?: "as-written" | "defaults" | "all";
  /** Which schemas a PATCH makes partial. Default: `shared`. */
  patch?: "shared" | "all" | "none";
  /** Gives each PATCH body `minProperties: 1`. */
  nonEmptyPatch?: boolean;
  /** Whether the API is the sender in callbacks and webhooks. Default: `true`. */
  reverseCallbacks?: boolean;
  /** Removes `readOnly` and `writeOnly` from all schemas. */
  stripMarkers?: boolean;
  /** Lets each branch of a discriminated choice accept only its own values of the discriminating property. */
  pinDiscriminators?: boolean;
  /** Lets no `oneOf` become an `anyOf` where that can be helped. */
  mergeChoices?: boolean;
  /** Which of a discriminator's parents map their old name to themselves. Default: `renamed`. */
  mapParents?: "renamed" | "all" | "none";
  /** Spells a discriminator's family for generators that make a class of each member. */
  familyClasses?: boolean;
  /** Moves the `default` of a named schema that is no object to its uses. */
  liftDefaults?: boolean;
  /** Rules for properties, keyed `Schema.property`, or by a longer path such as `Film.studio.id`. */
  fields?: Record<string, FieldRule>;
  /** Rules for single operations, keyed by `operationId` or as in `PATCH /racks`. */
  operations?: Record<string, OperationRules>;
  /** Rules for the properties that have a keyword, or whose name or description fits a pattern. */
  match?: readonly Match[];
  /** The names of a schema's variants, by the schema's name. */
  names?: Record<string, Suffixes>;
  /** The views in which the named schemas that no operation reaches count as used. */
  unused?: readonly View[];
  /** The endings of the variants' names. An empty one keeps the original name. */
  suffix?: Suffixes;
  /** Gives each object schema its suffix, even where its views agree. */
  alwaysSplit?: boolean;
  /** Schemas to leave as written. */
  keep?: readonly string[];
  /** Removes the schemas that nothing reaches. */
  prune?: boolean;
  /** Merges each `allOf` into one schema. */
  flatten?: boolean;
  /** Upgrades a 2.0 or 3.0 document. */
  target?: "3.1";
  /** Further folders that a `$ref` may read. */
  allowPath?: readonly string[];
  /** Fetches `http(s)` references. */
  allowRemote?: boolean;
  /** The codes of warnings and notes to leave out. */
  ignore?: readonly string[];
}

/** The options with their defaults filled in. */
export type Settings = Required<Omit<Options, "suffix" | "target" | "for">> &
  Pick<Options, "target" | "for"> & { suffix: Required<Suffixes> };

export const DEFAULTS: Settings = {
  readOnly: "omit",
  writeOnly: "omit",
  outputRequired: "as-written",
  patch: "shared",
  nonEmptyPatch: false,
  reverseCallbacks: true,
  stripMarkers: false,
  pinDiscriminators: false,
  mergeChoices: false,
  mapParents: "renamed",
  familyClasses: false,
  liftDefaults: false,
  fields: {},
  operations: {},
  match: [],
  names: {},
  unused: [],
  // Variants stand in this order.
  suffix: { input: "-Input", update: "-Update", patch: "-Patch", mergePatch: "-MergePatch", output: "-Output" },
  alwaysSplit: false,
  keep: [],
  prune: false,
  flatten: false,
  allowPath: [],
  allowRemote: false,
  ignore: [],
};

export function withoutUndefined<T extends object>(object: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(object ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}

export function settingsFrom(options: Options): Settings {
  const row = options.for && TOOLS[options.for].options;
  return {
    ...DEFAULTS,
    ...row,
    ...withoutUndefined(options),
    suffix: { ...DEFAULTS.suffix, ...row?.suffix, ...withoutUndefined(options.suffix) },
  };
}

export type SuffixKey = keyof Suffixes;

/** In the order in which variants stand. */
export const SUFFIX_KEYS = Object.keys(DEFAULTS.suffix) as SuffixKey[];
